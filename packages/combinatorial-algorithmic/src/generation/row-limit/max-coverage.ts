// The most coverage in fewer rows than a complete suite has. It starts from that suite's first rows, and so never
// covers less than they do.
import { ConstraintSystem } from "../../constraints/constraint-system.js";
import { forEachDemandedSet, sumOverSets, widestOf } from "../../coverage/demand.js";
import { possibleTupleCounter, tupleCounter } from "../../coverage/possible-tuples.js";
import type { Random } from "../../random.js";
import type { Steps } from "../../steps/steps.js";
import { StoredCounts } from "../optimization/stored-counts.js";
import { ANNEALING_CHANCE, ANNEALING_SWEEPS, MAX_ANNEALING_BUDGET, MAX_OPTIMIZATION_BYTES } from "../tuning.js";
import type { OrderedSuite } from "./allocation.js";
import { Annealing } from "./annealing.js";

const WORK_PER_STEP = 100_000;

/** How much of what a group asks for its rows have. */
export interface Coverage {
  /** The tuples that are asked for, and that some valid row has. */
  readonly possibleTuples: number;
  /** Those that are in the rows. */
  readonly coveredTuples: number;
}

/** The search for the best rows of one group. At every pause, `best` is as many valid rows with the pinned cells. */
export class MaxCoverage {
  /** Whether there is anything to gain, and yet no memory for the search. */
  readonly isTooLarge: boolean;
  readonly #suite: OrderedSuite;
  readonly #start: Int32Array[];
  readonly #possibleTuples: number;
  /** No rows of this number cover more: a row has one tuple of each set. */
  readonly #upperBound: number;
  #annealing: Annealing | undefined;
  #coveredAtStart = 0;

  constructor(suite: OrderedSuite, rowCount: number, system: ConstraintSystem) {
    const { problem, rows } = suite;
    const countPossible = possibleTupleCounter(system, problem, rows);
    let [possibleTuples, upperBound] = [0, 0];
    forEachDemandedSet(problem.demands, (set) => {
      const possible = countPossible(set);
      possibleTuples += possible;
      upperBound += Math.min(possible, rowCount);
    });
    this.#suite = suite;
    this.#start = rows.slice(0, rowCount);
    this.#possibleTuples = possibleTuples;
    this.#upperBound = upperBound;
    this.isTooLarge = this.#canGain && Annealing.bytesFor(problem) > MAX_OPTIMIZATION_BYTES;
  }

  get best(): Int32Array[] {
    return this.#annealing && this.#annealing.covered > this.#coveredAtStart ? this.#annealing.rows : this.#start;
  }

  get coverage(): Coverage {
    const { problem, rows } = this.#suite;
    const possibleTuples = this.#possibleTuples;
    if (this.#start.length === rows.length) return { possibleTuples, coveredTuples: possibleTuples };
    if (this.#annealing)
      return { possibleTuples, coveredTuples: Math.max(this.#annealing.covered, this.#coveredAtStart) };
    const count = tupleCounter(problem.sizes, problem, this.best);
    let coveredTuples = 0;
    forEachDemandedSet(problem.demands, (set) => {
      coveredTuples += count(set);
    });
    return { possibleTuples, coveredTuples };
  }

  /** The work of counting the rows, which the search does to begin with, or else `coverage`. */
  get countingWork(): number {
    const sets = sumOverSets(this.#suite.problem.demands, () => 1);
    return StoredCounts.workToCount(sets, this.#start.length);
  }

  /** The work that the default effort spends. */
  get defaultBudget(): number {
    if (!this.#canGain || this.isTooLarge) return 0;
    const { sizes, demands } = this.#suite.problem;
    const values = sizes.reduce((a, b) => a + b);
    const workPerMove = (widestOf(demands) * sumOverSets(demands, () => 1)) / sizes.length;
    return Math.min(MAX_ANNEALING_BUDGET, ANNEALING_SWEEPS * this.#start.length * values * workPerMove);
  }

  /** @param fractionOf Tells from the work so far how much of the search is done. It ends at 1. */
  *optimize(liveValues: readonly (readonly number[])[], random: Random, fractionOf: (work: number) => number): Steps {
    if (this.defaultBudget === 0) return;
    const { problem, pinned } = this.#suite;
    // The solver of the first search may have been stopped in the middle of a question.
    const system = new ConstraintSystem(problem.sizes, problem.rules);
    const annealing = new Annealing(problem, this.#start, { system, pinned, liveValues, random });
    this.#annealing = annealing;
    this.#coveredAtStart = annealing.covered;
    const workSoFar = (): number => annealing.work + system.work;
    const isOver = (): boolean => annealing.moveCount === 0 || annealing.covered >= this.#upperBound;
    const stepWork = Math.min(WORK_PER_STEP, this.defaultBudget / ANNEALING_SWEEPS);
    for (let fraction = 0; fraction < 1 && !isOver(); fraction = fractionOf(workSoFar())) {
      const chance = ANNEALING_CHANCE * (1 - fraction) * (1 - fraction);
      const end = workSoFar() + stepWork;
      do annealing.step(chance);
      while (workSoFar() < end && !isOver());
      yield;
    }
  }

  get #canGain(): boolean {
    return this.#start.length > 0 && this.#start.length < this.#suite.rows.length;
  }
}
