// Base-choice coverage, by Ammann and Offutt: a base row, and for each other value a row that differs from it in that
// value alone. The rows become seeds of a model of strength 1, which they already cover.
import { checkInteger } from "../argument-checks.js";
import { ConstraintSystem, type PartialRow } from "../constraints/constraint-system.js";
import type { CompleteTestModel } from "../model/complete-test-model.js";
import { groupRules } from "../model/group-rules.js";
import { PrimitiveSeed } from "../model/primitive-seed.js";
import { POSITIVE_TESTS_ID } from "../model/test-model.js";
import { NO_VALUE, type ShortTuple, shorten } from "../tuples/tuple.js";
import { checkBaseChoiceCapacity } from "./capacity.js";

/**
 * The model whose suite is the base-choice suite of `model`. Its strengths and strength groups do not apply. Where the
 * rules need more cells to change with a value, none changes that could stay. Each error gets a row for each value
 * that can make it.
 * @param baseChoices Per parameter: its base values. With several, there are as many base rows. With none, it is its
 * heaviest value, or its first, that the rules allow.
 * @throws ModelTooLargeError if the suite would not fit in memory.
 */
export function baseChoiceModel(
  model: CompleteTestModel,
  baseChoices: readonly (readonly number[] | undefined)[] = [],
): CompleteTestModel {
  const { parameterSizes: sizes, errorConstraints, seedsMap } = model;
  checkBaseChoiceCapacity(sizes);
  const choices = sizes.map((_, p) => baseChoices[p] ?? []);
  for (const [p, values] of choices.entries())
    for (const value of values) checkInteger(`a base choice of parameter ${p}`, value, 0, sizes[p] - 1);
  const covered = [...sizes.keys()].filter((p) => !model.auxiliaryParameters.includes(p));
  const positive = new BaseChoiceRows(model, POSITIVE_TESTS_ID, choices);
  const seeds = new Map(seedsMap);
  if (positive.isPossible) seeds.set(POSITIVE_TESTS_ID, positive.seedsFor(positive.baseRows(), covered));
  for (const { id, involvedParameters } of errorConstraints) {
    const negative = new BaseChoiceRows(model, id, choices);
    if (negative.isPossible) seeds.set(id, negative.seedsFor(negative.baseRows().slice(0, 1), involvedParameters));
  }
  return model.with({
    positiveTestingStrength: positive.isPossible ? 1 : 0,
    negativeTestingStrength: 0,
    negativeStrengths: new Map(
      errorConstraints.map(({ id, involvedParameters: { length } }) => [id, { errorStrength: Math.min(1, length) }]),
    ),
    mixedStrengthGroups: new Map(),
    seeds,
  });
}

/** The rows of one group. */
class BaseChoiceRows {
  readonly #system: ConstraintSystem;
  readonly #choices: readonly (readonly number[])[];
  /** Per parameter: its values but absence, heaviest first. */
  readonly #values: readonly (readonly number[])[];
  readonly #seeds: readonly PrimitiveSeed[];

  constructor(model: CompleteTestModel, groupId: number, choices: readonly (readonly number[])[]) {
    const conditional = new Set(model.conditionalParameters);
    this.#system = new ConstraintSystem(model.parameterSizes, groupRules(model, groupId));
    this.#choices = choices;
    this.#values = model.parameterSizes.map((size, p) =>
      Array.from({ length: conditional.has(p) ? size - 1 : size }, (_, value) => value).sort(
        (a, b) => model.getWeight(p, b) - model.getWeight(p, a),
      ),
    );
    this.#seeds = model.seedsMap.get(groupId) ?? [];
  }

  get isPossible(): boolean {
    return this.#system.isSatisfiable;
  }

  /** Row i has each parameter's base choice i, as far as the rules allow. What was chosen goes before what was not. */
  baseRows(): Int32Array[] {
    const count = this.#choices.reduce((most, { length }) => Math.max(most, length), 1);
    return Array.from({ length: count }, (_, i) => {
      const row = this.#system.newRow();
      for (const [p, own] of this.#choices.entries()) this.#fix(row, p, [...own.slice(i), ...own]);
      for (const [p, values] of this.#values.entries()) this.#fix(row, p, values);
      return row.completion;
    });
  }

  /** The model's own seeds, the base rows, and a row for each value of `parameters` that those base rows lack. */
  seedsFor(bases: readonly Int32Array[], parameters: readonly number[]): PrimitiveSeed[] {
    const seeds = new Map<string, PrimitiveSeed>();
    const add = (row: Int32Array | undefined, priority?: number): void => {
      if (row && !seeds.has(row.join()))
        seeds.set(row.join(), new PrimitiveSeed([...row], { mode: "exclusive", priority }));
    };
    // Base values could make one exclusive seed's row hold another, so those are left to the generator.
    const exclusive = this.#seeds.filter(({ mode }) => mode === "exclusive");
    for (const { combination, mode, priority } of this.#seeds)
      if (mode !== "exclusive") add(this.#nearest(bases, shorten(combination)), priority);
    for (const base of bases) add(base);
    for (const p of parameters) {
      for (const value of this.#values[p])
        if (!bases.some((base) => base[p] === value)) add(this.#nearest(bases, { parameters: [p], values: [value] }));
    }
    return [...exclusive, ...seeds.values()];
  }

  /** The row with `tuple` that differs least from one of the base rows, if it is possible. */
  #nearest(bases: readonly Int32Array[], tuple: ShortTuple): Int32Array | undefined {
    let [best, least]: [Int32Array | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const base of bases) {
      const row = this.#vary(base, tuple);
      const changes = row?.reduce((sum, value, p) => sum + Number(value !== base[p]), 0) ?? least;
      if (changes < least) [best, least] = [row, changes];
      if (!row || changes <= 1) break;
    }
    return best;
  }

  #vary(base: Int32Array, tuple: ShortTuple): Int32Array | undefined {
    const row = { cells: base.map(() => NO_VALUE), completion: base.slice() };
    if (!this.#system.steer(row, tuple)) return undefined;
    for (const [p, value] of base.entries()) if (row.completion[p] === value) row.cells[p] = value;
    for (const [i, p] of tuple.parameters.entries()) row.cells[p] = tuple.values[i];
    const changed = [...base.keys()].filter((p) => row.cells[p] === NO_VALUE);
    for (const p of changed) this.#fix(row, p, [base[p]]);
    for (const p of changed) this.#fix(row, p, [...this.#choices[p], ...this.#values[p]]);
    return row.completion;
  }

  /** Gives an open cell the first of `values` that the rules allow, if there is one. */
  #fix(row: PartialRow, parameter: number, values: readonly number[]): void {
    if (row.cells[parameter] !== NO_VALUE) return;
    const fits = (value: number): boolean => this.#system.steer(row, { parameters: [parameter], values: [value] });
    row.cells[parameter] = values.find(fits) ?? NO_VALUE;
  }
}
