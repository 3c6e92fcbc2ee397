import type { CompleteTestModel, TestInputGroup } from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import type { IllegalRow } from "../inspection/given-rows.js";
import type { Translation } from "../translation/translate.js";
import { baseChoiceWarnings, forBaseChoice } from "./base-choice.js";
import { Extension } from "./extension.js";
import type { GenerateOptions } from "./options.js";
import { warningsOf } from "./plan-warnings.js";

/** The rows of one group, in the order in which to run them. */
export interface PlannedGroup extends Pick<TestInputGroup, "model" | "rows"> {
  /** So many of the first rows come from the suite that was extended. */
  readonly keptCount: number;
}

/** A suite on integers, group by group: what `generate` names and `run` starts from. */
export interface Plan {
  /** The groups that have rows. */
  readonly groups: readonly PlannedGroup[];
  readonly warnings: readonly string[];
}

/** Knows what to generate for a model under some options, and makes a plan of the result. */
export class Planner {
  readonly integerModel: CompleteTestModel;
  /** Those of the suite to extend. */
  readonly illegalRows: readonly IllegalRow[];
  readonly #translation: Translation;
  readonly #extension: Extension | undefined;
  readonly #warnings: readonly string[];

  constructor(
    translation: Translation,
    { strength, baseChoice, extend }: Pick<GenerateOptions<object>, "strength" | "baseChoice" | "extend">,
  ) {
    const own = strength === undefined ? translation : translation.atStrength(["options", "strength"], strength);
    this.#translation = baseChoice ? forBaseChoice(own) : own;
    this.#warnings = baseChoice ? baseChoiceWarnings(own) : [];
    this.#extension = extend === undefined ? undefined : new Extension(this.#translation, extend as readonly AnyRow[]);
    this.integerModel = this.#extension?.model ?? this.#translation.integerModel;
    this.illegalRows = this.#extension?.illegalRows ?? [];
  }

  /** @param generated The groups of `integerModel`. */
  planOf(generated: readonly TestInputGroup[]): Plan {
    const groups = generated.map((group): PlannedGroup => {
      const [kept, added] = this.#extension?.split(group) ?? [[], group.rows];
      return { model: group.model, rows: [...kept, ...added], keptCount: kept.length };
    });
    const warnings = [...this.#warnings, ...warningsOf(this.#translation, generated)];
    return { groups: groups.filter(({ rows }) => rows.length > 0), warnings };
  }
}
