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
    for (const [span] of rules) this.add(["constraints", span.citation], span);
    return Object.fromEntries(rules.map(([span, rule]) => [span.citation, rule]));
  }

  /** `defineModel`, with lines in place of paths in its faults. */
  define(definition: AnyDefinition): Model {
    try {
      return defineModel(definition);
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
