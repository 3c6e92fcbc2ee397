import { ConstraintSystem } from "../../constraints/constraint-system.js";
import { type CoverageStats, statisticsOf } from "../../coverage/statistics.js";
import { Random } from "../../random.js";
import { finish } from "../../steps/steps.js";
import type { ShortTuple } from "../../tuples/tuple.js";
import type { Problem } from "../problem.js";
import { PairOptimizer } from "../sampling/pair-optimizer.js";
import { PairSpace } from "../sampling/pair-space.js";
import { samplingPlanOf } from "../sampling/sampling-plan.js";
import { STATS_BUDGET_SHARE } from "../tuning.js";
import { samplingBudget } from "./budget.js";

/** What a group asks for, and how near its rows are to the fewest. */
export interface GroupStats extends CoverageStats {
  /** Whether no suite is smaller, because the rows are as few as `lowerBound`. */
  readonly isMinimal: boolean;
  /**
   * Tuples that must be covered, of which no valid row has two, so that each needs a row. There are `lowerBound` of
   * them, unless the theorem of Kleitman and Spencer on unconstrained parameters gives more.
   */
  readonly exclusiveTuples: readonly ShortTuple[];
}

/**
 * @param rows A complete suite.
 * @param found The pairs that exclude each other, if the search has looked for them.
 */
export function groupStatsOf(
  problem: Problem,
  rows: readonly Int32Array[],
  found: readonly ShortTuple[] | undefined,
): GroupStats {
  const system = new ConstraintSystem(problem.sizes, problem.rules);
  const { largestSet, ...stats } = statisticsOf(system, problem, rows);
  const pairs = found ?? (stats.lowerBound < rows.length ? seekExclusivePairs(problem, system, rows) : []);
  const lowerBound = Math.max(stats.lowerBound, pairs.length);
  const exclusiveTuples = pairs.length > largestSet.length ? pairs : largestSet;
  return { ...stats, lowerBound, isMinimal: rows.length <= lowerBound, exclusiveTuples };
}

function seekExclusivePairs(problem: Problem, system: ConstraintSystem, rows: readonly Int32Array[]): ShortTuple[] {
  const plan = samplingPlanOf(problem);
  if (plan?.strength !== 2 || plan.context || problem.rules.length === 0) return [];
  const space = finish(PairSpace.of(system, problem.absentValues, plan.parameters));
  if (!PairOptimizer.canTake(space, rows.length)) return [];
  const optimizer = new PairOptimizer(space, [...rows], [], new Random());
  const budget = STATS_BUDGET_SHARE * samplingBudget(space.size, rows.length);
  for (const _ of optimizer.optimize()) if (optimizer.work >= budget) break;
  return optimizer.exclusiveTuples;
}
