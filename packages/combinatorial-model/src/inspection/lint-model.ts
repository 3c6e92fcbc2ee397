import { NO_VALUE } from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import { keepCaptions } from "../messages/captions.js";
import { ruleNameOf } from "../messages/model-error.js";
import { type Model, translationOf } from "../model.js";
import { type Conflict, findConflicts } from "./conflicts.js";
import { exclusionExplainerOf, groupOf, rulesAgainst } from "./groups.js";

/** What is likely to be a mistake in a model. A rule goes by its name, or else its place. */
export interface LintResult<Row = AnyRow, ErrorName extends string = string> {
  /** Whether all the lists are empty. */
  readonly passed: boolean;
  /** The values that no row can have, each with the rules that keep it out. */
  readonly deadValues: readonly {
    readonly parameter: string;
    readonly value: unknown;
    readonly rules: readonly string[];
  }[];
  /** The constraints that could all be removed, each with those that imply it. There are none for one that is always true. */
  readonly idleRules: readonly { readonly rule: string; readonly impliedBy: readonly string[] }[];
  /** The errors that nothing can make, whatever the other rules say. */
  readonly emptyErrors: readonly ErrorName[];
  /** The ways to make an error that cannot occur alone. `findConflicts` proposes repairs. */
  readonly conflicts: readonly Conflict<Row, ErrorName>[];
}

/**
 * Finds values that can never occur, rules that never matter, and errors that cannot occur alone.
 * @throws ModelError if the errors are too large, as for `findConflicts`.
 * @example
 * ```ts
 * import { defineModel, lintModel } from "@swage/combinatorial-model";
 *
 * const model = defineModel({
 *   parameters: { plan: ["free", "pro"], seats: [1, 50] },
 *   constraints: { small: ({ seats }) => seats < 10 },
 * });
 * console.log(lintModel(model).deadValues); // => [ { parameter: 'seats', value: 50, rules: [ 'small' ] } ]
 * ```
 */
export function lintModel<Row, ErrorName extends string>(model: Model<Row, ErrorName>): LintResult<Row, ErrorName> {
  const translation = translationOf(model);
  // This goes first, since it may refuse the model.
  const { conflicts } = findConflicts(model, { diagnosis: "none" });
  const { table, culpritOf, errorNames } = translation;
  const nameOf = (id: number): string => ruleNameOf(culpritOf(id));
  const open = table.names.map(() => NO_VALUE);
  const deadValues = table.names.flatMap((parameter, p) =>
    table.declaredValues[p].flatMap((value, position) => {
      const tuple = open.with(p, position);
      if (groupOf(translation, tuple)) return [];
      const dead = { parameter, value, rules: rulesAgainst(translation, tuple) };
      keepCaptions(dead, (key) => (key === "value" ? table.captionOf(p, position) : undefined));
      return [dead];
    }),
  );
  const idleRules = exclusionExplainerOf(translation)
    .findRedundancies()
    .filter(({ constraintId }) => culpritOf(constraintId).path[0] === "constraints")
    .map(({ constraintId, impliedBy }) => ({ rule: nameOf(constraintId), impliedBy: impliedBy.map(nameOf) }));
  const emptyErrors = [...errorNames]
    .filter(
      ([id, name]) =>
        !conflicts.some(({ error }) => error === name) &&
        !translation.integerModel.createConstraintChecker(id).isValid(open),
    )
    .map(([, name]) => name as ErrorName);
  const passed = deadValues.length + idleRules.length + emptyErrors.length + conflicts.length === 0;
  return { passed, deadValues, idleRules, emptyErrors, conflicts };
}
