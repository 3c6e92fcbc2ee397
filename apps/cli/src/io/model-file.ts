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
    const read = await (isModule(path) ? moduleReader(path, flags) : fileReader(path, flags, limit));
    return await work(limit ? limit.cut(read) : read());
  } catch (cause) {
    throw asCommandError(cause, path);
  }
}

/** A fault of the model in the file at `path`, as the end of the command. Anything else stays as it is. */
export function asCommandError(cause: unknown, path: string): unknown {
  if (cause instanceof ModelFileError) return new CommandError("input", cause.message, { cause });
  if ((cause as Error | undefined)?.name !== "ModelError") return cause;
  const { path: place, reason, message } = cause as ModelError;
  return place[0] === "options"
    ? new CommandError("usage", reason, { cause })
    : new CommandError("input", `${displayName(path)}: ${message}`, { cause });
}

export function isModule(path: string): boolean {
  return /\.[cm]?[jt]s$/.test(path);
}

/** The default export of a TypeScript or JavaScript file. */
export async function importModule(path: string): Promise<unknown> {
  const { importDefault } = await import("@swage/anvil/command");
  return importDefault(path, (message, cause) => new CommandError("input", message, { cause }));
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
  const exported = (await importModule(path)) as Partial<Model> | undefined;
  const definition = (exported?.definition ?? exported) as AnyDefinition | undefined;
  if (!definition?.parameters) throw new ModelError([], "its default export must be a model, or the definition of one");
  return () => defineModel({ ...definition, ...(strength !== undefined && { strength }) });
}
