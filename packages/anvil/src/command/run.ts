import { randomUUID } from "node:crypto";
import { join } from "node:path";
import type { Suite } from "../definition/anvil.js";
import { EXIT_CODES } from "../exit/index.js";
import { PAGE_NAME, ReportFolder } from "../report/folder.js";
import type { RunHeader } from "../report/overview.js";
import { isAcceptable, type TestRun } from "../report/results.js";
import { LABELS, printable, summaryOf, warningLinesOf } from "../report/text.js";
import { DEFAULT_TIMEOUT_MS, type Settings } from "../running/session.js";
import { type Expectations, mismatchesOf } from "./expectations.js";
import type { Dispatcher } from "./run-templates.js";

export interface Output {
  readonly out?: string | undefined;
  readonly resume?: boolean | undefined;
  readonly expectations: Expectations | undefined;
}

const CLEAR_LINE = "\r\x1b[K";

export function headerOf(
  suite: Suite,
  { strength = 2, seed = 0, timeoutMs = DEFAULT_TIMEOUT_MS, options = {} }: Settings,
): RunHeader {
  const { definition, templates } = suite;
  return {
    identifier: `${definition.name} ${randomUUID()}`,
    date: new Date().toISOString(),
    elapsedMs: 0,
    endpoint: definition.endpoint?.toUpperCase() ?? "BOTH",
    config: { suite: definition.name, strength, seed, timeoutMs, options, templates: templates.map(({ id }) => id) },
  };
}

/** Has the templates run that have no result yet, writes the report, prints the summary, and gives the exit code. */
export async function runAndReport(
  header: RunHeader,
  dispatch: Dispatcher,
  { out, resume = false, expectations }: Output,
  signal: AbortSignal,
): Promise<number> {
  const ids = header.config.templates;
  const folder = out === undefined ? undefined : await ReportFolder.open(out, header, resume);
  const results = new Map(folder?.resumed.map((run) => [run.TestId, run]));
  const isTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  const onResult = async (run: TestRun): Promise<void> => {
    await folder?.add(run);
    results.set(run.TestId, run);
    const line = `${results.size} of ${ids.length} templates; ${run.TestId}: ${LABELS[run.Result]}`;
    if (isTerminal) process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  };
  try {
    await dispatch({ header: folder?.header ?? header, ids: ids.filter((id) => !results.has(id)), onResult, signal });
  } finally {
    if (isTerminal) process.stderr.write(CLEAR_LINE);
    if (folder && results.size > 0 && results.size < ids.length)
      console.error(`${results.size} of ${ids.length} templates are saved in ${out}; --resume runs the rest`);
  }

  const runs = ids.flatMap((id) => results.get(id) ?? []);
  await folder?.finish(runs);
  console.log(summaryOf(runs, header.scan?.warnings));
  if (out !== undefined) console.log(`Report: ${join(out, PAGE_NAME)}`);
  if (!expectations) return runs.every(({ Result }) => isAcceptable(Result)) ? EXIT_CODES.success : EXIT_CODES.failure;
  const isElsewhere = (id: string): boolean => !ids.includes(id) && !!header.config.shard?.allTemplates.includes(id);
  const mismatches = mismatchesOf(new Map([...expectations].filter(([id]) => !isElsewhere(id))), runs);
  console.log(
    printable(
      mismatches.length > 0 ? ["Not as expected:", ...mismatches].join("\n  ") : "All results are as expected.",
    ),
  );
  return mismatches.length > 0 ? EXIT_CODES.failure : EXIT_CODES.success;
}

/** Prints all that is known of one case, and gives the exit code. */
export function reportReplay(run: TestRun): number {
  const { TestId, Result, DisabledReason, FailedReason, TestCases } = run;
  const lines = TestCases.flatMap((one) => [
    one.DisplayName,
    ...(one.AdditionalResultInformation ?? []),
    ...(one.AdditionalTestInformation ?? []),
    ...Object.entries(one.Attachments).map(([name, text]) => `\n${name}:\n${text}`),
    ...(one.Stacktrace ? [`\n${one.Stacktrace}`] : []),
  ]);
  console.log(
    printable(
      [
        `${TestId}: ${LABELS[Result]}`,
        ...(lines.length > 0 ? lines : [DisabledReason ?? FailedReason]),
        ...warningLinesOf(run),
      ].join("\n"),
    ),
  );
  return isAcceptable(Result) ? EXIT_CODES.success : EXIT_CODES.failure;
}
