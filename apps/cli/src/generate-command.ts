import { writeSuite } from "@swage/combinatorial-formats";
import {
  type AlgorithmName,
  type Effort,
  type GenerateOptions,
  type Model,
  type Progress,
  type Suite,
  TimeLimitError,
} from "@swage/combinatorial-model";
import { generateAsync } from "@swage/combinatorial-model/node";
import { CommandError } from "./exit-codes.js";
import { withModel } from "./model-file.js";
import { StatusLine } from "./status-line.js";
import { warn, writeOutput } from "./streams.js";
import { TimeLimit } from "./time-limit.js";

export interface GenerateFlags {
  readonly strength?: number;
  readonly seed?: number;
  readonly effort?: Effort;
  readonly algorithm?: AlgorithmName;
  /** In seconds. */
  readonly time?: number;
  readonly stats?: boolean;
}

/** `swage generate`: the suite goes to standard output, and all else to standard error. */
export async function generateCommand(fileName: string, flags: GenerateFlags): Promise<void> {
  const { strength, seed, effort, algorithm, time } = flags;
  const limit = time === undefined ? undefined : new TimeLimit(time);
  try {
    await withModel(fileName, { strength, limit }, async (model) => {
      const suite = await generateInView(model, { seed, effort, algorithm, timeLimitMs: limit?.msLeft });
      const text = writeSuite(model, suite);
      for (const warning of suite.warnings) warn(`${fileName}: ${warning}`);
      await writeOutput(text);
      if (flags.stats) console.error(statsText(suite));
    });
  } catch (cause) {
    if (!(cause instanceof TimeLimitError)) throw cause;
    const message = `${fileName}: no complete suite was found within ${time} s; allow more time or lower the strength`;
    throw new CommandError("time", message, { cause });
  }
}

/** Generates with a progress bar. Ctrl-C ends the process as usual until there is a suite, and then takes that. */
async function generateInView(model: Model, options: GenerateOptions): Promise<Suite> {
  const bar = new StatusLine(process.stderr);
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  let hasSuite = false;
  const onProgress = ({ phase, fraction, rows }: Progress): void => {
    if (phase === "shrinking" && !hasSuite) {
      hasSuite = true;
      process.once("SIGINT", interrupt);
    }
    bar.show(phase, fraction, hasSuite ? `${rows} rows (Ctrl-C takes them)` : "");
  };
  try {
    return await generateAsync(model, { ...options, onProgress, signal: interruption.signal });
  } finally {
    process.off("SIGINT", interrupt);
    bar.clear();
    if (interruption.signal.aborted) warn("interrupted; this is the smallest complete suite found so far");
  }
}

function statsText({ rows, negativeRows, stats }: Suite): string {
  return [
    `rows: ${rows.length + negativeRows.length}`,
    `tuples: ${stats.tuples}`,
    `impossible tuples: ${stats.impossibleTuples}`,
    `lower bound: ${stats.lowerBound}`,
  ].join("\n");
}
