import { MAX_FILE_SIZE, ModelFileError, readModel, writeSuite } from "@swage/combinatorial-formats";
import { generate, ModelError } from "@swage/combinatorial-model";
import { CommandError } from "./exit-codes.js";
import { readInput, writeOutput } from "./streams.js";

export interface GenerateFlags {
  readonly strength?: number;
  readonly seed?: number;
}

/** `swage generate`: the suite goes to standard output, and all else to standard error. */
export async function generateCommand(fileName: string, { strength, seed }: GenerateFlags): Promise<void> {
  const content = await readInput(fileName, MAX_FILE_SIZE);
  try {
    const model = readModel(content, { fileName, strength, onWarning: ({ message }) => warn(message) });
    const suite = generate(model, { seed });
    const text = writeSuite(model, suite);
    for (const warning of suite.warnings) warn(`${fileName}: ${warning}`);
    await writeOutput(text);
  } catch (cause) {
    if (cause instanceof ModelFileError) throw new CommandError("model", cause.message, { cause });
    if (cause instanceof ModelError) throw new CommandError("model", `${fileName}: ${cause.message}`, { cause });
    throw cause;
  }
}

function warn(message: string): void {
  console.error(`warning: ${message}`);
}
