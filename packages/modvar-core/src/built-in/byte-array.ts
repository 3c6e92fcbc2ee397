import { recognizeCopies } from "../variable/copies.js";
import { BYTES, INT32, INT32_LIST } from "../variable/field-type.js";
import { ModifiableVariable } from "../variable/modifiable-variable.js";
import type { ModificationKind, ValueType, VariableModification } from "../variable/modification.js";
import { Catalogue, type ModificationFactory } from "./catalogue.js";
import { maskBytes, spliceBytes } from "./splicing.js";

/**
 * A sequence of bytes.
 * @example
 * ```ts
 * import { ByteArrayModificationFactory, ModifiableByteArray } from "@swage/modvar-core";
 *
 * const payload = new ModifiableByteArray(Uint8Array.of(1, 4));
 * payload.addModification(ByteArrayModificationFactory.insert(Uint8Array.of(2, 3), 1));
 * console.log(payload.value); // => Uint8Array(4) [ 1, 2, 3, 4 ]
 * ```
 */
export class ModifiableByteArray extends ModifiableVariable<"ByteArray", Uint8Array> {
  static readonly valueType: ValueType<"ByteArray", Uint8Array> = { name: "ByteArray", field: BYTES };

  static {
    recognizeCopies(ModifiableByteArray, "ModifiableByteArray");
  }
}

export type ByteArrayModification = VariableModification<"ByteArray", Uint8Array>;

/** Positions wrap around, exactly as in the Java library. */
export interface ByteArrayFactory extends ModificationFactory<"ByteArray", Uint8Array> {
  append(bytes: Uint8Array): ByteArrayModification;
  prepend(bytes: Uint8Array): ByteArrayModification;
  /** At -1, the bytes go before the last one. */
  insert(bytes: Uint8Array, position: number): ByteArrayModification;
  /** Stops at the end. Position -1 is the last byte *but one*. */
  delete(position: number, count: number): ByteArrayModification;
  /** Drops what overhangs the end. Position -1 is the last byte *but one*. */
  xor(mask: Uint8Array, position: number): ByteArrayModification;
  /** Swaps the bytes at each pair of positions in turn. Only the low 8 bits of a position count. */
  shuffle(positions: readonly number[]): ByteArrayModification;
  duplicate(): ByteArrayModification;
}

/** Java's rule: the remainder, which for a negative position counts back from the last place. */
function wrap(position: number, places: number): number {
  return places === 0 ? 0 : (position % places) + (position < 0 ? places - 1 : 0);
}

function shuffled(bytes: Uint8Array, positions: readonly number[]): Uint8Array {
  const result = new Uint8Array(bytes);
  for (let i = 0; i + 1 < positions.length && bytes.length > 0; i += 2) {
    const a = (positions[i] & 0xff) % bytes.length;
    const b = (positions[i + 1] & 0xff) % bytes.length;
    [result[a], result[b]] = [result[b], result[a]];
  }
  return result;
}

const catalogue = new Catalogue(ModifiableByteArray.valueType);
const insert = catalogue.define(
  "InsertValue",
  { bytesToInsert: BYTES, startPosition: INT32 },
  ({ bytesToInsert, startPosition }) =>
    (value) =>
      spliceBytes(value, wrap(startPosition, value.length + 1), 0, bytesToInsert),
);
const remove = catalogue.define(
  "Delete",
  { count: INT32, startPosition: INT32 },
  ({ count, startPosition }) =>
    (value) =>
      spliceBytes(value, wrap(startPosition, value.length), count),
);
const xor = catalogue.define(
  "Xor",
  { xor: BYTES, startPosition: INT32 },
  (operands) => (value) => maskBytes(value, wrap(operands.startPosition, value.length), operands.xor),
);

/** Makes modifications for a `ModifiableByteArray`. */
export const ByteArrayModificationFactory: ByteArrayFactory = {
  ...catalogue.common(),
  append: catalogue.unary(
    "AppendValue",
    "bytesToAppend",
    BYTES,
    (bytes) => (value) => spliceBytes(value, value.length, 0, bytes),
  ),
  prepend: catalogue.unary(
    "PrependValue",
    "bytesToPrepend",
    BYTES,
    (bytes) => (value) => spliceBytes(value, 0, 0, bytes),
  ),
  insert: (bytesToInsert, startPosition) => insert({ bytesToInsert, startPosition }),
  delete: (startPosition, count) => remove({ count, startPosition }),
  xor: (mask, startPosition) => xor({ xor: mask, startPosition }),
  shuffle: catalogue.unary("Shuffle", "shuffle", INT32_LIST, (positions) => (value) => shuffled(value, positions)),
  duplicate: catalogue.nullary("Duplicate", (value) => spliceBytes(value, 0, 0, value)),
};

export const BYTE_ARRAY_KINDS: readonly ModificationKind[] = catalogue.kinds;
