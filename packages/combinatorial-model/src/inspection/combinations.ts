import { NO_VALUE } from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import { type Model, translationOf } from "../model.js";
import { groupOf, rulesAgainst } from "./groups.js";

/**
 * Whether some row, positive or negative, has the combination.
 * @example
 * ```ts
 * import { defineModel, isPossible } from "@swage/combinatorial-model";
 *
 * const model = defineModel({
 *   parameters: { os: ["linux", "macos"], browser: ["firefox", "safari"] },
 *   constraints: { safariOnMac: ({ os, browser }) => browser !== "safari" || os === "macos" },
 * });
 * console.log(isPossible(model, { os: "linux", browser: "safari" })); // => false
 * ```
 */
export function isPossible<Row>(model: Model<Row>, combination: Partial<NoInfer<Row>>): boolean {
  const translation = translationOf(model);
  return groupOf(translation, translation.table.toTuple(["combination"], combination as AnyRow)) !== undefined;
}

/**
 * The rules that keep a combination out of every row, positive or negative: by their names, or else their places.
 * There are none if it is possible.
 * @example
 * ```ts
 * import { defineModel, whyImpossible } from "@swage/combinatorial-model";
 *
 * const model = defineModel({
 *   parameters: { os: ["linux", "macos"], browser: ["firefox", "safari"] },
 *   constraints: { safariOnMac: ({ os, browser }) => browser !== "safari" || os === "macos" },
 * });
 * console.log(whyImpossible(model, { os: "linux", browser: "safari" })); // => [ 'safariOnMac' ]
 * ```
 */
export function whyImpossible<Row>(model: Model<Row>, combination: Partial<NoInfer<Row>>): string[] | undefined {
  const translation = translationOf(model);
  const tuple = translation.table.toTuple(["combination"], combination as AnyRow);
  return groupOf(translation, tuple) ? undefined : rulesAgainst(translation, tuple);
}

/**
 * A row with the combination, if there is one: a positive one if it can be. Each of `wishes` in turn is added to the
 * combination if that stays possible, and the rest are the first values that fit.
 * @example
 * ```ts
 * import { completeRow, defineModel } from "@swage/combinatorial-model";
 *
 * const model = defineModel({
 *   parameters: { os: ["linux", "macos"], browser: ["firefox", "safari"] },
 *   constraints: { safariOnMac: ({ os, browser }) => browser !== "safari" || os === "macos" },
 * });
 * console.log(completeRow(model, { browser: "safari" })); // => { os: 'macos', browser: 'safari' }
 * ```
 */
export function completeRow<Row>(
  model: Model<Row>,
  combination: Partial<NoInfer<Row>>,
  wishes: Iterable<Partial<NoInfer<Row>>> = [],
): Row | undefined {
  const translation = translationOf(model);
  const { table } = translation;
  let row = [...table.toTuple(["combination"], combination as AnyRow)];
  const checker = groupOf(translation, row)?.constraintChecker;
  if (!checker) return undefined;
  for (const wish of wishes) {
    const wished = table.toTuple(["wishes"], wish as AnyRow);
    const merged = row.map((value, p) => (value === NO_VALUE ? wished[p] : value));
    if (wished.every((value, p) => value === NO_VALUE || value === merged[p]) && checker.isValid(merged)) row = merged;
  }
  for (const [p, values] of table.values.entries()) {
    if (row[p] === NO_VALUE) row[p] = values.findIndex((_, value) => checker.isExtensionValid(row, p, value));
  }
  return table.toFreshRow(row) as Row;
}
