export { BooleanModificationFactory, ModifiableBoolean } from "./built-in/boolean.js";
export { ByteArrayModificationFactory, ModifiableByteArray } from "./built-in/byte-array.js";
export { LegacyByteArrayModificationFactory, type PayloadOptions } from "./built-in/legacy-byte-array.js";
export { ModifiableLengthField } from "./built-in/length-field.js";
export {
  BigIntegerModificationFactory,
  ByteModificationFactory,
  IntegerModificationFactory,
  LongModificationFactory,
  ModifiableBigInteger,
  ModifiableByte,
  ModifiableInteger,
  ModifiableLong,
} from "./built-in/numbers.js";
export { ModifiableString, StringModificationFactory } from "./built-in/string.js";
export * as DataConverter from "./bytes/data-converter.js";
export { boundaryModifications, randomModification } from "./choice/choice.js";
export { FormatError } from "./format/source.js";
export { applyModifications, type StoredVariable } from "./holder/apply.js";
export { type HeldVariable, listVariables, resetVariables } from "./holder/holder.js";
export { declareProperties, type ModifiableVariableProperty } from "./holder/property.js";
export { ModifiableVariable, type VariableClass } from "./variable/modifiable-variable.js";
export { VariableModification } from "./variable/modification.js";
