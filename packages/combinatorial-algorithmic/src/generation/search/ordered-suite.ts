import { Random } from "../../random.js";
import { NO_VALUE } from "../../tuples/tuple.js";
import { inRunningOrder } from "../prioritize.js";
import type { OrderedSuite } from "../row-limit/allocation.js";
import { shuffled } from "../shuffle.js";
import type { Search } from "./search.js";

/** The best suite of a search, without repeats, and in running order. The seed 0 leaves ties as they were built. */
export function orderedSuiteOf({ problem, builder, system, checkedBest }: Search, seed: number): OrderedSuite {
  // Exclusive seeds that cannot be told apart end up as equal rows.
  const distinct = new Map<string, Int32Array>();
  const pinnedByRow = new Map<string, Int32Array>();
  for (const [index, row] of checkedBest.entries()) {
    const key = row.join();
    distinct.set(key, row);
    if (index >= builder.pinned.length) continue;
    const others = pinnedByRow.get(key);
    pinnedByRow.set(
      key,
      builder.pinned[index].map((value, p) => (value === NO_VALUE && others ? others[p] : value)),
    );
  }
  const pinned = [...pinnedByRow.values()];
  let rows = [...distinct.values()];
  if (seed !== 0) rows = shuffled(problem, rows, pinned, (p) => system.isConstrained(p), new Random(seed));
  return { problem, rows: inRunningOrder(problem, rows, pinned.length), pinned };
}
