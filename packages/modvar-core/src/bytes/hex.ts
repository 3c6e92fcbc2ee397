const PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, "0"));
const BYTES_PER_LINE = 16;

/** Bytes, or a `ModifiableByteArray`, which stands for its value. */
type HexSource = Uint8Array | { readonly value: Uint8Array | undefined };

/** Upper-case pairs without spaces. */
export function bytesToRawHexString(source: HexSource): string {
  return Array.from(bytesOf(source), (byte) => PAIRS[byte]).join("");
}

/**
 * Upper-case pairs with spaces.
 * @param options.pretty 16 bytes a line, with a gap after the eighth. Default: whether there are 16 or more.
 * @param options.initialNewLine Whether pretty text starts with a line break. Default: true.
 */
export function bytesToHexString(
  source: HexSource,
  options: { readonly pretty?: boolean; readonly initialNewLine?: boolean } = {},
): string {
  const bytes = bytesOf(source);
  const { pretty = bytes.length >= BYTES_PER_LINE, initialNewLine = true } = options;
  const separatorBefore = (index: number): string => {
    if (index === 0) return pretty && initialNewLine ? "\n" : "";
    if (!pretty || index % (BYTES_PER_LINE / 2) !== 0) return " ";
    return index % BYTES_PER_LINE === 0 ? "\n" : "  ";
  };
  return Array.from(bytes, (byte, index) => separatorBefore(index) + PAIRS[byte]).join("");
}

function bytesOf(source: HexSource): Uint8Array {
  const bytes = typeof source === "object" && source !== null && "value" in source ? source.value : source;
  if (bytes === undefined && source !== undefined) throw new RangeError("the variable has no original value");
  if (ArrayBuffer.isView(bytes) || Array.isArray(bytes)) return bytes;
  throw new TypeError("expected a Uint8Array or a ModifiableByteArray");
}

/**
 * Reads hex in either case. White space is ignored, and so is `0x` at the start of a word.
 * @throws SyntaxError for any other character, or an odd number of digits.
 */
export function hexStringToByteArray(text: string): Uint8Array {
  const digits = text.replace(/(?<!\S)0x(?=[0-9a-f])|\s/gi, "");
  const stranger = /[^0-9a-f]/iu.exec(digits)?.[0];
  if (stranger) throw new SyntaxError(`${JSON.stringify(stranger)} is not a hex digit`);
  if (digits.length % 2 !== 0)
    throw new SyntaxError(`hex needs two digits for each byte, but there are ${digits.length}`);
  const nibbleAt = (index: number): number => (digits.charCodeAt(index) & 15) + (digits[index] > "9" ? 9 : 0);
  return new Uint8Array(digits.length / 2).map((_, i) => 16 * nibbleAt(2 * i) + nibbleAt(2 * i + 1));
}
