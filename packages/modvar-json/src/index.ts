export { FormatError } from "@swage/modvar-core";
export { documentFromJson, fromJson, type ReadOptions } from "./read.js";
export { type CustomVariableClass, type FieldSchema, Registry, type RegistryOptions } from "./registry.js";
export { jsonSchema } from "./schema.js";
export { toJson, type WriteOptions } from "./write.js";
