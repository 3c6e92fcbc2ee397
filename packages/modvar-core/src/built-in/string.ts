import { recognizeCopies } from "../variable/copies.js";
import { INT32, STRING } from "../variable/field-type.js";
import { ModifiableVariable } from "../variable/modifiable-variable.js";
import type { ModificationKind, ValueType, VariableModification } from "../variable/modification.js";
import { Catalogue, type ModificationFactory } from "./catalogue.js";
import { spliceText } from "./splicing.js";

const QUESTION_MARK = 0x3f;

/** A string. Positions count UTF-16 code units, so a modification can split a surrogate pair. */
export class ModifiableString extends ModifiableVariable<"String", string> {
  static readonly valueType: ValueType<"String", string> = { name: "String", field: STRING };

  /** The value in ISO-8859-1, with a question mark for each character that has no place there. */
  getByteArray(): Uint8Array {
    return Uint8Array.from(this.requiredValue, (character) =>
      character > "\xff" ? QUESTION_MARK : character.charCodeAt(0),
    );
  }

  static {
    recognizeCopies(ModifiableString, "ModifiableString");
  }
}

/** A negative position counts back from the end, and stops at the start. */
export interface StringFactory extends ModificationFactory<"String", string> {
  append(text: string): VariableModification<"String", string>;
  prepend(text: string): VariableModification<"String", string>;
  /** A position past the end appends. */
  insert(text: string, position: number): VariableModification<"String", string>;
  /** A position past the end wraps around. It stops deleting at the end. */
  delete(position: number, count: number): VariableModification<"String", string>;
}

const catalogue = new Catalogue(ModifiableString.valueType);
const insert = catalogue.define(
  "InsertValue",
  { insertValue: STRING, startPosition: INT32 },
  ({ insertValue, startPosition: at }) =>
    (value) =>
      spliceText(value, at < 0 ? Math.max(0, value.length + at) : Math.min(at, value.length), 0, insertValue),
);
const remove = catalogue.define(
  "Delete",
  { count: INT32, startPosition: INT32 },
  ({ count, startPosition: at }) =>
    (value) =>
      spliceText(value, at < 0 ? Math.max(0, value.length + at) : at % Math.max(1, value.length), count),
);

/** Makes modifications for a `ModifiableString`. */
export const StringModificationFactory: StringFactory = {
  ...catalogue.common(),
  append: catalogue.unary(
    "AppendValue",
    "appendValue",
    STRING,
    (text) => (value) => spliceText(value, value.length, 0, text),
  ),
  prepend: catalogue.unary("PrependValue", "prependValue", STRING, (text) => (value) => spliceText(value, 0, 0, text)),
  insert: (insertValue, startPosition) => insert({ insertValue, startPosition }),
  delete: (startPosition, count) => remove({ count, startPosition }),
};

export const STRING_KINDS: readonly ModificationKind[] = catalogue.kinds;
