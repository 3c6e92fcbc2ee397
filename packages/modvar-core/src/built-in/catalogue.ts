import { checked, type FieldType } from "../variable/field-type.js";
import { type Fields, ModificationKind, type ValueType, type VariableModification } from "../variable/modification.js";

/** The modifications that every type has. */
export interface ModificationFactory<Name extends string, Value> {
  /** Replaces the value. */
  explicitValue(value: Value): VariableModification<Name, Value>;
  /** Calls `modify` on each read. It cannot be written as JSON or XML. */
  callback(modify: (value: Value) => Value): VariableModification<Name, Value>;
}

const FUNCTION: FieldType<(value: never) => unknown> = {
  description: "a function",
  includes: (value): value is () => unknown => typeof value === "function",
};

/** Declares the modifications of one type, and so keeps the list of them that the formats read. */
export class Catalogue<Name extends string, Value> {
  readonly kinds: ModificationKind[] = [];
  readonly type: ValueType<Name, Value>;
  readonly #release: "newest" | "legacy";

  constructor(type: ValueType<Name, Value>, release: "newest" | "legacy" = "newest") {
    this.type = type;
    this.#release = release;
  }

  define<Operands>(
    operation: string,
    fields: Fields<Operands>,
    prepare: (operands: Operands) => (value: Value) => Value,
  ): (operands: Operands) => VariableModification<Name, Value> {
    const kind = new ModificationKind(this.type, operation, fields, prepare, this.#release);
    this.kinds.push(kind as unknown as ModificationKind);
    return (operands) => kind.create(operands);
  }

  /** Declares an operation whose only operand has this name. */
  unary<Operand>(
    operation: string,
    name: string,
    field: FieldType<Operand>,
    prepare: (operand: Operand) => (value: Value) => Value,
  ): (operand: Operand) => VariableModification<Name, Value> {
    const create = this.define<Record<string, Operand>>(operation, { [name]: field }, (operands) =>
      prepare(operands[name]),
    );
    return (operand) => create({ [name]: operand });
  }

  nullary(operation: string, modify: (value: Value) => Value): () => VariableModification<Name, Value> {
    const create = this.define(operation, {}, () => modify);
    return () => create({});
  }

  common(): ModificationFactory<Name, Value> {
    const { field, name } = this.type;
    const own = (what: string, value: unknown): Value => checked(what, field, value);
    const callback = new ModificationKind(this.type, "Callback", { callback: FUNCTION }, (operands) => {
      const modify = operands.callback as (value: Value) => unknown;
      return (value) => own(`the result of a callback for the type ${name}`, modify(own("a value", value)));
    });
    return {
      explicitValue: this.unary("ExplicitValue", "explicitValue", field, (operand) => () => own("a value", operand)),
      callback: (modify) => callback.create({ callback: modify }),
    };
  }
}
