import {
  type AnyRow,
  completeRow,
  defineModel,
  generate,
  isPossible,
  type Model,
  type Rule,
  weighted,
} from "@swage/combinatorial-model";
import type { Demand } from "./orders.js";
import type { Parameters } from "./parameters.js";
import { isNegative, type RuleMaker, type ValueIn } from "./rules.js";

/** The position of each parameter's value, by the parameter's position. It may lack some. */
export type Cells = Readonly<Record<number, number>>;

/** Rows, and how many combinations were asked of them. */
export interface Covering {
  readonly rows: Cells[];
  readonly countTuples: () => number;
}

export interface Effort {
  readonly seed: number;
  readonly effort: "fast" | "default";
}

const VALUE_IN: ValueIn = (row, parameter) => row[parameter] as number;

/** The rows that some rules allow, over a PICT model's parameters. */
export class Space {
  readonly parameters: Parameters;
  readonly rules: ReadonlyMap<string, RuleMaker>;
  readonly #effort: Effort;
  readonly #model: Model;

  /** @throws ModelError if there is no such row. */
  constructor(parameters: Parameters, rules: ReadonlyMap<string, RuleMaker>, effort: Effort) {
    this.parameters = parameters;
    this.rules = rules;
    this.#effort = effort;
    this.#model = this.#modelOf(
      this.valuesOf([...parameters.list.keys()]),
      this.rulesOver(VALUE_IN),
      [{ members: [0], strength: 1 }],
      [],
    );
  }

  allows(cells: Cells): boolean {
    return isPossible(this.#model, cells);
  }

  complete(cells: Cells, wishes?: Iterable<Cells>): Cells | undefined {
    return completeRow(this.#model, cells, wishes) as Cells | undefined;
  }

  /** The seeds must be possible. They come first. */
  cover(demands: readonly Demand[], seeds: readonly Cells[]): Covering {
    return this.coverWith(this.#model.definition.parameters, this.rulesOver(VALUE_IN), demands, seeds);
  }

  /** The same, for a model with other parameters than these. They too are named by numbers. */
  coverWith(
    parameters: Model["definition"]["parameters"],
    constraints: Record<string, Rule<AnyRow>>,
    demands: readonly Demand[],
    seeds: readonly Cells[],
  ): Covering {
    const suite = generate(this.#modelOf(parameters, constraints, demands, seeds), this.#effort);
    return { rows: suite.rows as Cells[], countTuples: () => suite.stats.tuples - suite.stats.impossibleTuples };
  }

  valuesOf(positions: readonly number[]): Record<number, unknown[]> {
    return Object.fromEntries(
      positions.map((p) => [p, this.parameters.list[p].values.map(({ weight }, value) => weighted(value, weight))]),
    );
  }

  rulesOver(valueIn: ValueIn): Record<string, Rule<AnyRow>> {
    return Object.fromEntries(Array.from(this.rules, ([name, make]) => [name, make(valueIn)]));
  }

  #modelOf(
    parameters: Model["definition"]["parameters"],
    constraints: Record<string, Rule<AnyRow>>,
    demands: readonly Demand[],
    seeds: readonly Cells[],
  ): Model {
    const strengthGroups = demands.map(({ members, strength }) => ({ parameters: members.map(String), strength }));
    return defineModel({
      parameters,
      constraints,
      strength: 0,
      strengthGroups,
      seeds: seeds.map((combination) => ({ combination })),
    });
  }
}

/** The rule that at most this many inputs have a negative value. It grows with the inputs, and not with their pairs. */
export function negativesAtMost(count: 0 | 1, parameters: Parameters): RuleMaker {
  const candidates = parameters.inputs.filter((p) => parameters.list[p].values.some((value) => value.isNegative));
  return (valueIn) => {
    const within = (part: readonly number[]): { none: Rule<AnyRow>; one: Rule<AnyRow> } => {
      if (part.length <= 1)
        return { none: { all: part.map((p) => ({ not: isNegative(parameters, p)(valueIn) })) }, one: { all: [] } };
      const [left, right] = [part.slice(0, part.length >> 1), part.slice(part.length >> 1)].map(within);
      return {
        none: { all: [left.none, right.none] },
        one: { all: [left.one, right.one, { any: [left.none, right.none] }] },
      };
    };
    const { none, one } = within(candidates);
    return count === 0 ? none : one;
  };
}
