import { ModelFileError, type Position } from "./model-file-error.js";

/** The size of the largest file that is read, in bytes. */
export const MAX_FILE_SIZE: number = 32 * 2 ** 20;

/**
 * The text of a file in UTF-8 or UTF-16, with or without a byte order mark.
 * Anything else is refused, because a legacy code page cannot be told from its bytes.
 */
export function decode(fileName: string, content: string | Uint8Array): string {
  if (content.length > MAX_FILE_SIZE) {
    throw new ModelFileError(
      fileName,
      undefined,
      `the file is larger than the limit of ${MAX_FILE_SIZE / 2 ** 20} MiB`,
    );
  }
  const text = typeof content === "string" ? content.replace(/^\uFEFF/, "") : decodeBytes(fileName, content);
  const nul = text.indexOf("\0");
  if (nul >= 0) throw new ModelFileError(fileName, positionOf(text, nul), "this is not a text file in UTF-8 or UTF-16");
  // Tools on old versions of Windows end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

function decodeBytes(fileName: string, bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const text = new TextDecoder(encoding).decode(bytes);
    const reason = `these bytes are not ${encoding.toUpperCase()}; save the file as UTF-8`;
    throw new ModelFileError(fileName, positionOf(text, text.indexOf("\uFFFD")), reason, { cause });
  }
}

/** A model starts with an ASCII character, so UTF-16 without a mark has a zero in its first two bytes. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

function positionOf(text: string, index: number): Position {
  const lines = text.slice(0, index).split(/\r\n?|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}
