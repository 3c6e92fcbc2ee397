import { recognizeCopies } from "./copies.js";
import { checked, copyOf, isSame, MAX_LENGTH, showValue } from "./field-type.js";
import { inspectAs, type ValueType, VariableModification } from "./modification.js";

/** The most modifications that one variable may have. */
export const MAX_MODIFICATIONS = 1000;
/** The most bytes or code units that all the steps of one read may make together. */
const MAX_READ_LENGTH = 16 * MAX_LENGTH;

/** A class of variables. */
export interface VariableClass<Variable extends ModifiableVariable = ModifiableVariable> {
  readonly name: string;
  readonly prototype: Variable;
  readonly valueType: ValueType<Variable["typeName"]>;
}

/**
 * A value that a test can alter. The code under test sets the original and reads `value`, which is the original after
 * each modification in turn. Modifications can be added before the original is known, and stay when it is replaced.
 */
export abstract class ModifiableVariable<Name extends string = string, Value = unknown> {
  readonly #type: ValueType<Name>;
  #original: Value | undefined;
  #expected: Value | undefined;
  #modifications: readonly VariableModification<Name, Value>[] = Object.freeze([]);
  /** The same again, because a frozen array is slower to read. */
  #steps: VariableModification<Name, Value>["modify"][] = [];

  constructor(originalValue?: Value, ...modifications: readonly VariableModification<Name, Value>[]) {
    this.#type = (new.target as unknown as VariableClass).valueType as ValueType<Name>;
    this.#original = this.#checked("the original value", originalValue);
    this.modifications = modifications;
  }

  /** The type of the modifications that it takes, such as "Integer". */
  get typeName(): Name {
    return this.#type.name;
  }

  /** Bytes are copied on the way in and out, so nothing but this setter changes an original. */
  get originalValue(): Value | undefined {
    return this.#copy(this.#original);
  }

  set originalValue(value: Value | undefined) {
    this.#original = this.#checked("the original value", value);
  }

  /**
   * Worked out anew on each read. There is none without an original, whatever the modifications are.
   * @throws RangeError if it would be too large.
   */
  get value(): Value | undefined {
    let value = this.currentOriginal();
    if (value === undefined) return undefined;
    const steps = this.#steps;
    if (typeof value === "number") {
      for (let i = 0; i < steps.length; i++) value = steps[i](value);
      return value;
    }
    let length = 0;
    for (const step of steps) {
      value = step(value);
      length += (value as { length?: number }).length ?? 0;
      if (length > MAX_READ_LENGTH)
        throw new RangeError(`the modifications of one read may make ${MAX_READ_LENGTH} bytes or characters in all`);
    }
    return this.#copy(value);
  }

  /** First to last. Assign `[]` to clear them. */
  get modifications(): readonly VariableModification<Name, Value>[] {
    return this.#modifications;
  }

  set modifications(modifications: readonly VariableModification<Name, Value>[]) {
    if (modifications.length > MAX_MODIFICATIONS)
      throw new RangeError(`a variable may have at most ${MAX_MODIFICATIONS} modifications`);
    for (const modification of modifications) {
      const isModification = modification instanceof VariableModification;
      if (isModification && modification.kind.typeName === this.typeName) continue;
      const given = isModification ? `the ${modification.kind.name}` : showValue(modification);
      throw new TypeError(
        `a ${this.constructor.name} takes modifications of the type ${this.typeName}, and not ${given}`,
      );
    }
    this.#modifications = Object.freeze([...modifications]);
    this.#steps = modifications.map(({ modify }) => modify);
  }

  addModification(modification: VariableModification<Name, Value>): this {
    this.modifications = [...this.#modifications, modification];
    return this;
  }

  /** What `validateAssertions` expects the value to be. */
  get assertEquals(): Value | undefined {
    return this.#copy(this.#expected);
  }

  set assertEquals(value: Value | undefined) {
    this.#expected = this.#checked("assertEquals", value);
  }

  /** Whether the modified value is the expected one. True if none is expected. */
  validateAssertions(): boolean {
    return this.#expected === undefined || isSame(this.value, this.#expected);
  }

  /** Whether the value differs from the original. Adding 0 does not modify it. */
  get isOriginalValueModified(): boolean {
    return !isSame(this.value, this.currentOriginal());
  }

  /** A variable with the same original, modifications and assertion, which can then be changed by itself. */
  createCopy(): this {
    const copy = this.createBlank();
    copy.#original = this.#original;
    copy.#expected = this.#expected;
    copy.modifications = this.#modifications;
    return copy;
  }

  /** Whether the other is of the same class and has the same modified value, however that came about. */
  equals(other: unknown): boolean {
    if (!(other instanceof ModifiableVariable)) return false;
    const isSameClass = other instanceof this.constructor && (this as object) instanceof other.constructor;
    return isSameClass && isSame(other.value, this.value);
  }

  /** Such as `ModifiableInteger(30 → add(20) → 50)`. */
  toString(): string {
    const shown = (read: () => unknown): string => {
      try {
        return showValue(read());
      } catch (error) {
        return `[${(error as Error).message}]`;
      }
    };
    const steps = this.#steps.length > 0 ? [...this.#modifications, shown(() => this.value)] : [];
    const assertion = this.#expected === undefined ? "" : `, expects ${showValue(this.#expected)}`;
    return `${this.constructor.name}(${[shown(() => this.currentOriginal()), ...steps].join(" → ")}${assertion})`;
  }

  static {
    recognizeCopies(ModifiableVariable, "ModifiableVariable");
    inspectAs(ModifiableVariable.prototype, String);
  }

  /** The original, uncopied. */
  protected currentOriginal(): Value | undefined {
    return this.#original;
  }

  protected createBlank(): this {
    return new (this.constructor as new () => this)();
  }

  /** The value, for a conversion that has no meaning without one. */
  protected get requiredValue(): Value {
    const { value } = this;
    if (value === undefined) throw new RangeError(`the ${this.constructor.name} has no original value`);
    return value;
  }

  #checked(what: string, value: Value | undefined): Value | undefined {
    return value === undefined
      ? undefined
      : (checked(`${what} of a ${this.constructor.name}`, this.#type.field, value) as Value);
  }

  #copy(value: Value | undefined): Value | undefined {
    return value === undefined ? undefined : (copyOf(this.#type.field, value) as Value);
  }
}
