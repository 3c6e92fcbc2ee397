import type { TestModel } from "../model/test-model.js";

/** Per parameter and value: its weight as a fraction of the parameter's heaviest. All are 1 without weights. */
export type Shares = readonly (readonly number[])[];

/** Absence is no value, so it weighs as much as the parameter's values do on average, and moves no row. */
export function sharesOf(model: TestModel): Shares {
  const conditional = new Set(model.conditionalParameters);
  return model.parameterSizes.map((size, parameter) => {
    const weights = Array.from({ length: size }, (_, value) => model.getWeight(parameter, value));
    if (conditional.has(parameter) && size > 1) {
      const mean = weights.slice(0, -1).reduce((a, b) => a + b) / (size - 1);
      weights[size - 1] = model.getWeight(parameter, size - 1, mean);
    }
    const heaviest = weights.reduce((a, b) => Math.max(a, b));
    return weights.map((weight) => (heaviest > 0 ? weight / heaviest : 1));
  });
}

/** Tracks how often each value is used, against its share. */
export class ValueBalance {
  readonly #shares: Shares;
  readonly #uses: Int32Array[];

  constructor(shares: Shares) {
    this.#shares = shares;
    this.#uses = shares.map(({ length }) => new Int32Array(length));
  }

  use(parameter: number, value: number, times = 1): void {
    this.#uses[parameter][value] += times;
  }

  /** Lowest for the value that lags furthest behind its share. */
  loadOf(parameter: number, value: number): number {
    return (this.#uses[parameter][value] + 1) / this.#shares[parameter][value];
  }
}
