import { type Steps, WORK_PER_MS } from "../../steps/steps.js";
import { inRunningOrder } from "../prioritize.js";
import { allocateRows, type OrderedSuite } from "../row-limit/allocation.js";
import { type Coverage, MaxCoverage } from "../row-limit/max-coverage.js";
import { FAST_ANNEALING_SHARE, MAX_ANNEALING_BUDGET } from "../tuning.js";
import type { Search } from "./search.js";
import type { Supervisor } from "./supervisor.js";

/** Under a time limit, this many recounts are set aside for what has no pause. Getting ready to anneal takes twice that. */
const RECOUNTS_RESERVED = 3;

/** What a group has under a limit on the rows. */
export interface LimitedSuite {
  readonly rows: readonly Int32Array[];
  readonly coverage: Coverage;
  /** Whether the rows are only the first of the complete suite, for want of memory. */
  readonly isTooLarge: boolean;
}

/** Shares out `maxRows` among the groups, and has each cover as much as it can, within its budget or its share of the time. */
export function* limitRows(
  suites: ReadonlyMap<Search, OrderedSuite>,
  maxRows: number,
  isOptimizing: boolean,
  supervisor: Supervisor,
): Steps<Map<Search, LimitedSuite>> {
  const counts = allocateRows([...suites.values()], maxRows);
  const turns = Array.from(suites, ([search, suite], i) => ({
    search,
    suite,
    own: new MaxCoverage(suite, counts[i], search.system),
  }));
  const total = turns.reduce((sum, { own }) => sum + own.defaultBudget, 0);
  const scale = Math.min(1, MAX_ANNEALING_BUDGET / total) * (isOptimizing ? 1 : FAST_ANNEALING_SHARE);
  const reservedMs = turns.reduce((sum, { own }) => sum + RECOUNTS_RESERVED * own.countingWork, 0) / WORK_PER_MS;
  const limited = new Map<Search, LimitedSuite>();
  let done = 0;
  for (const { search, suite, own } of turns) {
    const weight = own.defaultBudget;
    const startMsLeft = supervisor.msLeft;
    const ms = ((startMsLeft - reservedMs) * weight) / (total - done);
    const fractionOf = (work: number): number => {
      const fraction =
        supervisor.hasTimeLimit && isOptimizing ? (startMsLeft - supervisor.msLeft) / ms : work / (weight * scale);
      supervisor.report("shrinking", (done + weight * fraction) / total, maxRows);
      return supervisor.isAborted || supervisor.msLeft < reservedMs ? 1 : fraction;
    };
    if (!supervisor.isAborted && startMsLeft > 2 * reservedMs)
      yield* own.optimize(search.builder.liveValues, search.random, fractionOf);
    limited.set(search, {
      rows: finalRows(search, suite, own.best),
      coverage: own.coverage,
      isTooLarge: own.isTooLarge,
    });
    done += weight;
  }
  return limited;
}

/** Checked, without repeats, and in running order. */
function finalRows(search: Search, { problem, rows, pinned }: OrderedSuite, best: Int32Array[]): readonly Int32Array[] {
  if (best.length === rows.length) return rows;
  const distinct = new Map(search.checked(best).map((row) => [row.join(), row]));
  const seeded = new Set(best.slice(0, pinned.length).map((row) => row.join()));
  return inRunningOrder(problem, [...distinct.values()], seeded.size);
}
