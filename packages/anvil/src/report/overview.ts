import { z } from "zod";
import type { ScanFindings } from "../definition/definition.js";
import { REPORT_FORMAT, scoresOf, type TestResult, type TestRun } from "./results.js";

export const MAX_SHARDS = 10_000;

/** Which part of a run a report holds. */
export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
  /** The ids of the templates of all the shards. */
  readonly allTemplates: readonly string[];
}

/** What a run was asked to do. Two runs with the same can be joined. */
export interface RunConfig {
  readonly suite: string;
  readonly strength: number;
  readonly seed: number;
  readonly timeoutMs: number;
  readonly options: Readonly<Record<string, string | undefined>>;
  /** The ids of the chosen templates. */
  readonly templates: readonly string[];
  readonly shard?: Shard | undefined;
}

/** What report.json says that its templates' results do not. */
export interface RunHeader {
  readonly identifier: string;
  readonly date: string;
  readonly elapsedMs: number;
  readonly endpoint: string;
  readonly config: RunConfig;
  /** There is none where only workers have scanned, and a stored report may lack it. */
  readonly scan?: ScanFindings | undefined;
}

/** The content of report.json. */
export function overviewOf(
  { identifier, date, elapsedMs, endpoint, config, scan }: RunHeader,
  runs: readonly TestRun[],
): object {
  const count = (result: TestResult): number => runs.filter(({ Result }) => Result === result).length;
  const failures = new Map<string, number>();
  for (const { Result, AdditionalResultInformation } of runs.flatMap(({ TestCases }) => TestCases)) {
    const reason = AdditionalResultInformation?.[0] ?? "";
    if (Result === "FULLY_FAILED") failures.set(reason, 1 + (failures.get(reason) ?? 0));
  }
  const { options, ...settings } = config;
  return {
    SwageFormat: REPORT_FORMAT,
    Identifier: identifier,
    Date: date,
    ElapsedTime: Math.round(elapsedMs),
    Running: runs.length < config.templates.length,
    Strength: config.strength,
    TestEndpointType: endpoint,
    TotalTests: config.templates.length,
    FinishedTests: runs.length,
    StrictlySucceededTests: count("STRICTLY_SUCCEEDED"),
    ConceptuallySucceededTests: count("CONCEPTUALLY_SUCCEEDED"),
    PartiallyFailedTests: count("PARTIALLY_FAILED"),
    FullyFailedTests: count("FULLY_FAILED"),
    DisabledTests: count("DISABLED"),
    TestSuiteErrorTests: count("TEST_SUITE_ERROR"),
    TestCaseCount: runs.reduce((sum, { CaseCount }) => sum + CaseCount, 0),
    Score: scoresOf(runs),
    DetailsFailedTestCases: Object.fromEntries(failures),
    AnvilConfig: JSON.stringify(settings),
    AdditionalConfig: JSON.stringify(options),
    ...(scan && scan.notes.length + scan.warnings.length > 0 && { Scan: scan }),
  };
}

function embedded<Value>(schema: z.ZodType<Value>): z.ZodType<Value> {
  const parse = (text: unknown): unknown => {
    try {
      return JSON.parse(text as string);
    } catch {
      return undefined;
    }
  };
  return z.preprocess(parse, schema);
}

const IDS = z.array(z.string().regex(/^\w[\w.-]*$/));

/** Reads report.json back. */
export const OVERVIEW: z.ZodType<RunHeader & { readonly isRunning: boolean }> = z
  .object({
    SwageFormat: z.literal(REPORT_FORMAT, `this version of Swage reads reports of format ${REPORT_FORMAT}`),
    Identifier: z.string(),
    Date: z.string(),
    ElapsedTime: z.number(),
    Running: z.boolean(),
    TestEndpointType: z.string(),
    AnvilConfig: embedded(
      z.object({
        suite: z.string(),
        strength: z.number(),
        seed: z.number(),
        timeoutMs: z.number(),
        templates: IDS,
        shard: z.object({ index: z.int().min(1), count: z.int().min(1).max(MAX_SHARDS), allTemplates: IDS }).optional(),
      }),
    ),
    AdditionalConfig: embedded(z.record(z.string(), z.string())),
    Scan: z.object({ notes: z.array(z.tuple([z.string(), z.string()])), warnings: z.array(z.string()) }).optional(),
  })
  .transform((data) => ({
    identifier: data.Identifier,
    date: data.Date,
    elapsedMs: data.ElapsedTime,
    endpoint: data.TestEndpointType,
    isRunning: data.Running,
    config: { ...data.AnvilConfig, options: data.AdditionalConfig },
    scan: data.Scan,
  }));

/** The name of a setting in which two runs differ, if there is one. */
export function differenceOf(a: RunConfig, b: RunConfig): string | undefined {
  const textOf = (config: RunConfig, key: keyof RunConfig): string =>
    JSON.stringify(key === "options" ? Object.entries(config.options).sort() : config[key]);
  return (["suite", "strength", "seed", "timeoutMs", "options", "templates", "shard"] as const).find(
    (key) => textOf(a, key) !== textOf(b, key),
  );
}
