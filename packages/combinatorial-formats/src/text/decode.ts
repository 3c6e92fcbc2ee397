import { ModelFileError, type Position, type Warn } from "./model-file-error.js";

/** The size of the largest file that is read, in bytes. */
export const MAX_FILE_SIZE: number = 32 * 2 ** 20;

/**
 * The text of a file in UTF-8 or UTF-16, with or without a byte order mark.
 * Anything else is read as XML declares it, or as Windows-1252 with a warning, since bytes do not tell their code page.
 */
export function decode(fileName: string, content: string | Uint8Array, warn: Warn): string {
  if (content.length > MAX_FILE_SIZE) {
    throw new ModelFileError(
      fileName,
      undefined,
      `the file is larger than the limit of ${MAX_FILE_SIZE / 2 ** 20} MiB`,
    );
  }
  const text = typeof content === "string" ? content.replace(/^\uFEFF/, "") : decodeBytes(fileName, content, warn);
  const nul = text.indexOf("\0");
  if (nul >= 0) throw new ModelFileError(fileName, positionOf(text, nul), "this is not a text file in UTF-8 or UTF-16");
  // Tools on old versions of Windows end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

function decodeBytes(fileName: string, bytes: Uint8Array, warn: Warn): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const text = new TextDecoder(encoding).decode(bytes);
    const position = positionOf(text, text.indexOf("\uFFFD"));
    const reason = `these bytes are not ${encoding.toUpperCase()}; save the file as UTF-8`;
    if (encoding !== "utf-8") throw new ModelFileError(fileName, position, reason, { cause });
    const declared = declaredDecoderOf(text);
    if (!declared)
      warn(new ModelFileError(fileName, position, `${reason} unless it is in Windows-1252, as which it is read`));
    // Without the stream option, some versions of Node read it as ISO-8859-1.
    return (declared ?? new TextDecoder("windows-1252")).decode(bytes, { stream: true });
  }
}

/** For the code page that an XML declaration names, if this platform knows it. */
function declaredDecoderOf(text: string): InstanceType<typeof TextDecoder> | undefined {
  const label = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(text)?.[1];
  try {
    return label === undefined || /^utf/i.test(label) ? undefined : new TextDecoder(label);
  } catch {
    return undefined;
  }
}

export function isUtf16(content: string | Uint8Array): boolean {
  return typeof content !== "string" && (encodingOf(content) !== "utf-8" || (content[0] === 0 && content[1] === 0));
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
