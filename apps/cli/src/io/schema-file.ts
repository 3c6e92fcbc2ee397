import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { MAX_FILE_SIZE } from "@swage/combinatorial-formats";
import { parse } from "yaml";
import { CommandError } from "./exit-codes.js";
import { reasonOf } from "./streams.js";

/** A file that a `$ref` names by a relative path. An address is never fetched. */
export function readBeside(path: string, name: string): unknown {
  const file = join(dirname(path), name);
  if (URL.canParse(name) || !statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
  try {
    return parseDocument(file, readFileSync(file));
  } catch (cause) {
    throw cause instanceof CommandError
      ? cause
      : new CommandError("input", `${file}: cannot be read: ${reasonOf(cause)}`, { cause });
  }
}

/** JSON or YAML, in UTF-8 or UTF-16. */
export function parseDocument(name: string, bytes: Uint8Array): unknown {
  if (bytes.length > MAX_FILE_SIZE)
    throw new CommandError("input", `${name}: the file is larger than the limit of ${MAX_FILE_SIZE / 2 ** 20} MiB`);
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
  let text = "";
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return JSON.parse(text);
  } catch (cause) {
    if (!(cause instanceof SyntaxError))
      throw new CommandError("input", `${name}: this is not text in UTF-8 or UTF-16`, { cause });
    // YAML would read broken JSON as something else.
    const isJson = /^\s*[{[/]/.test(text);
    try {
      if (!isJson) return parse(text.replace(/\r(?!\n)/g, "\n"), { merge: true, logLevel: "error" });
    } catch (fault) {
      throw new CommandError("input", `${name}: this is not YAML: ${(fault as Error).message.split(":\n")[0]}`, {
        cause: fault,
      });
    }
    const offset = Number(/position (\d+)/.exec(cause.message)?.[1] ?? Number.NaN);
    const line = Number.isNaN(offset) ? "" : `:${text.slice(0, offset).split("\n").length}`;
    throw new CommandError("input", `${name}${line}: this is not JSON: ${cause.message.replace(/\s+/g, " ")}`, {
      cause,
    });
  }
}
