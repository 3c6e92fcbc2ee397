// PICT prints two blocks: rows without a negative value, and then rows with one. The second covers all that is left,
// which includes what the rules allow only beside a negative value. The errors of a model do not ask for that, so each
// block is a model with a limit on the negative values.
import {
  type AnyDefinition,
  defineModel,
  generate,
  generateWithSubModels,
  isPossible,
  type Model,
  ModelError,
} from "@swage/combinatorial-model";
import { atMost } from "@swage/combinatorial-model/rules";
import { strengthGroupsOf, subModelsOf } from "./orders.js";
import type { ValueRow } from "./parameters.js";
import type { PictModel } from "./parse.js";
import { PictError } from "./pict-error.js";
import { isNegative } from "./rules.js";
import type { Translation } from "./translation.js";

/** How to cover a block. */
export interface Settings {
  /** How many parameters and sub-models are combined. */
  readonly order: number;
  /** The order of a sub-model that has none of its own. */
  readonly inheritedOrder: number;
  readonly seed: number;
  readonly effort: "fast" | "default";
}

/** Rows, and how many combinations were asked of them. */
export interface Covering {
  readonly rows: readonly ValueRow[];
  readonly countTuples: () => number;
}

/** The legal rows with at most so many negative values. */
export class Block {
  readonly #parsed: PictModel;
  readonly #settings: Settings;
  readonly #model: Model;

  /** @throws PictError if there is no such row. */
  constructor(parsed: PictModel, translation: Translation, settings: Settings, maxNegatives: 0 | 1) {
    const constraints = Object.fromEntries(translation.rules.map(([span, rule]) => [span.citation, rule]));
    const candidates = parsed.parameters.inputsWithNegatives;
    if (candidates.length > 0) {
      const negatives = candidates.map((p) => isNegative(parsed.parameters, translation.positionIn, p));
      const name = maxNegatives === 0 ? "no value is negative" : "at most one value is negative";
      constraints[name] = atMost(maxNegatives, negatives);
    }
    const coverage =
      parsed.subModels.length > 0 ? {} : { strength: 0, strengthGroups: strengthGroupsOf(parsed, settings.order) };
    this.#parsed = parsed;
    this.#settings = settings;
    this.#model = defineOrBlameRules(parsed.fileName, { parameters: translation.parameters, constraints, ...coverage });
  }

  allows(cells: ValueRow): boolean {
    return isPossible(this.#model, cells);
  }

  /** The seeds must be allowed. They come first. */
  cover(seeds: readonly ValueRow[]): Covering {
    const { order, inheritedOrder, seed, effort } = this.#settings;
    const model =
      seeds.length === 0
        ? this.#model
        : defineModel({ ...this.#model.definition, seeds: seeds.map((combination) => ({ combination })) });
    const subModels = subModelsOf(this.#parsed, inheritedOrder);
    if (subModels.length === 0) {
      const suite = generate(model, { seed, effort });
      return { rows: suite.rows as ValueRow[], countTuples: () => suite.stats.tuples - suite.stats.impossibleTuples };
    }
    const auxiliary = this.#parsed.parameters.list.filter(({ isResult }) => isResult).map(({ name }) => name);
    const suite = generateWithSubModels(model, { subModels, strength: order, auxiliary, seed, effort });
    return { rows: suite.rows as ValueRow[], countTuples: () => suite.possibleTuples };
  }
}

function defineOrBlameRules(fileName: string, definition: AnyDefinition): Model {
  try {
    return defineModel(definition);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const citations = error.culprits.map(({ path }) => path[1]);
    throw new PictError("constraints", { fileName }, [error.reason, ...citations].join("\n  "));
  }
}
