export { type ReadOptions, readModel } from "./read-model.js";
export { MAX_FILE_SIZE } from "./text/decode.js";
export { ModelFileError, type Position } from "./text/model-file-error.js";
export { writeSuite } from "./write-suite.js";
