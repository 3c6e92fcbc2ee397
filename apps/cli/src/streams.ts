import { createReadStream } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { CommandError } from "./exit-codes.js";

/** The bytes of a file. Reading stops soon after `limit`, so that an endless one cannot fill the memory. */
export async function readInput(path: string, limit: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > limit) break;
    }
  } catch (cause) {
    throw new CommandError("model", `${path}: cannot be read: ${reasonOf(cause)}`, { cause });
  }
  return Buffer.concat(chunks);
}

/** Writes to standard output. A reader that has had enough, like `head`, is no failure. */
export async function writeOutput(text: string): Promise<void> {
  const cause = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
    process.stdout.write(text, resolve),
  );
  if (cause && cause.code !== "EPIPE") {
    throw new CommandError("output", `the output cannot be written: ${reasonOf(cause)}`, { cause });
  }
}

export function warn(message: string): void {
  console.error(`warning: ${message}`);
}

/** The operating system's words for an error, without Node's code and call around them. */
export function reasonOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
