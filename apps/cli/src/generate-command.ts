import { MAX_FILE_SIZE, ModelFileError, readModel, writeSuite } from "@swage/combinatorial-formats";
import {
  type Effort,
  type GenerateOptions,
  type Model,
  ModelError,
  type Progress,
  type Suite,
  TimeLimitError,
} from "@swage/combinatorial-model";
import { generateAsync } from "@swage/combinatorial-model/node";
import { CommandError } from "./exit-codes.js";
import { ProgressBar } from "./progress-bar.js";
import { readInput, writeOutput } from "./streams.js";
import { TimeLimit } from "./time-limit.js";

export interface GenerateFlags {
  readonly strength?: number;
  readonly seed?: number;
  readonly effort?: Effort;
  /** In seconds. */
  readonly time?: number;
  readonly stats?: boolean;
}

/** `swage generate`: the suite goes to standard output, and all else to standard error. */
export async function generateCommand(fileName: string, flags: GenerateFlags): Promise<void> {
  const { strength, seed, effort, time } = flags;
  const limit = time === undefined ? undefined : new TimeLimit(time);
  try {
    const content = await readInput(fileName, MAX_FILE_SIZE);
    const read = (): Model => readModel(content, { fileName, strength, onWarning: ({ message }) => warn(message) });
    const model = limit ? limit.cut(read) : read();
    const suite = await generateInView(model, { seed, effort, timeLimitMs: limit?.msLeft });
    const text = writeSuite(model, suite);
    for (const warning of suite.warnings) warn(`${fileName}: ${warning}`);
    await writeOutput(text);
    if (flags.stats) console.error(statsText(suite));
  } catch (cause) {
    if (cause instanceof ModelFileError) throw new CommandError("model", cause.message, { cause });
    if (cause instanceof ModelError) throw new CommandError("model", `${fileName}: ${cause.message}`, { cause });
    if (!(cause instanceof TimeLimitError)) throw cause;
    const message = `${fileName}: no complete suite was found within ${time} s; allow more time or lower the strength`;
    throw new CommandError("time", message, { cause });
  }
}

/** Generates with a progress bar. Ctrl-C ends the process as usual until there is a suite, and then takes that. */
async function generateInView(model: Model, options: GenerateOptions): Promise<Suite> {
  const bar = new ProgressBar(process.stderr);
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  let hasSuite = false;
  const onProgress = (progress: Progress): void => {
    if (progress.phase === "shrinking" && !hasSuite) {
      hasSuite = true;
      process.once("SIGINT", interrupt);
    }
    bar.show(progress);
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

function warn(message: string): void {
  console.error(`warning: ${message}`);
}
