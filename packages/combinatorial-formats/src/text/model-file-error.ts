/** A place in a text. Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A model file that cannot be used. The message starts with `file:line:column`, or with the file alone. */
export class ModelFileError extends Error {
  override readonly name: string = "ModelFileError";
  readonly fileName: string;
  /** Absent if the fault is in the file as a whole. */
  readonly position: Position | undefined;
  /** The message without the place. */
  readonly reason: string;

  constructor(fileName: string, position: Position | undefined, reason: string, options?: ErrorOptions) {
    super(`${fileName}${position ? `:${position.line}:${position.column}` : ""}: ${reason}`, options);
    this.fileName = fileName;
    this.position = position;
    this.reason = reason;
  }
}

/** Hears of a mistake in a file that can be read past. */
export type Warn = (warning: ModelFileError) => void;

export function raise(warning: ModelFileError): never {
  throw warning;
}
