import { bytesToHexString } from "../bytes/hex.js";

/** The most bytes, or UTF-16 code units, that a value may have. */
export const MAX_LENGTH: number = 2 ** 25;
/** The most bits that a big integer may have. */
export const MAX_BITS: number = 2 ** 20;

const BIG_LIMIT = 1n << BigInt(MAX_BITS);
const NEGATIVE_BIG_LIMIT = -BIG_LIMIT;
const MAX_SHOWN = 96;

/** A kind of value that a variable or an operand can have. */
export interface FieldType<Value = unknown> {
  /** Completes "must be ...". */
  readonly description: string;
  readonly includes: (value: unknown) => value is Value;
  /** For values that can be changed in place. */
  copy?(value: Value): Value;
}

function integers(bits: number): FieldType<number> {
  const limit = 2 ** (bits - 1);
  return {
    description: `an integer from ${-limit} to ${limit - 1}`,
    includes: (value): value is number => Number.isInteger(value) && Number(value) >= -limit && Number(value) < limit,
    // Java has no -0.
    copy: (value) => value | 0,
  };
}

/** A signed byte. */
export const INT8: FieldType<number> = integers(8);
/** A signed integer of 32 bits. */
export const INT32: FieldType<number> = integers(32);

/** A signed integer of 64 bits. */
export const INT64: FieldType<bigint> = {
  description: "a bigint from -(2^63) to 2^63 - 1",
  includes: (value): value is bigint => typeof value === "bigint" && BigInt.asIntN(64, value) === value,
};

/** An integer of any size. */
export const BIG_INTEGER: FieldType<bigint> = {
  description: `a bigint of at most ${MAX_BITS} bits`,
  includes: (value): value is bigint => typeof value === "bigint" && value < BIG_LIMIT && value > NEGATIVE_BIG_LIMIT,
};

/** True or false. */
export const BOOLEAN: FieldType<boolean> = {
  description: "true or false",
  includes: (value) => typeof value === "boolean",
};

/** An array of bytes. */
export const BYTES: FieldType<Uint8Array> = {
  description: `a Uint8Array of at most ${MAX_LENGTH} bytes`,
  includes: (value): value is Uint8Array => isBytes(value) && value.length <= MAX_LENGTH,
  copy: (value) => new Uint8Array(value),
};

/** A text. */
export const STRING: FieldType<string> = {
  description: `a string of at most ${MAX_LENGTH} code units`,
  includes: (value): value is string => typeof value === "string" && value.length <= MAX_LENGTH,
};

/** A list of signed integers of 32 bits. */
export const INT32_LIST: FieldType<readonly number[]> = {
  description: "an array of 32-bit integers",
  includes: (value): value is number[] => Array.isArray(value) && Array.from(value).every(INT32.includes),
  copy: (value) => value.map((entry) => entry | 0),
};

/** Unlike `instanceof`, this holds for an array from another realm, as under Jest. */
function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

/** A copy of `value`, which must be of the type. `what` names it in the message. */
export function checked<Value>(what: string, type: FieldType<Value>, value: unknown): Value {
  if (!type.includes(value)) throw new RangeError(`${what} must be ${type.description}, but is ${showValue(value)}`);
  return copyOf(type, value);
}

export function copyOf<Value>(type: FieldType<Value>, value: Value): Value {
  return type.copy ? type.copy(value) : value;
}

/** Whether two values, or two records of operands, have the same content. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  if (isBytes(a) && isBytes(b)) return a.length === b.length && a.every((byte, i) => byte === b[i]);
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length && entries.every(([key, value]) => isSame(value, Reflect.get(b, key)))
  );
}

/** A value on one short line. */
export function showValue(value: unknown): string {
  if (isBytes(value)) {
    const shown = value.subarray(0, MAX_SHOWN / 3);
    return `<${bytesToHexString(shown, { pretty: false })}${shown.length < value.length ? ` … ${value.length} bytes` : ""}>`;
  }
  let text: string;
  try {
    const isData = typeof value === "string" || typeof value === "object";
    text = typeof value === "bigint" ? `${value}n` : isData ? JSON.stringify(value) : String(value);
  } catch {
    text = "an object";
  }
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
}
