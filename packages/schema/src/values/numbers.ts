import type { Keyword, Schema } from "../sources/schema.js";
import type { Limits } from "./limits.js";

/** The step beside an exclusive bound, where a number need not be whole. The nearest that there is would only underflow. */
const SMALL_STEP = 0.001;
/** Not every multiple of a fraction divides evenly in floating point, so this many neighbours are tried. */
const NEIGHBOURS = 50;

/** The least and the greatest number that fit, where there are bounds, and some ordinary ones. */
export function numbersFor(limits: Limits, isInteger: boolean): number[] {
  const { minimum, exclusiveMinimum, maximum, exclusiveMaximum, format } = limits.merged;
  const step = stepOf(limits.merged, isInteger);
  const widest = format === "int32" ? 2 ** 31 : Number.POSITIVE_INFINITY;
  const low = Math.max(minimum ?? -widest, exclusiveMinimum ?? -widest);
  const high = Math.min(maximum ?? widest, exclusiveMaximum ?? widest);
  const firstFrom = (start: number, direction: number): number[] =>
    walk(start, direction, step).filter(limits.allows).slice(0, 1);
  const bounds = [...firstFrom(low, 1), ...firstFrom(high, -1)];
  const middle = Number.isFinite(low + high) ? (low + high) / 2 : Number.isFinite(low) ? low + 1 : high - 1;
  const ordinary = [0, 1, -1, ...(isInteger ? [] : [0.5])].filter(
    (number) => limits.allows(number) && !bounds.includes(number),
  );
  const inner = walk(middle, 1, step).filter((number) => limits.allows(number) && !bounds.includes(number));
  return [...bounds, ...(ordinary.length > 0 ? ordinary : inner.slice(0, 1))];
}

/** Numbers that may break a keyword and no other, the nearest first. */
export function numbersAgainst(
  keyword: Keyword,
  schema: Schema,
  { merged }: Limits,
  isInteger: boolean,
  valid: readonly number[],
): number[] {
  const step = stepOf(merged, isInteger);
  if (keyword === "minimum" || keyword === "exclusiveMinimum") return walk(schema[keyword] as number, -1, step);
  if (keyword === "maximum" || keyword === "exclusiveMaximum") return walk(schema[keyword] as number, 1, step);
  if (keyword === "format") return [2 ** 31, 0.5];
  const offsets = [step ?? 1, 1, (step ?? 1) / 2, 2, 3].flatMap((offset) => [offset, -offset]);
  return valid.flatMap((number) => offsets.map((offset) => rounded(number + offset)));
}

/** Further numbers from one on, for a list whose items must differ. */
export function numbersAfter(number: number, count: number, { merged }: Limits): number[] {
  const step = merged.multipleOf ?? 1;
  return [step, -step].flatMap((own) => Array.from({ length: count }, (_, i) => rounded(number + own * (i + 1))));
}

function stepOf({ multipleOf }: Schema, isInteger: boolean): number | undefined {
  return multipleOf ?? (isInteger ? 1 : undefined);
}

/** The numbers from `start` on, in one direction: the multiples of `step` if there is one. */
function walk(start: number, direction: number, step: number | undefined): number[] {
  if (!Number.isFinite(start)) return [];
  // Far from 0, a step is too small to tell.
  const far = start + direction * Math.abs(start) * Number.EPSILON;
  if (step === undefined)
    return [start, rounded(start + direction * SMALL_STEP), start + direction * 1e-9, far].filter(Number.isFinite);
  const first = (direction > 0 ? Math.ceil : Math.floor)(rounded(start / step));
  return [...Array.from({ length: NEIGHBOURS }, (_, i) => rounded((first + direction * i) * step)), far].filter(
    Number.isFinite,
  );
}

/** Without the noise of floating point, and without -0. */
function rounded(number: number): number {
  return (Number.isInteger(number) ? number : Number(number.toPrecision(15))) + 0;
}
