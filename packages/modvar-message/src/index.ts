export type { Field, FieldKind } from "./codec/codec.js";
export type { Decoded, Layout, ValueOf } from "./codec/layout.js";
export { type DecodedField, ParseError } from "./codec/reader.js";
export { bytes } from "./layouts/bytes.js";
export { type IntegerLayout, type IntegerOptions, int, uint } from "./layouts/integers.js";
export { list, type VectorOptions, vector } from "./layouts/sequences.js";
export { optional, struct } from "./layouts/struct.js";
export { type VariantOptions, variant } from "./layouts/variant.js";
export { Message } from "./message.js";
