import type { VariableClass } from "../variable/modifiable-variable.js";
import type { ModificationKind } from "../variable/modification.js";
import { BOOLEAN_KINDS, ModifiableBoolean } from "./boolean.js";
import { BYTE_ARRAY_KINDS, ModifiableByteArray } from "./byte-array.js";
import { ModifiableLengthField } from "./length-field.js";
import { ModifiableBigInteger, ModifiableByte, ModifiableInteger, ModifiableLong, NUMBER_KINDS } from "./numbers.js";
import { ModifiableString, STRING_KINDS } from "./string.js";

/** By their names in files. A bundler may rename the classes themselves. */
export const BUILT_IN_CLASSES: ReadonlyMap<string, VariableClass> = new Map(
  Object.entries({
    ModifiableInteger,
    ModifiableLong,
    ModifiableByte,
    ModifiableBigInteger,
    ModifiableBoolean,
    ModifiableByteArray,
    ModifiableString,
    ModifiableLengthField,
  }),
);

/** The modifications of the newest release of the Java library. */
export const NEWEST_KINDS: readonly ModificationKind[] = [
  ...NUMBER_KINDS,
  ...BOOLEAN_KINDS,
  ...BYTE_ARRAY_KINDS,
  ...STRING_KINDS,
];
