import type { Model } from "@swage/combinatorial-model";
import { readActs } from "./acts/read-acts.js";
import { decode } from "./text/decode.js";
import type { ModelFileError } from "./text/model-file-error.js";

/** How to read a model. */
export interface ReadOptions {
  /** What messages call the file. Default: "model". */
  readonly fileName?: string | undefined;
  /** Default: 2, or 1 for a lone parameter. */
  readonly strength?: number | undefined;
  /** Hears of each mistake that can be read past. Without it, such a mistake is thrown like any other. */
  readonly onWarning?: ((warning: ModelFileError) => void) | undefined;
}

/**
 * Reads a model in the ACTS text format, from its text or from the bytes of its file.
 * @throws ModelFileError with the place of the fault, if the text is malformed or the model allows no row.
 */
export function readModel(content: string | Uint8Array, options: ReadOptions = {}): Model {
  const { fileName = "model", strength, onWarning = raise } = options;
  return readActs(fileName, decode(fileName, content), strength, onWarning);
}

function raise(warning: ModelFileError): never {
  throw warning;
}
