import { concatenate } from "../bytes/arrays.js";
import { BOOLEAN, BYTES, INT32 } from "../variable/field-type.js";
import type { ModificationKind } from "../variable/modification.js";
import { type ByteArrayModification, ModifiableByteArray } from "./byte-array.js";
import { Catalogue } from "./catalogue.js";
import { maskBytes, spliceBytes } from "./splicing.js";

/** The parts of a payload, which are joined. Each is empty unless given. */
export interface PayloadOptions {
  readonly prependPayload?: Uint8Array;
  readonly payload?: Uint8Array;
  readonly appendPayload?: Uint8Array;
  /**
   * Whether the payload goes in at `insertPosition`. If not, it replaces the value.
   * @defaultValue `false`
   */
  readonly insert?: boolean;
  /** @defaultValue `0` */
  readonly insertPosition?: number;
}

/** The rules of the Java library up to release 4: -1 is the last byte, and what does not fit changes nothing. */
export interface LegacyByteArrayFactory {
  insert(bytes: Uint8Array, position: number): ByteArrayModification;
  delete(position: number, count: number): ByteArrayModification;
  xor(mask: Uint8Array, position: number): ByteArrayModification;
  payload(options: PayloadOptions): ByteArrayModification;
}

const EMPTY = new Uint8Array(0);

/** Applies `edit` at a position if `length` bytes fit from there on. */
function ifFits(
  position: number,
  length: number,
  edit: (value: Uint8Array, start: number) => Uint8Array,
): (value: Uint8Array) => Uint8Array {
  return (value) => {
    const start = position < 0 ? position + value.length : position;
    return start >= 0 && start + length <= value.length ? edit(value, start) : value;
  };
}

function inserting(bytes: Uint8Array, position: number): (value: Uint8Array) => Uint8Array {
  return ifFits(position, 0, (value, start) => spliceBytes(value, start, 0, bytes));
}

const catalogue = new Catalogue(ModifiableByteArray.valueType, "legacy");
const insert = catalogue.define("Insert", { bytesToInsert: BYTES, startPosition: INT32 }, (operands) =>
  inserting(operands.bytesToInsert, operands.startPosition),
);
const remove = catalogue.define("Delete", { count: INT32, startPosition: INT32 }, ({ count, startPosition }) =>
  ifFits(startPosition, Math.max(0, count), (value, start) => spliceBytes(value, start, count)),
);
const xor = catalogue.define("Xor", { xor: BYTES, startPosition: INT32 }, ({ xor: mask, startPosition }) =>
  ifFits(startPosition, mask.length, (value, start) => maskBytes(value, start, mask)),
);
const payload = catalogue.define(
  "Payload",
  { prependPayload: BYTES, payload: BYTES, appendPayload: BYTES, insert: BOOLEAN, insertPosition: INT32 },
  (operands) => {
    const joined = concatenate(operands.prependPayload, operands.payload, operands.appendPayload);
    return operands.insert ? inserting(joined, operands.insertPosition) : () => spliceBytes(EMPTY, 0, 0, joined);
  },
);

/** The operands of a payload modification that need not be given. */
export const PAYLOAD_DEFAULTS: Required<PayloadOptions> = {
  prependPayload: EMPTY,
  payload: EMPTY,
  appendPayload: EMPTY,
  insert: false,
  insertPosition: 0,
};

/** Makes the modifications for a `ModifiableByteArray` that the v3 and v4 dialects of XML hold. */
export const LegacyByteArrayModificationFactory: LegacyByteArrayFactory = {
  insert: (bytesToInsert, startPosition) => insert({ bytesToInsert, startPosition }),
  delete: (startPosition, count) => remove({ count, startPosition }),
  xor: (mask, startPosition) => xor({ xor: mask, startPosition }),
  payload: (options) => payload({ ...PAYLOAD_DEFAULTS, ...options }),
};

/** The modifications of byte arrays in Java's release 4. */
export const LEGACY_KINDS: readonly ModificationKind[] = catalogue.kinds;
