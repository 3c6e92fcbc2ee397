import { bigIntegerToByteArray, bytesToInt, bytesToLong, intToBytes, longToBytes } from "../bytes/integers.js";
import { recognizeCopies } from "../variable/copies.js";
import { BIG_INTEGER, INT8, INT32, INT64 } from "../variable/field-type.js";
import { ModifiableVariable } from "../variable/modifiable-variable.js";
import type { ModificationKind, ValueType } from "../variable/modification.js";
import {
  type AdditiveFactory,
  type ArithmeticFactory,
  additive,
  arithmetic,
  LONG_WIDTH,
  narrowWidth,
  UNBOUNDED_WIDTH,
  type WordFactory,
} from "./arithmetic.js";
import { Catalogue } from "./catalogue.js";

/** A signed byte, from -128 to 127. Results wrap around. */
export class ModifiableByte extends ModifiableVariable<"Byte", number> {
  static readonly valueType: ValueType<"Byte", number> = { name: "Byte", field: INT8 };

  static {
    recognizeCopies(ModifiableByte, "ModifiableByte");
  }
}

/**
 * A signed integer of 32 bits. Results wrap around.
 * @example
 * ```ts
 * import { IntegerModificationFactory, ModifiableInteger } from "@swage/modvar-core";
 *
 * // The test says what is to happen to the field, and the protocol code sets its original later.
 * const length = new ModifiableInteger().addModification(IntegerModificationFactory.add(20));
 * length.originalValue = 30;
 * console.log(length.value); // => 50
 * ```
 */
export class ModifiableInteger extends ModifiableVariable<"Integer", number> {
  static readonly valueType: ValueType<"Integer", number> = { name: "Integer", field: INT32 };

  /** The value as by `intToBytes`. */
  getByteArray(size: number): Uint8Array {
    return intToBytes(this.requiredValue, size);
  }

  static {
    recognizeCopies(ModifiableInteger, "ModifiableInteger");
  }
}

/** A signed integer of 64 bits. Results wrap around. */
export class ModifiableLong extends ModifiableVariable<"Long", bigint> {
  static readonly valueType: ValueType<"Long", bigint> = { name: "Long", field: INT64 };

  /** The value as by `longToBytes`. */
  getByteArray(size: number): Uint8Array {
    return longToBytes(this.requiredValue, size);
  }

  static {
    recognizeCopies(ModifiableLong, "ModifiableLong");
  }
}

/** A signed integer that never wraps around. */
export class ModifiableBigInteger extends ModifiableVariable<"BigInteger", bigint> {
  static readonly valueType: ValueType<"BigInteger", bigint> = { name: "BigInteger", field: BIG_INTEGER };

  /** The value as by `bigIntegerToByteArray`. */
  getByteArray(blockSize?: number): Uint8Array {
    return bigIntegerToByteArray(this.requiredValue, { blockSize });
  }

  static {
    recognizeCopies(ModifiableBigInteger, "ModifiableBigInteger");
  }
}

const bytes = new Catalogue(ModifiableByte.valueType);
const integers = new Catalogue(ModifiableInteger.valueType);
const longs = new Catalogue(ModifiableLong.valueType);
const bigIntegers = new Catalogue(ModifiableBigInteger.valueType);

/** Makes modifications for a `ModifiableByte`. */
export const ByteModificationFactory: AdditiveFactory<"Byte", number> = additive(bytes, narrowWidth(8));

/** Makes modifications for a `ModifiableInteger` or a `ModifiableLengthField`. */
export const IntegerModificationFactory: WordFactory<"Integer", number> = {
  ...arithmetic(integers, narrowWidth(32)),
  swapEndian: integers.nullary("SwapEndian", (value) => bytesToInt(intToBytes(value, 4).reverse())),
};

/** Makes modifications for a `ModifiableLong`. */
export const LongModificationFactory: WordFactory<"Long", bigint> = {
  ...arithmetic(longs, LONG_WIDTH),
  swapEndian: longs.nullary("SwapEndian", (value) => bytesToLong(longToBytes(value, 8).reverse())),
};

/** Makes modifications for a `ModifiableBigInteger`. */
export const BigIntegerModificationFactory: ArithmeticFactory<"BigInteger", bigint> = arithmetic(
  bigIntegers,
  UNBOUNDED_WIDTH,
);

export const NUMBER_KINDS: readonly ModificationKind[] = [bytes, integers, longs, bigIntegers].flatMap(
  ({ kinds }) => kinds,
);
