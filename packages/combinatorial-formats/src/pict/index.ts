export { generatePict, type PictFile, type PictOptions, type PictOutput } from "./generate.js";
export type { PictSyntax } from "./parameters.js";
export { PictError, type PictPart } from "./pict-error.js";
