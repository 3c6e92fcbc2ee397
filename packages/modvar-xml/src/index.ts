export { FormatError } from "@swage/modvar-core";
export type { Dialect } from "./dialect.js";
export { variablesFromXml, type XmlVariable } from "./list.js";
export { fromXml, modificationsFromXml, type ReadOptions } from "./read.js";
export { toXml, type WriteOptions } from "./write.js";
