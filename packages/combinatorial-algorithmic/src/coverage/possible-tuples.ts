import type { ConstraintSystem } from "../constraints/constraint-system.js";
import { BitMatrix } from "../tuples/bit-matrix.js";
import { NO_VALUE } from "../tuples/tuple.js";
import { type AbsentValues, forEachTupleWithAbsence } from "./absent-values.js";
import { type Demand, largestProduct } from "./demand.js";
import { Projector, productOf } from "./projector.js";

/** Up to this many pairs in a set, comparing the rows of their values is quicker than a pass over the rows. */
const MAX_PAIRS_BY_BITS = 16;

/** Which tuples a suite must cover, if the constraints allow them. */
export interface CoverageGoal {
  readonly demands: readonly Demand[];
  readonly absentValues: AbsentValues;
}

/** The number of tuples over each list of parameters so far, with a level for each member. */
interface CountTree {
  count?: number;
  readonly children: CountTree[];
}

/** Gives a function that counts the tuples to cover over a demanded set. `rows` must be complete, and so have them all. */
export function possibleTupleCounter(
  system: ConstraintSystem,
  goal: CoverageGoal,
  rows: readonly ArrayLike<number>[],
): (set: readonly number[]) => number {
  const { sizes } = system;
  const isFree = sizes.map((_, p) => !system.isConstrained(p) && goal.absentValues[p] === NO_VALUE);
  const count = tupleCounter(sizes, goal, rows);
  // A free parameter only multiplies the tuples of the others, and many sets have the same others.
  const known: CountTree = { children: [] };
  const others: number[] = [];
  return (set) => {
    let freeTuples = 1;
    let otherCount = 0;
    for (let i = 0; i < set.length; i++) {
      if (isFree[set[i]]) freeTuples *= sizes[set[i]];
      else others[otherCount++] = set[i];
    }
    if (otherCount === set.length) return count(set);
    let node = known;
    for (let i = 0; i < otherCount; i++) {
      node.children[others[i]] ??= { children: [] };
      node = node.children[others[i]];
    }
    node.count ??= count(others.slice(0, otherCount));
    return freeTuples * node.count;
  };
}

/** Gives a function that counts the different tuples that any rows have over a demanded set, without absent values. */
export function tupleCounter(
  sizes: readonly number[],
  { demands, absentValues }: CoverageGoal,
  rows: readonly ArrayLike<number>[],
): (set: readonly number[]) => number {
  const projector = new Projector(sizes, rows);
  /** Per tuple of a set: the number of the last call that met it. So nothing has to be cleared between calls. */
  const lastSeenIn = new Float64Array(largestProduct(demands, sizes));
  let call = 0;
  let countPairs: ((first: number, second: number) => number) | undefined;
  return (set) => {
    if (set.length === 2 && productOf(set, sizes) <= MAX_PAIRS_BY_BITS) {
      countPairs ??= pairCounter(sizes, absentValues, rows);
      return countPairs(set[0], set[1]);
    }
    const tuples = projector.project(set);
    let count = 0;
    call++;
    forEachTupleWithAbsence(absentValues, sizes, set, (tuple) => {
      lastSeenIn[tuple] = call;
    });
    for (let row = 0; row < tuples.length; row++) {
      if (lastSeenIn[tuples[row]] !== call) count++;
      lastSeenIn[tuples[row]] = call;
    }
    return count;
  };
}

/** Gives a function that counts the pairs over two parameters, of few values, that the rows have. */
function pairCounter(
  sizes: readonly number[],
  absentValues: AbsentValues,
  rows: readonly ArrayLike<number>[],
): (first: number, second: number) => number {
  const starts = [0];
  for (const size of sizes) starts.push(starts[starts.length - 1] + (size <= MAX_PAIRS_BY_BITS ? size : 0));
  const holders = new BitMatrix(starts[sizes.length], rows.length);
  for (const [index, row] of rows.entries())
    for (let p = 0; p < sizes.length; p++)
      if (sizes[p] <= MAX_PAIRS_BY_BITS && row[p] !== absentValues[p]) holders.add(starts[p] + row[p], index);
  return (first, second) => {
    let count = 0;
    for (let a = starts[first]; a < starts[first + 1]; a++)
      for (let b = starts[second]; b < starts[second + 1]; b++) if (holders.meet(a, b)) count++;
    return count;
  };
}
