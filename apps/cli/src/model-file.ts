import { MAX_FILE_SIZE, ModelFileError, readModel } from "@swage/combinatorial-formats";
import { type Model, ModelError } from "@swage/combinatorial-model";
import { CommandError } from "./exit-codes.js";
import { readInput, warn } from "./streams.js";
import type { TimeLimit } from "./time-limit.js";

/** Reads a model file for `work`. A fault of the model, whenever it shows, ends the command with the file's name. */
export async function withModel<Result>(
  fileName: string,
  { strength, limit }: { readonly strength?: number | undefined; readonly limit?: TimeLimit | undefined },
  work: (model: Model) => Promise<Result>,
): Promise<Result> {
  try {
    const content = await readInput(fileName, MAX_FILE_SIZE);
    const read = (): Model => readModel(content, { fileName, strength, onWarning: ({ message }) => warn(message) });
    return await work(limit ? limit.cut(read) : read());
  } catch (cause) {
    if (cause instanceof ModelFileError) throw new CommandError("model", cause.message, { cause });
    if (!(cause instanceof ModelError)) throw cause;
    if (cause.path[0] === "options") throw new CommandError("usage", cause.reason, { cause });
    throw new CommandError("model", `${fileName}: ${cause.message}`, { cause });
  }
}
