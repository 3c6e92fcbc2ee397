// What a file format needs beside the main entry. Users of variables need none of it.
export { BUILT_IN_CLASSES, NEWEST_KINDS } from "../built-in/index.js";
export { LEGACY_KINDS, PAYLOAD_DEFAULTS } from "../built-in/legacy-byte-array.js";
export { pathTo } from "../holder/holder.js";
export { sharedMap } from "../variable/copies.js";
export {
  BIG_INTEGER,
  BOOLEAN,
  BYTES,
  checked,
  type FieldType,
  INT8,
  INT32,
  INT32_LIST,
  INT64,
  MAX_BITS,
  STRING,
  showValue,
} from "../variable/field-type.js";
export { MAX_MODIFICATIONS } from "../variable/modifiable-variable.js";
export { ModificationKind, type ValueType } from "../variable/modification.js";
export { unknownName } from "../variable/suggestion.js";
export { inNewestTerms, whyUnwritable } from "./equivalents.js";
export { type Place, placeAt, textOf } from "./source.js";
