import { type Demand, forEachDemandedSet, largestProduct, sumOverSets } from "../coverage/demand.js";
import { Projector } from "../coverage/projector.js";
import type { Random } from "../random.js";

/** Past this many sets, or rows times sets, the order goes by a sample of the sets. That bounds its time and memory. */
const MAX_SETS = 2000;
const MAX_CELLS = 2e6;
/** Past this many comparisons, each choice looks only at the rows next in line. */
const MAX_COMPARISONS = 2e7;
const COVERED = -1;

/** About the most work that `earlyOrder` takes. */
export function orderingWork(demands: readonly Demand[], rowCount: number): number {
  const sets = sumOverSets(demands, () => 1);
  const cells = rowCount * Math.min(MAX_SETS, sets);
  // Each cell joins a ring and leaves it. A comparison only reads two numbers.
  return 2 * Math.min(MAX_CELLS, cells) + Math.min(MAX_COMPARISONS, rowCount * rowCount) / 8;
}

/**
 * The positions of `rows` by falling `ranks`. Among equals, the next is always the one that adds most tuples to those
 * before it; the earlier one, if that is a tie too.
 */
export function earlyOrder(
  sizes: readonly number[],
  demands: readonly Demand[],
  rows: readonly ArrayLike<number>[],
  ranks: readonly number[],
  random: Random,
): number[] {
  const count = rows.length;
  const sets = sampleSets(demands, count, random);
  const rings = ringsOf(sizes, demands, rows, sets);
  const gains = new Int32Array(count).fill(sets.length);
  const order = Int32Array.from(rows.keys()).sort((a, b) => ranks[b] - ranks[a] || a - b);
  const reach = Math.ceil(MAX_COMPARISONS / count);
  for (let place = 0, rankEnd = 0; place < count; place++) {
    while (rankEnd < count && ranks[order[rankEnd]] >= ranks[order[place]]) rankEnd++;
    let best = place;
    for (let i = place + 1, end = Math.min(rankEnd, place + reach); i < end; i++) {
      if (gains[order[i]] > gains[order[best]]) best = i;
    }
    const chosen = order[best];
    order.copyWithin(place + 1, place, best);
    order[place] = chosen;
    for (let start = 0; start < rings.length; start += count) {
      for (let row = chosen, next = rings[start + row]; next !== COVERED; row = next, next = rings[start + row]) {
        rings[start + row] = COVERED;
        gains[row]--;
      }
    }
  }
  return [...order];
}

/** For each set and row: the next row that has the same tuple there. The last leads back to the first. */
function ringsOf(
  sizes: readonly number[],
  demands: readonly Demand[],
  rows: readonly ArrayLike<number>[],
  sets: readonly (readonly number[])[],
): Int32Array {
  const projector = new Projector(sizes, rows);
  const rings = new Int32Array(sets.length * rows.length);
  /** Per tuple: one more than the place in `rings` of a row that has it. Places in earlier sets do not count. */
  const entries = new Int32Array(largestProduct(demands, sizes));
  sets.forEach((set, index) => {
    const start = index * rows.length;
    const tuples = projector.project(set);
    for (let row = 0; row < tuples.length; row++) {
      if (entries[tuples[row]] <= start) entries[tuples[row]] = start + row + 1;
      const entry = entries[tuples[row]] - 1;
      rings[start + row] = rings[entry];
      rings[entry] = row;
    }
  });
  return rings;
}

/** All the demanded sets, or as many as are quick to look up in that many rows, drawn at random. */
export function sampleSets(demands: readonly Demand[], rowCount: number, random: Random): number[][] {
  const most = Math.min(MAX_SETS, Math.ceil(MAX_CELLS / Math.max(1, rowCount)));
  const total = sumOverSets(demands, () => 1);
  const sets: number[][] = [];
  if (total <= most) {
    forEachDemandedSet(demands, (set) => sets.push([...set]));
    return sets;
  }
  for (const demand of demands) {
    for (let left = Math.ceil((most * sumOverSets([demand], () => 1)) / total); left > 0; left--) {
      const set: number[] = [];
      for (const { parameters, strength } of demand) {
        for (const end = set.length + strength; set.length < end; ) {
          const parameter = parameters[random.below(parameters.length)];
          if (!set.includes(parameter)) set.push(parameter);
        }
      }
      sets.push(set);
    }
  }
  return sets;
}
