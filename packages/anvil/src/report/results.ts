// The records of a report, with Anvil's names. Fields that Anvil lacks are marked.
import type { Metadata } from "../definition/definition.js";

/** It goes up when a field changes its meaning or goes away. */
export const REPORT_FORMAT = 1;

export const RESULTS = [
  "STRICTLY_SUCCEEDED",
  "CONCEPTUALLY_SUCCEEDED",
  "PARTIALLY_FAILED",
  "FULLY_FAILED",
  "TEST_SUITE_ERROR",
  "DISABLED",
] as const;

/** How a template or one of its cases has ended. Only a template can have failed in part. A disabled case is a skipped one. */
export type TestResult = (typeof RESULTS)[number];

/** Values as a report has them, by identifier. */
export type Combination = Readonly<Record<string, string | number | boolean | null>>;

/** One row of a template, and how it went. */
export interface TestCaseRecord {
  readonly uuid: string;
  readonly Result: TestResult;
  readonly DisplayName: string;
  readonly ParameterCombination: Combination | null;
  /** Why it has this result. */
  readonly AdditionalResultInformation: readonly string[] | null;
  /** The template's notes. */
  readonly AdditionalTestInformation: readonly string[] | null;
  readonly Stacktrace: string | null;
  readonly SrcPort: null;
  readonly DstPort: null;
  readonly StartTimestamp: string;
  readonly EndTimestamp: string;
  /** Ours: what `--replay` takes. */
  readonly ReplayId: string;
  /** Ours. */
  readonly Attachments: Readonly<Record<string, string>>;
}

/** Ours: a cause that localisation has found. */
export interface CauseRecord {
  readonly Combination: Combination;
  readonly Headline: string;
  readonly Message: string;
  readonly IsConfirmed: boolean;
  readonly ReplayId: string;
}

/** Ours: one bug, with all the values with which it is known to strike. */
export interface FaultRecord extends Omit<CauseRecord, "Combination"> {
  /** For each parameter that matters, its values. */
  readonly When: Readonly<Record<string, readonly Combination[string][]>>;
  /** The part of the template's valid rows that it takes, from 0 to 1, if they could be counted. */
  readonly Share: number | null;
}

/** One template, and how it went. */
export interface TestRun {
  readonly TestId: string;
  readonly TestClass: string;
  readonly TestMethod: string;
  readonly Result: TestResult;
  readonly DisabledReason: string | null;
  readonly FailedReason: string | null;
  readonly GenerationTime: number;
  readonly ExecutionTime: number;
  /** Anvil-Web reads this one. */
  readonly ElapsedTime: number;
  readonly CaseCount: number;
  readonly Score: Readonly<Record<string, number>>;
  readonly MetaData: Metadata;
  readonly FailureInducingCombinations: readonly Combination[] | null;
  readonly Causes: readonly CauseRecord[];
  /** Ours: the largest first. A stored report may lack it. */
  readonly Faults?: readonly FaultRecord[] | undefined;
  /** Ours: what could not be tested, and what makes the result doubtful. A stored report may lack it. */
  readonly Warnings?: readonly string[] | undefined;
  readonly HasStateWithAdditionalResultInformation: boolean;
  readonly HasVaryingAdditionalResultInformation: boolean;
  readonly TestCases: readonly TestCaseRecord[];
}

const PERCENTAGES: Readonly<Partial<Record<TestResult, number>>> = {
  STRICTLY_SUCCEEDED: 100,
  CONCEPTUALLY_SUCCEEDED: 80,
  PARTIALLY_FAILED: 20,
};

/** In a report that has no faults, each cause stands for one. */
export function faultsOf({ Faults, Causes }: TestRun): readonly FaultRecord[] {
  return (
    Faults ??
    Causes.map(({ Combination, ...fields }) => {
      const When = Object.fromEntries(Object.entries(Combination ?? {}).map(([name, value]) => [name, [value]]));
      return { When, ...fields, Share: null };
    })
  );
}

/** Whether the result is one that nobody need be told of. */
export function isAcceptable(result: TestResult): boolean {
  return result === "DISABLED" || result.endsWith("SUCCEEDED");
}

export function worseOf(a: TestResult, b: TestResult): TestResult {
  return RESULTS.indexOf(a) >= RESULTS.indexOf(b) ? a : b;
}

export function resultOfCases(all: readonly TestCaseRecord[]): TestResult {
  const cases = all.filter(({ Result }) => Result !== "DISABLED");
  if (cases.length === 0 && all.length > 0) return "DISABLED";
  const worst = cases.map(({ Result }) => Result).reduce(worseOf, "STRICTLY_SUCCEEDED");
  return worst === "FULLY_FAILED" && cases.some(({ Result }) => Result !== worst) ? "PARTIALLY_FAILED" : worst;
}

/** Per category, by name: the percentage reached. A category in which nothing has run has no score. */
export function scoresOf(runs: readonly Pick<TestRun, "Result" | "MetaData">[]): Record<string, number> {
  const sums = new Map<string, { reached: number; total: number }>();
  for (const { Result, MetaData } of runs.filter((run) => run.Result !== "DISABLED")) {
    for (const [category, level] of Object.entries(MetaData.severityLevels ?? {})) {
      const { reached, total } = sums.get(category) ?? { reached: 0, total: 0 };
      sums.set(category, { reached: reached + level * (PERCENTAGES[Result] ?? 0), total: total + level });
    }
  }
  const scores = Array.from(
    sums,
    ([category, { reached, total }]) =>
      [category, total === 0 ? 100 : Math.round((100 * reached) / total) / 100] as const,
  );
  return Object.fromEntries(scores.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The ids with each result, in an order that depends on nothing else. */
export function resultMapOf(
  runs: readonly Pick<TestRun, "Result" | "TestId">[],
): Partial<Record<TestResult, string[]>> {
  const lists = RESULTS.map(
    (result) =>
      [
        result,
        runs
          .filter(({ Result }) => Result === result)
          .map(({ TestId }) => TestId)
          .sort(),
      ] as const,
  );
  return Object.fromEntries(lists.filter(([, ids]) => ids.length > 0));
}
