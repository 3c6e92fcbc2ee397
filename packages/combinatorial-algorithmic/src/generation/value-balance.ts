import type { TestModel } from "../model/test-model.js";

/** Tracks how often each value is used, against its share: by weight, or equal where a parameter has no weights. */
export class ValueBalance {
  /** Per parameter and value: its weight as a fraction of the parameter's heaviest. */
  readonly #shares: number[][];
  readonly #uses: Int32Array[];

  constructor(model: TestModel) {
    this.#shares = model.parameterSizes.map((size, parameter) => {
      const weights = Array.from({ length: size }, (_, value) => model.getWeight(parameter, value));
      const heaviest = weights.reduce((a, b) => Math.max(a, b));
      return weights.map((weight) => (heaviest > 0 ? weight / heaviest : 1));
    });
    this.#uses = model.parameterSizes.map((size) => new Int32Array(size));
  }

  use(parameter: number, value: number): void {
    this.#uses[parameter][value]++;
  }

  /** Lowest for the value that lags furthest behind its share. */
  loadOf(parameter: number, value: number): number {
    return (this.#uses[parameter][value] + 1) / this.#shares[parameter][value];
  }

  /** Highest for a row of the heaviest values. All rows weigh the same in a model without weights. */
  weightOf(row: Int32Array): number {
    return row.reduce((sum, value, parameter) => sum + this.#shares[parameter][value], 0);
  }
}
