import { isDeepStrictEqual } from "node:util";
import { MAX_FILE_SIZE } from "@swage/combinatorial-formats";
import { type Example, fromSchema } from "@swage/schema";
import { asCommandError, importModule, isModule } from "./io/model-file.js";
import { parseDocument, readBeside } from "./io/schema-file.js";
import { displayName, readInput, warn, writeFileOutput, writeOutput } from "./io/streams.js";

export interface ExamplesFlags {
  readonly strength?: number | "max";
  readonly seed?: string;
  readonly depth?: number;
  readonly out?: string;
}

/** `swage examples`: a line of JSON for each value goes to standard output, and all else to standard error. */
export async function examplesCommand(argument: string, { strength, seed, depth, out }: ExamplesFlags): Promise<void> {
  const [path, pointer] = argument.split(/#(?=\/)/);
  const name = displayName(path);
  const schema = isModule(path) ? await importModule(path) : parseDocument(name, await readInput(path, MAX_FILE_SIZE));
  let examples: Example[];
  try {
    const model = fromSchema(schema, { pointer, depth, readDocument: (other) => readBeside(path, other) });
    examples = model.examples({ strength, seed });
    for (const warning of model.warnings) warn(`${name}: ${warning}`);
  } catch (cause) {
    throw asCommandError(cause, path);
  }
  const lines = examples.flatMap((example) => lineOf(example) ?? []);
  if (lines.length < examples.length)
    warn(
      `${name}: ${examples.length - lines.length} values are left out, since JSON cannot hold all that they have, such as a date`,
    );
  await (out === undefined ? writeOutput(lines) : writeFileOutput(out, lines));
}

/** There is none if it would not be read back as the value that was checked. */
function lineOf(example: Example): string | undefined {
  const text = JSON.stringify(example, (_, part) => (typeof part === "bigint" ? null : part));
  return isDeepStrictEqual(JSON.parse(text), example) ? `${text}\n` : undefined;
}
