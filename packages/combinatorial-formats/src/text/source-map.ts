import {
  type AnyDefinition,
  type AnyRow,
  defineModel,
  type Model,
  ModelError,
  type ModelPath,
  type Rule,
} from "@swage/combinatorial-model";
import { ModelFileError } from "./model-file-error.js";
import { keepNotes } from "./notes.js";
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

  /** Constraints under their citations, so that whatever names one points into the file. */
  nameRules(rules: readonly (readonly [Span, Rule<AnyRow>])[]): Record<string, Rule<AnyRow>> {
    const named = new Map<string, Rule<AnyRow>>();
    for (const [span, rule] of rules) {
      // Two rules can come from one place, and be cut short to the same text.
      const name = named.has(span.citation) ? `${span.citation} (${named.size + 1})` : span.citation;
      named.set(name, rule);
      this.add(["constraints", name], span);
    }
    return Object.fromEntries(named);
  }

  /** `defineModel`, with lines in place of paths in its faults. The parameters' order becomes that of the columns. */
  define(
    parameters: readonly (readonly [name: string, values: readonly unknown[]])[],
    rest: Omit<AnyDefinition, "parameters">,
  ): Model {
    try {
      const model = defineModel({ parameters: Object.fromEntries(parameters), ...rest });
      keepNotes(model, { columns: parameters.map(([name]) => name) });
      return model;
    } catch (fault) {
      throw fault instanceof ModelError ? this.#locate(fault) : fault;
    }
  }

  #locate(fault: ModelError): ModelFileError {
    if (fault.cause instanceof ModelFileError) return fault.cause;
    const culprits = fault.culprits
      .flatMap(({ path }) => this.#spanOf(path) ?? [])
      .map((span) => `\n  ${span.citation}`);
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
