import { recognizeCopies } from "../variable/copies.js";
import { showValue } from "../variable/field-type.js";
import type { VariableModification } from "../variable/modification.js";
import { ModifiableByteArray } from "./byte-array.js";
import { ModifiableInteger } from "./numbers.js";

/**
 * An integer whose original is, at each read, the length of the modified value of a byte array.
 * @example
 * ```ts
 * import { IntegerModificationFactory, ModifiableByteArray, ModifiableLengthField } from "@swage/modvar-core";
 *
 * const length = new ModifiableLengthField(new ModifiableByteArray(Uint8Array.of(1, 2, 3)));
 * length.addModification(IntegerModificationFactory.add(1));
 * console.log(length.originalValue, length.value); // => 3 4
 * ```
 */
export class ModifiableLengthField extends ModifiableInteger {
  /** A copy of the length field shares it. */
  readonly ref: ModifiableByteArray;

  constructor(ref: ModifiableByteArray, ...modifications: readonly VariableModification<"Integer", number>[]) {
    super(undefined, ...modifications);
    if (!(ref instanceof ModifiableByteArray))
      throw new TypeError(`a ModifiableLengthField needs a ModifiableByteArray, but got ${showValue(ref)}`);
    this.ref = ref;
  }

  override get originalValue(): number | undefined {
    return this.currentOriginal();
  }

  override set originalValue(_value: number | undefined) {
    throw new TypeError("the original of a ModifiableLengthField is the length of its ref, and cannot be set");
  }

  /** The byte arrays must be equal too. */
  override equals(other: unknown): boolean {
    return super.equals(other) && this.ref.equals((other as ModifiableLengthField).ref);
  }

  protected override currentOriginal(): number | undefined {
    return this.ref.value?.length;
  }

  protected override createBlank(): this {
    return new (this.constructor as new (ref: ModifiableByteArray) => this)(this.ref);
  }

  static {
    recognizeCopies(ModifiableLengthField, "ModifiableLengthField");
  }
}
