import { recognizeCopies } from "../variable/copies.js";
import { BOOLEAN } from "../variable/field-type.js";
import { ModifiableVariable } from "../variable/modifiable-variable.js";
import type { ModificationKind, ValueType, VariableModification } from "../variable/modification.js";
import { Catalogue, type ModificationFactory } from "./catalogue.js";

/** True or false. */
export class ModifiableBoolean extends ModifiableVariable<"Boolean", boolean> {
  static readonly valueType: ValueType<"Boolean", boolean> = { name: "Boolean", field: BOOLEAN };

  static {
    recognizeCopies(ModifiableBoolean, "ModifiableBoolean");
  }
}

export interface BooleanFactory extends ModificationFactory<"Boolean", boolean> {
  toggle(): VariableModification<"Boolean", boolean>;
}

const catalogue = new Catalogue(ModifiableBoolean.valueType);

/** Makes modifications for a `ModifiableBoolean`. */
export const BooleanModificationFactory: BooleanFactory = {
  ...catalogue.common(),
  toggle: catalogue.nullary("Toggle", (value) => !value),
};

export const BOOLEAN_KINDS: readonly ModificationKind[] = catalogue.kinds;
