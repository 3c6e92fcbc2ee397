import { ConstraintSystem } from "../../constraints/constraint-system.js";
import { quickLowerBound } from "../../coverage/lower-bound.js";
import { drawSeed, Random } from "../../random.js";
import { type Steps, WORK_PER_MS } from "../../steps/steps.js";
import { openTuple } from "../../tuples/tuple.js";
import { listText } from "../../value-object.js";
import { Builder } from "../building/builder.js";
import type { SearchContext, SymbolArray } from "../construction/algebra/array-spec.js";
import { Counting } from "../optimization/counting.js";
import { rebalance } from "../optimization/rebalance.js";
import type { Problem } from "../problem.js";
import { MAX_BOUND_WORK, MAX_START_RATIO, MAX_TRIALS } from "../tuning.js";
import { canOptimize, defaultBudget, finishingWork } from "./budget.js";
import { Rounds } from "./rounds.js";
import type { Rows, SearchState } from "./search-state.js";
import { constructStarts } from "./starts.js";

/**
 * The search for one group's smallest suite: build one, construct others, post-optimise each for a while, and go on with
 * the best. From the end of `build` on, `best` is a complete suite at every pause.
 */
export class Search implements SearchState {
  readonly problem: Problem;
  readonly system: ConstraintSystem;
  readonly builder: Builder;
  /** Whether the builder covers all demands, and so can complete any rows. Only then can other threads join in. */
  readonly isBuilderWhole: boolean;
  best: Rows = [];
  /** No suite that begins with the seeds' rows is smaller. */
  #lowerBound = 0;
  readonly random: Random;
  readonly counting: Counting;
  #work = 0;
  /** What the first build took. */
  #buildWork = 0;
  #elapsedMs: (() => number) | undefined;

  /**
   * @param system The problem's rules, which must be satisfiable.
   * @param pinned Where another search has placed the seeds, if the two are to exchange suites.
   * @param demands Those that are for the builder.
   */
  constructor(
    problem: Problem,
    system: ConstraintSystem,
    seed?: number,
    pinned?: readonly Int32Array[],
    demands: Problem["demands"] = problem.demands,
  ) {
    this.problem = problem;
    this.system = system;
    this.random = new Random(seed);
    this.builder = new Builder({ ...problem, demands }, system, this.random, pinned);
    this.counting = new Counting(problem);
    this.isBuilderWhole = demands === problem.demands;
  }

  /** How far the build has come, from 0 to 1. */
  get fraction(): number {
    return this.builder.fraction;
  }

  get defaultBudget(): number {
    return defaultBudget(this.problem, this.best.length);
  }

  get isOptimizable(): boolean {
    return canOptimize(this.best.length);
  }

  /** The work done since the first build. */
  get work(): number {
    return this.#work + this.builder.work + this.system.work + this.counting.work;
  }

  /** How much of the budget is gone. That is the work, unless the budget stands for a time limit. */
  get spent(): number {
    return this.#elapsedMs ? WORK_PER_MS * this.#elapsedMs() : this.work;
  }

  get isOptimal(): boolean {
    return this.best.length <= this.#lowerBound;
  }

  get checkedBest(): Rows {
    return this.checked(this.best);
  }

  /** The same rows, once each has been checked against the rules without the solver. */
  checked(rows: Rows): Rows {
    const invalid = this.system.firstInvalid(rows);
    if (invalid) throw new Error(`internal error: the generated row ${listText([...invalid])} breaks a constraint`);
    return rows;
  }

  *build(): Steps {
    this.best = yield* this.buildFirst();
    this.#buildWork = this.work;
    this.#work -= this.#buildWork;
  }

  protected buildFirst(): Steps<Rows> {
    return this.builder.build();
  }

  /** Counts work that was done for it elsewhere. */
  readonly spend = (work: number): void => {
    this.#work += work;
  };

  /** Takes a complete suite of the same problem, if it is the smallest so far. */
  offer(rows: Rows): void {
    if (rows.length < this.best.length || this.best.length === 0) this.best = rows;
  }

  /**
   * Looks for smaller suites until one is known to be the smallest. `budget` is the work to plan for, and it is
   * for the caller to stop there or elsewhere.
   * @param variant Searches that run side by side differ in this, and so start with different settings.
   * @param elapsedMs Under a time limit: the time since this call. Work is too rough a guide for sharing that out.
   */
  *optimize(budget: number, variant = 0, elapsedMs?: () => number): Steps {
    this.#elapsedMs = elapsedMs;
    const { problem, system, builder } = this;
    const bound = quickLowerBound(system, problem, this.best, Math.min(budget, MAX_BOUND_WORK));
    this.#lowerBound = Math.max(1, builder.pinned.length, bound);
    yield* this.improve(budget, variant);
  }

  protected *improve(budget: number, variant: number): Steps {
    const rounds = new Rounds(this, budget);
    const starts = (yield* this.#findStarts(budget, rounds.affordsTrials)).filter((rows) => canOptimize(rows.length));
    if (this.isOptimal || starts.length === 0) return;

    yield* this.#elapsedMs ? rounds.run(starts, variant) : rounds.runWhileHopeful(starts, variant);
  }

  /** `optimize`, until the budget is spent. */
  *optimizeWithin(budget: number, elapsedMs?: () => number): Steps {
    for (const _ of this.optimize(budget, 0, elapsedMs)) {
      if (this.spent >= budget) return;
      yield;
    }
  }

  /** Local search has no regard for weights, so this shares out the free cells of `best` anew. It frees the counters. */
  *finish(): Steps {
    const work = finishingWork(this.problem, this.best.length);
    if (work > 0) {
      const counts = yield* this.counting.count(this.best);
      this.best = yield* rebalance(counts, this.system, this.builder.pinned, this.problem.shares, work / 2);
    }
    this.counting.release();
  }

  /** The built suite and the completed constructions that are worth a trial, smallest first. */
  *#findStarts(budget: number, affordsTrials: boolean): Steps<Rows[]> {
    const built = this.best;
    const startsBudget = { total: budget, completing: this.#buildWork, affordsTrials };
    const constructed = this.isBuilderWhole && !this.isOptimal ? yield* constructStarts(this, startsBudget) : [];
    // A worker may have sent a suite meanwhile that leaves all of these behind.
    return [...new Set([built, ...constructed, this.best])]
      .filter((rows) => rows.length <= MAX_START_RATIO * this.best.length)
      .sort((a, b) => a.length - b.length)
      .slice(0, MAX_TRIALS);
  }

  /** What a construction may use of this search. */
  contextOf(budget: number): SearchContext {
    const end = this.spent + budget;
    return {
      random: this.random,
      budget,
      spend: this.spend,
      isOver: () => this.spent >= end,
      solve: this.#solve.bind(this),
    };
  }

  /** A small array without constraints, by a search of its own. */
  *#solve(sizes: readonly number[], strength: number, budget: number): Steps<SymbolArray> {
    const demands = [[{ parameters: [...sizes.keys()], strength }]];
    const shares = sizes.map((size) => new Array<number>(size).fill(1));
    const problem = { sizes, rules: [], demands, seeds: [], shares, absentValues: openTuple(sizes.length) };
    const inner = new Search(problem, new ConstraintSystem(sizes, []), drawSeed(this.random));
    yield* inner.build();
    const start = this.spent;
    if (budget > 0)
      yield* inner.optimizeWithin(budget, this.#elapsedMs && ((): number => (this.spent - start) / WORK_PER_MS));
    this.#work += inner.work;
    return inner.best;
  }
}
