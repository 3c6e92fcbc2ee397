import { EXIT_CODES, StopSignals } from "@swage/anvil/exit";
import {
  type Effort,
  type Model,
  type RunEvent,
  type RunOptions,
  type RunResult,
  run,
  type StrategyName,
  type Test,
} from "@swage/combinatorial-model";
import { type ModelFlags, readSuiteFile, withModel } from "../io/model-file.js";
import { StatusLine } from "../io/status-line.js";
import { writeOutput } from "../io/streams.js";
import { type Exit, runChild } from "./child.js";
import { CommandTemplate } from "./invocation.js";
import { lastMessageIn } from "./output.js";
import { jsonReport, textReport } from "./report.js";

export interface RunFlags extends ModelFlags {
  readonly extend?: string;
  readonly seed?: string;
  readonly effort?: Effort;
  readonly strategy?: StrategyName;
  readonly jobs?: number;
  /** In seconds. */
  readonly timeout?: number;
  readonly failFast?: boolean;
  readonly maxExecutions?: number;
  readonly rejectCode?: number;
  readonly replay?: string;
  readonly json?: boolean;
}

/** A command's exit, as the error of its row. Its `code` and its `cause` tell it from other errors. */
class CommandFailed extends Error {
  override readonly name: string = "CommandFailed";
  readonly code: number | null;

  constructor({ code, signal, output }: Exit) {
    super(signal ? `the command was ended by ${signal}` : `the command exited with code ${code}`, {
      cause: lastMessageIn(output),
    });
    this.code = code;
  }
}

/** `swage run`: the report goes to standard output, and the verdict into the exit code. */
export function runCommand(fileName: string, words: readonly string[], flags: RunFlags): Promise<void> {
  return withModel(fileName, flags, async (model) => {
    const template = new CommandTemplate(words, Object.keys(model.parameters));
    const extend = flags.extend === undefined ? undefined : (await readSuiteFile(model, flags.extend)).rows;
    const exits = new Map<string, Exit>();
    const stop = new AbortController();
    const test: Test = async (row, { id, expectedError, signal }) => {
      const exit = await runChild(template.invocationFor(row, expectedError), signal).catch((error) => {
        stop.abort(error);
        throw error;
      });
      if (!exits.has(id) && (exit.code !== 0 || expectedError !== undefined)) exits.set(id, exit);
      if (exit.code !== 0) throw new CommandFailed(exit);
    };

    // The commands have process groups of their own, which signals do not reach by themselves.
    const signals = new StopSignals(stop);
    const result = await runInView(model, test, flags, { extend, signal: stop.signal }).finally(() =>
      signals.release(),
    );
    if (stop.signal.reason instanceof Error) throw stop.signal.reason;

    await writeOutput((flags.json ? jsonReport : textReport)(result, exits));
    process.exitCode = signals.exitCode ?? (result.passed ? EXIT_CODES.success : EXIT_CODES.failure);
  });
}

async function runInView(model: Model, test: Test, flags: RunFlags, more: RunOptions): Promise<RunResult> {
  const { seed, effort, strategy, failFast, maxExecutions, replay, jobs, timeout, rejectCode } = flags;
  const line = new StatusLine(process.stderr);
  const counts = { planned: 0, covered: 0, ran: 0, failed: 0, causes: 0 };
  const onEvent = (event: RunEvent): void => {
    if (event.type === "planning") {
      line.show(event.phase, event.fraction, "");
      return;
    }
    if (event.type === "planned") counts.planned = event.rows;
    if (event.type === "causeFound") counts.causes++;
    if (event.type === "rowFinished") {
      counts.ran++;
      counts.failed += event.passed ? 0 : 1;
      counts.covered += event.passed && event.purpose === "coverage" ? 1 : 0;
    }
    const detail = `${counts.ran} rows, ${counts.failed} failed, causes: ${counts.causes}`;
    line.show("running", Math.min(1, counts.covered / Math.max(1, counts.planned)), detail);
  };
  try {
    return await run(model, test, {
      ...{ seed, effort, strategy, failFast, maxExecutions, replay, onEvent },
      ...more,
      concurrency: jobs,
      timeoutMs: timeout && 1000 * timeout,
      // To crash is not to reject.
      isRejection: ({ error }) =>
        error instanceof CommandFailed && error.code !== null && error.code === (rejectCode ?? error.code),
    });
  } finally {
    line.clear();
  }
}
