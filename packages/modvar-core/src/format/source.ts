import { recognizeCopies } from "../variable/copies.js";
import { showValue } from "../variable/field-type.js";

/** The most bytes or characters that a document may have. The largest value takes three for each of its bytes. */
const MAX_DOCUMENT_LENGTH = 2 ** 27;

/** Where in a document something is. */
export interface Place {
  /** The keys or elements that lead there. Empty for the document as a whole. */
  readonly path: string;
  /** From 1. There is none in a document that is being written. */
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** A document cannot be read, or a variable cannot be written. The message gives the place, and then the reason. */
export class FormatError extends Error implements Place {
  override readonly name: string = "FormatError";
  readonly path: string;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly reason: string;

  constructor({ path, line, column }: Place, reason: string, options?: ErrorOptions) {
    super([line !== undefined && `line ${line}, column ${column}`, path, reason].filter(Boolean).join(": "), options);
    this.path = path;
    this.line = line;
    this.column = column;
    this.reason = reason;
  }

  static {
    recognizeCopies(FormatError, "FormatError");
  }
}

/** The line and column of an offset. */
export function placeAt(text: string, offset: number, path = ""): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { path, line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/**
 * A document as text, without a byte order mark. Bytes are UTF-16 if they start like it, and otherwise in the
 * encoding that an XML declaration names, or UTF-8.
 */
export function textOf(source: string | Uint8Array): string {
  const refuse = (reason: string, cause?: unknown): never => {
    throw new FormatError({ path: "" }, reason, { cause });
  };
  if (typeof source !== "string" && !ArrayBuffer.isView(source))
    refuse(`expected a string or bytes, but got ${showValue(source)}`);
  if (source.length > MAX_DOCUMENT_LENGTH)
    refuse(`a document may have at most ${MAX_DOCUMENT_LENGTH} bytes or characters`);
  if (typeof source === "string") return source.replace(/^\uFEFF/, "");

  const start = String.fromCharCode(...source.subarray(0, 100));
  // A declaration that says UTF-16, and can be read byte by byte, has been saved again as UTF-8.
  let encoding = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf-16)([^"']+)/i.exec(start)?.[1] ?? "UTF-8";
  if (start.startsWith("\xff\xfe") || source[1] === 0) encoding = "UTF-16LE";
  if (start.startsWith("\xfe\xff") || source[0] === 0) encoding = "UTF-16BE";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(source);
  } catch (cause) {
    return refuse(`the document cannot be read as ${encoding}; save it as UTF-8`, cause);
  }
}
