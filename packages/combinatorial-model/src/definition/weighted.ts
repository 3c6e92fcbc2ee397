import type { AnyValue } from "./any-value.js";

const BRAND = Symbol.for("swage.weighted");

/** A value with a weight. Rows hold the value itself. */
export class Weighted<Value> {
  readonly weight: number;
  /** Private, so that the type checker does not take a user's own `{ value, weight }` for one of these. */
  readonly #value: Value;

  constructor(value: Value, weight: number) {
    this.#value = value;
    this.weight = weight;
    Object.defineProperty(this, BRAND, { value: true });
  }

  get value(): Value {
    return this.#value;
  }
}

/** It also knows one from another copy of this package, as a model that the command loads may have. */
export function isWeighted(entry: unknown): entry is Weighted<unknown> {
  return typeof entry === "object" && entry !== null && Object.hasOwn(entry, BRAND);
}

/**
 * Gives a value a weight other than 1. Where coverage leaves a choice, values are used in proportion to their
 * weights, and rows with heavier values come first. A value of weight 0 is used only where it has to be.
 * @example
 * ```ts
 * import { defineModel, generate, weighted } from "@swage/combinatorial-model";
 *
 * const model = defineModel({ parameters: { page: [1, 2, 3, 4], locale: [weighted("en", 3), "tr"] }, strength: 1 });
 * console.log(generate(model).rows.map(({ locale }) => locale)); // => [ 'en', 'en', 'en', 'tr' ]
 * ```
 */
export function weighted<const Value extends AnyValue>(value: Value, weight: number): Weighted<Value> {
  return new Weighted(value, weight);
}
