import { existsSync, readFileSync } from "node:fs";
import { MAX_FILE_SIZE, ModelFileError, readModel, readSuite, type SuiteFile } from "@swage/combinatorial-formats";
import { type AnyDefinition, defineModel, type Model, ModelError } from "@swage/combinatorial-model";
import { CommandError } from "./exit-codes.js";
import { displayName, readInput, reasonOf, warn } from "./streams.js";
import type { TimeLimit } from "./time-limit.js";

export interface ModelFlags {
  readonly strength?: number | "max" | undefined;
  /** A CASA model's second file. */
  readonly constraints?: string | undefined;
}

/** Reads a model for `work`. A fault of the model, whenever it shows, ends the command with the file's name. */
export async function withModel<Result>(
  path: string,
  flags: ModelFlags,
  work: (model: Model) => Promise<Result>,
  limit?: TimeLimit,
): Promise<Result> {
  try {
    const read = await (/\.[cm]?[jt]s$/.test(path) ? moduleReader(path, flags) : fileReader(path, flags, limit));
    return await work(limit ? limit.cut(read) : read());
  } catch (cause) {
    if (cause instanceof ModelFileError) throw new CommandError("input", cause.message, { cause });
    if ((cause as Error | undefined)?.name !== "ModelError") throw cause;
    const { path: place, reason, message } = cause as ModelError;
    throw place[0] === "options"
      ? new CommandError("usage", reason, { cause })
      : new CommandError("input", `${displayName(path)}: ${message}`, { cause });
  }
}

export async function readSuiteFile(
  model: Model,
  path: string,
  limit?: TimeLimit,
): Promise<SuiteFile & { content: Uint8Array }> {
  const content = await readInput(path, MAX_FILE_SIZE, limit);
  return {
    content,
    ...readSuite(model, content, { fileName: displayName(path), onWarning: ({ message }) => warn(message) }),
  };
}

async function fileReader(
  path: string,
  { strength, constraints }: ModelFlags,
  limit?: TimeLimit,
): Promise<() => Model> {
  const content = await readInput(path, MAX_FILE_SIZE, limit);
  return () => {
    let isCasa = false;
    const readCasaConstraints = (): { fileName: string; content: Uint8Array } | undefined => {
      isCasa = true;
      const fileName = constraints ?? casaSiblingsOf(path).find((sibling) => existsSync(sibling));
      try {
        return fileName === undefined ? undefined : { fileName, content: readFileSync(fileName) };
      } catch (cause) {
        throw new CommandError("input", `${fileName}: cannot be read: ${reasonOf(cause)}`, { cause });
      }
    };
    const model = readModel(content, {
      fileName: displayName(path),
      strength,
      readCasaConstraints,
      onWarning: ({ message }) => warn(message),
    });
    if (constraints !== undefined && !isCasa) throw new CommandError("usage", "--constraints is only for a CASA model");
    return model;
  };
}

/** `apache_2wise.model` may share `apache.constraints` with other strengths. */
function casaSiblingsOf(path: string): string[] {
  const stem = path.replace(/\.\w+$/, "");
  return [stem, stem.replace(/_\d+wise$/, "")].flatMap((name) => [`${name}.constraints`, `${name}.constraint`]);
}

/** The module may have a copy of the package of its own, so its model is defined anew. */
async function moduleReader(path: string, { strength }: ModelFlags): Promise<() => Model> {
  const { importDefault } = await import("@swage/anvil/command");
  const exported = (await importDefault(path, (message, cause) => new CommandError("input", message, { cause }))) as
    | Partial<Model>
    | undefined;
  const definition = (exported?.definition ?? exported) as AnyDefinition | undefined;
  if (!definition?.parameters) throw new ModelError([], "its default export must be a model, or the definition of one");
  const own = strength === "max" ? Object.keys(definition.parameters).length : strength;
  return () => defineModel({ ...definition, ...(own !== undefined && { strength: own }) });
}
