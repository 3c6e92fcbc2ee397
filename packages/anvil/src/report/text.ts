import { stripVTControlCharacters } from "node:util";
import { describeShare } from "@swage/combinatorial-model/messages";
import { type FaultRecord, faultsOf, RESULTS, scoresOf, type TestResult, type TestRun } from "./results.js";

export const LABELS: Readonly<Record<TestResult, string>> = {
  STRICTLY_SUCCEEDED: "strict",
  CONCEPTUALLY_SUCCEEDED: "conceptual",
  PARTIALLY_FAILED: "partly failed",
  FULLY_FAILED: "failed",
  TEST_SUITE_ERROR: "suite error",
  DISABLED: "disabled",
};

/** Why a template has its result, a line at a time. There are none for a strict success. */
export function detailsOf(run: TestRun): string[] {
  const { Result, DisabledReason, FailedReason, TestCases } = run;
  const faults = faultsOf(run);
  if (faults.length > 0)
    return faults.flatMap((fault) => [
      fault.Headline,
      `  ${firstLineOf(fault.Message)}`,
      `  ${[sizeOf(fault), `--replay ${fault.ReplayId}`].filter(Boolean).join("; ")}`,
    ]);
  const example = TestCases.find(
    (one) =>
      one.Result !== "STRICTLY_SUCCEEDED" &&
      one.Result !== "DISABLED" &&
      (Result === "CONCEPTUALLY_SUCCEEDED" || one.Result !== "CONCEPTUALLY_SUCCEEDED"),
  );
  const reasons = example?.AdditionalResultInformation ?? [DisabledReason ?? FailedReason ?? []].flat();
  return [...reasons.map(firstLineOf), ...(example ? [`  --replay ${example.ReplayId}`] : [])];
}

/** Such as `25% of all rows`, or nothing where that is not known. That all rows fail is a claim, and no measure. */
export function sizeOf({ Share, When }: FaultRecord): string {
  return Share === null || Object.keys(When).length === 0 ? "" : describeShare(Share);
}

export function warningLinesOf({ Warnings = [] }: TestRun): string[] {
  return Warnings.map((warning) => `Warning: ${warning}.`);
}

/** The templates that have not succeeded strictly or have warnings, the counts, the scores, and last the scan's warnings. */
export function summaryOf(runs: readonly TestRun[], scanWarnings: readonly string[] = []): string {
  const notable = runs.filter(({ Result, Warnings }) => Result !== "STRICTLY_SUCCEEDED" || Warnings?.length);
  const counts = RESULTS.map(
    (result) => [runs.filter(({ Result }) => Result === result).length, LABELS[result]] as const,
  );
  const cases = runs.reduce((sum, { CaseCount }) => sum + CaseCount, 0);
  const scores = Object.entries(scoresOf(runs)).map(([category, score]) => `${category} ${score}%`);
  return printable(
    [
      ...notable.flatMap((run) => [
        `${run.TestId}: ${LABELS[run.Result]}`,
        ...[...detailsOf(run), ...warningLinesOf(run)].map((line) => `  ${line}`),
      ]),
      `${notable.length > 0 ? "\n" : ""}Templates: ${runs.length} (${counts.flatMap(([count, label]) => (count > 0 ? `${count} ${label}` : [])).join(", ")}). Cases: ${cases}.`,
      ...(scores.length > 0 ? [`Scores: ${scores.join(", ")}.`] : []),
      ...scanWarnings.map((warning) => `Warning: ${warning}.`),
    ].join("\n"),
  );
}

/** What a system under test has said must not steer the terminal. */
export function printable(text: string): string {
  return stripVTControlCharacters(text).replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

function firstLineOf(text: string): string {
  return stripVTControlCharacters(text)
    .trim()
    .replace(/\s*\n\s*/g, " ")
    .slice(0, 300);
}
