import { reduceTestInputs } from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import { type Model, translationOf } from "../model.js";
import { withinLimits } from "../translation/within-limits.js";
import { type IllegalRow, sortRows, withAbsences } from "./given-rows.js";
import { groupsOf } from "./groups.js";

/** What is left of a suite. */
export interface ReducedSuite<Row = AnyRow> {
  /** The very objects that were given, in their order. */
  readonly rows: Row[];
  /** They cover nothing, and so are left out. */
  readonly illegalRows: readonly IllegalRow[];
}

/**
 * Keeps as few of a suite's rows as it can find that cover all that the suite covers, as `checkSuite` counts it, and
 * that have the same seeds. No row is changed, and none of those that are kept can be spared.
 * @throws ModelError if the model is too large.
 * @example
 * ```ts
 * import { defineModel, generate, reduceSuite } from "@swage/combinatorial-model";
 *
 * const model = defineModel({ parameters: { tls: [false, true], cache: [false, true], gzip: [false, true] } });
 * const { rows } = generate(model, { strength: "max" });
 * console.log(rows.length, reduceSuite(model, rows).rows.length); // => 8 4
 * ```
 */
export function reduceSuite<Row, Given extends Partial<NoInfer<Row>>>(
  model: Model<Row>,
  rows: readonly Given[],
): ReducedSuite<Given> {
  const translation = translationOf(model);
  const { byGroup, indexOf, illegalRows } = sortRows(translation, ["rows"], rows as readonly AnyRow[]);
  const kept = new Set<number | undefined>();
  for (const group of groupsOf(translation)) {
    const given = byGroup.get(group.id) ?? [];
    const tuples = given.map((tuple) => withAbsences(translation.table, group, tuple));
    for (const position of withinLimits(() => reduceTestInputs(group, tuples))) kept.add(indexOf.get(given[position]));
  }
  return { rows: rows.filter((_, index) => kept.has(index)), illegalRows };
}
