import { showValue } from "@swage/modvar-core/format";
import { type Layout, layoutOf } from "../codec/layout.js";
import { join, placeOf } from "../codec/paths.js";
import type { Reader } from "../codec/reader.js";
import { misfit, type Writer } from "../codec/writer.js";

/** A `number` holds any integer of this many bytes. */
const MAX_NUMBER_SIZE = 6;
const MAX_SIZE = 1024;

/** How an integer is written and shown. */
export interface IntegerOptions {
  /** @defaultValue `false` */
  readonly littleEndian?: boolean | undefined;
  /**
   * What a decoded tree calls some of its values. Others are legal too.
   * @defaultValue It shows the numbers.
   */
  readonly names?: Readonly<Record<string, number>> | undefined;
}

/** An integer, which can also be the length of a vector or the tag of a variant. */
export interface IntegerLayout<Value = number> extends Layout<Value> {
  /** In bytes. */
  readonly size: number;
  /** @internal The low bytes of any integer. */
  readonly encode: (value: number | bigint) => Uint8Array;
  /** @internal */
  readonly holds: (value: number | bigint) => boolean;
}

/** Up to six bytes it is a `number`, and beyond that a `bigint`. */
type IntegerOf<Size extends number> = number extends Size
  ? number | bigint
  : Size extends 1 | 2 | 3 | 4 | 5 | 6
    ? number
    : bigint;

/** An unsigned integer of so many bytes. From four on, its variable is a `bigInteger`, so that it is never negative. */
export function uint<const Size extends number>(
  size: Size,
  options: IntegerOptions = {},
): IntegerLayout<IntegerOf<Size>> {
  return integerOf(size, false, options) as IntegerLayout<IntegerOf<Size>>;
}

/** An integer of so many bytes in two's complement. From five on, its variable is a `bigInteger`. */
export function int<const Size extends number>(
  size: Size,
  options: IntegerOptions = {},
): IntegerLayout<IntegerOf<Size>> {
  return integerOf(size, true, options) as IntegerLayout<IntegerOf<Size>>;
}

function integerOf(
  size: number,
  isSigned: boolean,
  { littleEndian, names = {} }: IntegerOptions,
): IntegerLayout<number | bigint> {
  if (!(Number.isInteger(size) && size >= 1 && size <= MAX_SIZE))
    throw new RangeError(`an integer has 1 to ${MAX_SIZE} bytes, and not ${showValue(size)}`);
  const bits = 8 * size;
  const least = isSigned ? -(1n << BigInt(bits - 1)) : 0n;
  const most = least + (1n << BigInt(bits)) - 1n;
  const kind = most < 2 ** 31 ? "integer" : "bigInteger";
  const holds = (value: number | bigint): boolean =>
    (typeof value === "bigint" || Number.isSafeInteger(value)) && value >= least && value <= most;
  const encode = (value: number | bigint): Uint8Array => {
    const bytes = new Uint8Array(size);
    for (let i = 0, rest = BigInt(value); i < size; i++, rest >>= 8n)
      bytes[littleEndian ? i : size - 1 - i] = Number(rest & 0xffn);
    return bytes;
  };
  const layout = layoutOf<number | bigint>({
    fields: (path) => [{ path, kind }],
    read(reader, path): number | bigint {
      const bytes = reader.take(path, size);
      const unsigned = (littleEndian ? bytes.reverse() : bytes).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
      const exact = isSigned ? BigInt.asIntN(bits, unsigned) : unsigned;
      const value = size <= MAX_NUMBER_SIZE ? Number(exact) : exact;
      reader.show(() => Object.keys(names).find((name) => names[name] === Number(value)) ?? String(value));
      return value;
    },
    write(writer, path, value): Uint8Array {
      if (!holds(value)) throw misfit(path, `an integer from ${least} to ${most}`, value);
      return encode(writer.modify(path, kind === "integer" ? Number(value) : BigInt(value)));
    },
  });
  return { ...layout, size, encode, holds };
}

/** The integer that goes before a vector or a list, and says how long it is. */
export class Prefix {
  readonly #layout: IntegerLayout;
  readonly #name: string;

  constructor(layout: IntegerLayout, name: "length" | "count") {
    if (!(layout?.size <= MAX_NUMBER_SIZE) || layout.holds(-1))
      throw new TypeError(`a ${name} must be a uint of at most ${MAX_NUMBER_SIZE} bytes, such as uint(2)`);
    this.#layout = layout;
    this.#name = name;
  }

  pathIn(path: string): string {
    return join(path, this.#name);
  }

  read(reader: Reader, path: string): number {
    const own = this.pathIn(path);
    return reader.child(this.#name, own, () => this.#layout.codec.read(reader, own), true);
  }

  /** What does not fit is cut to its low bytes only if a modification has made it. */
  write(writer: Writer, path: string, original: number): Uint8Array {
    const value = writer.modify(this.pathIn(path), original);
    if (value === original && !this.#layout.holds(value))
      throw new RangeError(`${placeOf(path)}: its ${this.#name} of ${value} does not fit a uint(${this.#layout.size})`);
    return this.#layout.encode(value);
  }
}
