import { open, readFile, rename, rm } from "node:fs/promises";
import { getSystemErrorMap } from "node:util";
import type { z } from "zod";

/** A file that the user has named cannot be read or written, or is not what it should be. */
export class FileError extends Error {
  override readonly name: string = "FileError";
  readonly isOutput: boolean;

  constructor(path: string, reason: string, { cause, isOutput = false }: { cause?: unknown; isOutput?: boolean } = {}) {
    super(`${path}: ${reason}`, { cause });
    this.isOutput = isOutput;
  }
}

/** Does something to the output, and reports its failure in the operating system's words. */
export async function writing<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    throw new FileError(path, `cannot be written: ${reasonOf(cause)}`, { cause, isOutput: true });
  }
}

/** A reader finds the old content or the new, even after a crash. */
export function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  const temporary = `${path}.${process.pid}.tmp`;
  return writing(path, async () => {
    try {
      const file = await open(temporary, "w");
      await file
        .writeFile(content)
        .then(() => file.sync())
        .finally(() => file.close());
      await rename(temporary, path);
    } finally {
      await rm(temporary, { force: true });
    }
  });
}

/** There is nothing if the file is not there. It may be in UTF-8, or in UTF-16 as PowerShell writes it. */
export async function readJson<Value>(path: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
  let data: unknown;
  try {
    const bytes = await readFile(path);
    const encoding =
      bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
    data = JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new FileError(path, `cannot be read: ${reasonOf(cause)}`, { cause });
  }
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const [{ path: steps, message }] = result.error.issues;
  throw new FileError(path, [steps.join("."), message].filter(Boolean).join(": "), { cause: result.error });
}

export async function readRequiredJson<Value>(path: string, schema: z.ZodType<Value>): Promise<Value> {
  const value = await readJson(path, schema);
  if (value === undefined) throw new FileError(path, "cannot be read: no such file");
  return value;
}

function reasonOf(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? (error as Error).message;
}
