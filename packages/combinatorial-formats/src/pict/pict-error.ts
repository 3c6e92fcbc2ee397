import { ModelFileError, type Position } from "../text/model-file-error.js";

/** The part of a PICT model that is at fault. It decides PICT's exit code. */
export type PictPart = "model" | "constraints" | "seeds";

/** A fault in a PICT model, or a warning about one. */
export class PictError extends ModelFileError {
  readonly part: PictPart;

  constructor(
    part: PictPart,
    { fileName, line, column }: { readonly fileName: string } & Partial<Position>,
    reason: string,
  ) {
    super(fileName, line === undefined ? undefined : { line, column: column ?? 1 }, reason);
    this.part = part;
  }
}
