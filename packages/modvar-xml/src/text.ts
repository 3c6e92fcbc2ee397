// The text of each type of field.
import { DataConverter } from "@swage/modvar-core";
import {
  BIG_INTEGER,
  BOOLEAN,
  BYTES,
  checked,
  type FieldType,
  INT8,
  INT32,
  INT64,
  MAX_BITS,
  STRING,
  showValue,
} from "@swage/modvar-core/format";
import type { Element } from "./element.js";

/** What `assertEquals` is marked with, because Java cannot tell its type otherwise. */
export const SCHEMA_TYPES: ReadonlyMap<FieldType, string> = new Map<FieldType, string>([
  [INT8, "byte"],
  [INT32, "int"],
  [INT64, "long"],
  [BIG_INTEGER, "integer"],
  [BOOLEAN, "boolean"],
  [STRING, "string"],
]);

const ESCAPES: Readonly<Record<string, string>> = { '"': '"', "\\": "\\", b: "\b", t: "\t", n: "\n", f: "\f", r: "\r" };
const LETTERS = new Map(Object.entries(ESCAPES).map(([letter, character]) => [character, letter]));

/** @param isEscaped Whether a string has Java's backslash escapes. */
export function readField(element: Element, type: FieldType, isEscaped: boolean): unknown {
  const text = element.value;
  try {
    return checked(
      "the value",
      type,
      type === STRING ? (isEscaped ? unescaped(text) : text) : parsed(text.trim(), type),
    );
  } catch (cause) {
    throw element.error((cause as Error).message, cause);
  }
}

export function fieldText(value: unknown, isEscaped: boolean): string {
  if (value instanceof Uint8Array) return DataConverter.bytesToHexString(value, { pretty: false });
  return typeof value === "string" && isEscaped ? escaped(value) : String(value);
}

function parsed(text: string, type: FieldType): unknown {
  if (type === BYTES) return DataConverter.hexStringToByteArray(text);
  if (type === BOOLEAN) return /^(true|false|1|0)$/.test(text) ? text === "true" || text === "1" : text;
  if (!/^[+-]?\d+$/.test(text) || text.length > MAX_BITS / 3)
    throw new SyntaxError(`expected a decimal integer, but got ${showValue(text)}`);
  if (type === INT64 || type === BIG_INTEGER) return BigInt(text);
  const number = Number(text);
  return type === INT8 && number >= 128 && number <= 255 ? number - 256 : number;
}

function escaped(text: string): string {
  return text.replace(
    /["\\]|[^ -\x7f]/g,
    (unit) => `\\${LETTERS.get(unit) ?? `u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`}`,
  );
}

function unescaped(text: string): string {
  return text.replace(
    /\\(?:u+([0-9a-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|(.?))/gs,
    (whole, hex?: string, octal?: string, letter = "") => {
      if (hex ?? octal) return String.fromCharCode(hex ? Number.parseInt(hex, 16) : Number.parseInt(octal ?? "", 8));
      if (letter === "'" || Object.hasOwn(ESCAPES, letter)) return ESCAPES[letter] ?? letter;
      throw new SyntaxError(`${whole} starts no escape; a backslash is written \\\\, except in the dialect "v3"`);
    },
  );
}
