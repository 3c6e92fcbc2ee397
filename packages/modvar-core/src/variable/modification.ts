import { recognizeCopies } from "./copies.js";
import { checked, copyOf, type FieldType, isSame, showValue } from "./field-type.js";

/** Says what `console.log` shows for the instances of a class in Node. Elsewhere it does no harm. */
export function inspectAs<Instance extends object>(prototype: Instance, show: (instance: Instance) => string): void {
  Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), {
    value(this: Instance): string {
      return show(this);
    },
  });
}

/** The values of one type of variable, under its name: "Integer" for a `ModifiableInteger`. */
export interface ValueType<Name extends string = string, Value = unknown> {
  readonly name: Name;
  readonly field: FieldType<Value>;
}

/** The type of each operand, in the order in which they are stored. */
export type Fields<Operands> = { readonly [Key in keyof Operands]: FieldType<Operands[Key]> };

export type AnyOperands = Readonly<Record<string, unknown>>;

/** One operation on one type of variable. */
export class ModificationKind<Name extends string = string, Value = unknown, Operands = AnyOperands> {
  /** Such as "IntegerAddModification". */
  readonly name: string;
  readonly typeName: Name;
  readonly operation: string;
  readonly fields: Readonly<Record<string, FieldType>>;
  /** It is that of no other kind, but for the same built-in one in another copy of this package. */
  readonly identity: symbol;
  readonly #prepare: (operands: never) => unknown;

  /** @param prepare Makes the function that modifies a value. That must leave its argument and the operands as they are. */
  constructor(
    type: ValueType<Name, Value>,
    operation: string,
    fields: Fields<Operands>,
    prepare: (operands: Operands) => (value: Value) => Value,
    release?: "newest" | "legacy",
  ) {
    this.name = `${type.name}${operation}Modification`;
    this.identity = release ? Symbol.for(`swage.${release}.${this.name}`) : Symbol(this.name);
    this.typeName = type.name;
    this.operation = operation;
    this.fields = fields as Readonly<Record<string, FieldType>>;
    this.#prepare = prepare;
  }

  /** @throws RangeError if an operand is missing or out of range. */
  create(operands: Operands): VariableModification<Name, Value> {
    const entries = Object.entries(this.fields).map(([key, type]) => [
      key,
      checked(`the ${key} of ${this.name}`, type, (operands as AnyOperands)[key]),
    ]);
    const own: AnyOperands = Object.fromEntries(entries);
    return new VariableModification(
      this as unknown as ModificationKind<Name>,
      own,
      this.#prepare(own as never) as (value: Value) => Value,
    );
  }
}

/** A change to a value, such as "add 20". It never changes itself, so many variables can share it. */
export class VariableModification<Name extends string = string, Value = unknown> {
  readonly kind: ModificationKind<Name>;
  readonly #operands: AnyOperands;

  /** Use a factory, such as `IntegerModificationFactory`. */
  constructor(kind: ModificationKind<Name>, operands: AnyOperands, modify: (value: Value) => Value) {
    this.kind = kind;
    this.#operands = operands;
    this.modify = modify;
  }

  /** Gives the modified value, and leaves its argument as it is. */
  readonly modify: { bivariant(value: Value): Value }["bivariant"];

  /** A copy of the operands, under the names that they have in JSON and XML. */
  get operands(): AnyOperands {
    return Object.fromEntries(
      Object.entries(this.kind.fields).map(([key, type]) => [key, copyOf(type, this.#operands[key])]),
    );
  }

  equals(other: unknown): boolean {
    return (
      other instanceof VariableModification &&
      other.kind.identity === this.kind.identity &&
      isSame(other.operands, this.#operands)
    );
  }

  /** Such as `add(20)`, or `insertValue(bytesToInsert: <02 03>, startPosition: 1)`. */
  toString(): string {
    const entries = Object.entries(this.#operands);
    const operands = entries.map(([key, value]) => `${entries.length > 1 ? `${key}: ` : ""}${showValue(value)}`);
    return `${this.kind.operation.replace(/^./, (first) => first.toLowerCase())}(${operands.join(", ")})`;
  }

  static {
    recognizeCopies(VariableModification, "VariableModification");
    inspectAs(VariableModification.prototype, (modification) => `${modification.kind.typeName}.${modification}`);
  }
}
