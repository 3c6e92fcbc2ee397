// A predicate that compares two parameters is tried on each pair of their values, which is too many where each has
// thousands. So the values of both are ranked together, and the ranks are compared bit by bit. The predicate for one
// bit reads one parameter.
import type { AnyRow, Rule } from "@swage/combinatorial-model";
import { ALWAYS, equivalent, NEVER } from "./connectives.js";

/** Up to this many pairs of values, one predicate is quick enough, and tells the solver more. */
const MAX_PLAIN_PAIRS = 100_000;

/** One side of a comparison, which depends on one parameter. */
export interface Side<Key> {
  /** What it is for each value of that parameter. */
  readonly keys: readonly Key[];
  readonly keyIn: (row: AnyRow) => Key;
}

/** Whether a comparison holds where its left side is lower than its right, equal to it, or higher, or one is NaN. */
interface Outcomes {
  readonly lower: boolean;
  readonly equal: boolean;
  readonly higher: boolean;
  readonly unordered: boolean;
}

/**
 * The rule that `holds` for the keys of two sides, which are all numbers or all strings.
 * @param holds Depends on nothing but how its arguments are ordered.
 */
export function compared<Key extends number | string>(
  left: Side<Key>,
  right: Side<Key>,
  holds: (a: number | string, b: number | string) => boolean,
): Rule<AnyRow> {
  if (left.keys.length * right.keys.length <= MAX_PLAIN_PAIRS) return (row) => holds(left.keyIn(row), right.keyIn(row));
  const outcomes = { lower: holds(0, 1), equal: holds(0, 0), higher: holds(1, 0), unordered: holds(Number.NaN, 0) };
  return comparedByBits(left, right, outcomes);
}

function comparedByBits<Key>(left: Side<Key>, right: Side<Key>, outcomes: Outcomes): Rule<AnyRow> {
  const keys = [...new Set([...left.keys, ...right.keys])].filter((key) => !Number.isNaN(key));
  const ranks = new Map(keys.sort((a, b) => (a < b ? -1 : 1)).map((key, rank) => [key, rank]));
  const bitOf = ({ keyIn }: Side<Key>, bit: number): Rule<AnyRow> => {
    return (row) => ((ranks.get(keyIn(row)) ?? 0) & bit) !== 0;
  };
  let rule = outcomes.equal ? ALWAYS : NEVER;
  // From the lowest bit up, so that the highest in which the ranks differ has the last word.
  for (let bit = 1; bit < keys.length; bit *= 2) {
    const [a, b] = [bitOf(left, bit), bitOf(right, bit)];
    const any: Rule<AnyRow>[] = [{ all: [equivalent(a, b), rule] }];
    if (outcomes.lower) any.push({ all: [{ not: a }, b] });
    if (outcomes.higher) any.push({ all: [a, { not: b }] });
    rule = { any };
  }
  const isOrdered: Rule<AnyRow> = { all: [left, right].map((side) => (row: AnyRow) => ranks.has(side.keyIn(row))) };
  return outcomes.unordered ? { any: [{ not: isOrdered }, rule] } : { all: [isOrdered, rule] };
}
