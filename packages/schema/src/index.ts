export { type Example, fromSchema, type SchemaModel } from "./from-schema.js";
export type { SchemaOptions } from "./sources/options.js";
