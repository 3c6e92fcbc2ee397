import { forEachTupleWithAbsence } from "../../coverage/absent-values.js";
import { largestProduct, sumOverSets } from "../../coverage/demand.js";
import { Projector } from "../../coverage/projector.js";
import { Random } from "../../random.js";
import { sampleSets } from "../early-order.js";
import { TooManySeedsError } from "../options.js";
import type { Problem } from "../problem.js";

/** A group's complete suite, in running order. */
export interface OrderedSuite {
  readonly problem: Problem;
  readonly rows: readonly Int32Array[];
  /** The cells that the seeds set in the first rows. */
  readonly pinned: readonly Int32Array[];
}

/**
 * Shares out `maxRows` among the groups. Each gets the rows of its seeds. Each further row goes to the group whose next
 * row adds most tuples.
 * @returns The number of rows for each.
 */
export function allocateRows(suites: readonly OrderedSuite[], maxRows: number): number[] {
  const counts = suites.map(({ pinned }) => pinned.length);
  const seeded = counts.reduce((a, b) => a + b, 0);
  if (seeded > maxRows) throw new TooManySeedsError(seeded, maxRows);
  if (suites.reduce((sum, { rows }) => sum + rows.length, 0) <= maxRows) return suites.map(({ rows }) => rows.length);
  if (suites.length === 1) return [maxRows];
  const offers = suites.flatMap((suite, group) =>
    gainsOf(suite)
      .slice(counts[group])
      .map((gain) => ({ group, gain })),
  );
  for (const { group } of offers.sort((a, b) => b.gain - a.gain).slice(0, maxRows - seeded)) counts[group]++;
  return counts;
}

/** About how many tuples each row adds to those before it. */
function gainsOf({ problem: { sizes, demands, absentValues }, rows }: OrderedSuite): number[] {
  const sets = sampleSets(demands, rows.length, new Random());
  const projector = new Projector(sizes, rows);
  const gains = rows.map(() => 0);
  /** Per tuple of a set: one more than the index of the last set in which it was met. */
  const lastSeenIn = new Int32Array(largestProduct(demands, sizes));
  sets.forEach((set, index) => {
    forEachTupleWithAbsence(absentValues, sizes, set, (tuple) => {
      lastSeenIn[tuple] = index + 1;
    });
    projector.project(set).forEach((tuple, row) => {
      if (lastSeenIn[tuple] <= index) gains[row]++;
      lastSeenIn[tuple] = index + 1;
    });
  });
  const scale = sumOverSets(demands, () => 1) / Math.max(1, sets.length);
  return gains.map((gain) => gain * scale);
}
