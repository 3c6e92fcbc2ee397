import type { ModelError, ModelPath } from "@swage/combinatorial-model";
import { ModelFileError } from "./model-file-error.js";
import type { Span } from "./span.js";

/** Where in a file each part of a model's definition came from, so that a fault in the model can point into the file. */
export class SourceMap {
  readonly #fileName: string;
  readonly #spans = new Map<string, Span>();

  constructor(fileName: string) {
    this.#fileName = fileName;
  }

  add(path: ModelPath, span: Span): void {
    this.#spans.set(JSON.stringify(path), span);
  }

  /** The same fault, with lines in place of paths. */
  locate(fault: ModelError): ModelFileError {
    if (fault.cause instanceof ModelFileError) return fault.cause;
    const culprits = fault.culprits
      .flatMap(({ path }) => this.#spanOf(path) ?? [])
      .map((span) => `\n  ${this.#fileName}:${span.line}:${span.column}: ${span.excerpt}`);
    const reason = `${fault.reason}${culprits.join("")}`;
    const options = { cause: fault };
    return (
      this.#spanOf(fault.path)?.error(reason, options) ?? new ModelFileError(this.#fileName, undefined, reason, options)
    );
  }

  /** The span of the nearest part that holds `path`. */
  #spanOf(path: ModelPath): Span | undefined {
    return path.length === 0 ? undefined : (this.#spans.get(JSON.stringify(path)) ?? this.#spanOf(path.slice(0, -1)));
  }
}
