import {
  type CompleteTestModel,
  countValidRows,
  POSITIVE_TESTS_ID,
  type RowCount,
} from "@swage/combinatorial-algorithmic";

/** A longer number is easier to read as a power of ten. */
const MAX_DIGITS = 21;

/** Such as `That is 33 of 729 valid rows, at strength 3.` */
export function describeExtent(model: CompleteTestModel, rowsRun: number, isComplete: boolean): string {
  const counts = countValidRows(model);
  const { groupIds } = model;
  const total = sumOf(counts);
  const negative = sumOf(counts.filter((_, i) => groupIds[i] !== POSITIVE_TESTS_ID));
  const positive = sumOf(counts.filter((_, i) => groupIds[i] === POSITIVE_TESTS_ID));
  const parts = negative.count > 0 ? ` (${showCount(positive)} to accept, ${showCount(negative)} to reject)` : "";
  const strength = `${isComplete ? "at" : "short of"} strength ${model.positiveTestingStrength}`;
  return `That is ${rowsRun} of ${showCount(total)} valid row${total.count === 1n ? "" : "s"}${parts}, ${strength}.`;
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
