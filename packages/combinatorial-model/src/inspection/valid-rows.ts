import {
  type CompleteTestModel,
  countValidRows as countByGroup,
  POSITIVE_TESTS_ID,
  type RowCount,
} from "@swage/combinatorial-algorithmic";
import { type Model, translationOf } from "../model.js";

/** A longer number is easier to read as a power of ten. */
const MAX_DIGITS = 21;

/** How many rows a model allows: those to accept, and those that make one error. */
export interface ValidRows extends RowCount {
  /** The count in words, such as `21 (18 to accept, 3 to reject)` or `at most 1.3e52`. */
  readonly summary: string;
}

/**
 * Counts the rows that a suite chooses from. Under very many rules it gives up within a second, and has only a bound.
 * @example
 * ```ts
 * import { countValidRows, defineModel } from "@swage/combinatorial-model";
 *
 * const model = defineModel({
 *   parameters: { os: ["linux", "macos"], browser: ["firefox", "safari"] },
 *   constraints: [({ os, browser }) => browser !== "safari" || os === "macos"],
 * });
 * console.log(countValidRows(model).count); // => 3n
 * ```
 */
export function countValidRows<Row>(model: Model<Row>): ValidRows {
  const { total, shown, parts } = validRowsOf(translationOf(model).integerModel);
  return { ...total, summary: shown + parts };
}

/** The count, its text, and the text of its parts in brackets if the model has negative rows. */
export function validRowsOf(model: CompleteTestModel): { total: RowCount; shown: string; parts: string } {
  const counts = countByGroup(model);
  const { groupIds } = model;
  const total = sumOf(counts);
  const negative = sumOf(counts.filter((_, i) => groupIds[i] !== POSITIVE_TESTS_ID));
  const positive = sumOf(counts.filter((_, i) => groupIds[i] === POSITIVE_TESTS_ID));
  const parts = negative.count > 0 ? ` (${showCount(positive)} to accept, ${showCount(negative)} to reject)` : "";
  return { total, shown: showCount(total), parts };
}

function sumOf(counts: readonly RowCount[]): RowCount {
  return { count: counts.reduce((sum, { count }) => sum + count, 0n), isExact: counts.every(({ isExact }) => isExact) };
}

function showCount({ count, isExact }: RowCount): string {
  const digits = String(count);
  if (digits.length <= MAX_DIGITS) return isExact ? digits : `at most ${digits}`;
  // A bound is rounded up, so that it stays one.
  const leading = (isExact ? Math.round : Math.ceil)(Number(digits.slice(0, 15)) / 1e13) / 10;
  return `${isExact ? "about" : "at most"} ${leading}e${digits.length - 1}`;
}
