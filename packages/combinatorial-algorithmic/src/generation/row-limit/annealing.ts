// Simulated annealing for the most tuples in a fixed number of rows. A move gives one cell another value, along with
// whatever the rules then need. A move that loses tuples is taken with a chance that falls to nothing.
//
// `LocalSearch` does not suit this: it goes through the list of uncovered tuples at each step, and here most stay on it.
import type { ConstraintSystem } from "../../constraints/constraint-system.js";
import { forEachTupleWithAbsence } from "../../coverage/absent-values.js";
import { forEachDemandedSet, sumOverSets } from "../../coverage/demand.js";
import { Projector, productOf } from "../../coverage/projector.js";
import type { Random } from "../../random.js";
import { NO_VALUE } from "../../tuples/tuple.js";
import { SetTable } from "../optimization/set-table.js";
import type { Problem } from "../problem.js";

/** The work of drawing a move and judging it, apart from the tuples that it touches. */
const WORK_PER_MOVE = 4;
/** Chances are drawn as whole numbers below this, which is the same on every engine, as `Math.exp` is not. */
const CHANCE_SCALE = 2 ** 20;

export interface AnnealingOptions {
  readonly system: ConstraintSystem;
  /** The cells of the first rows that must stay as they are. */
  readonly pinned: readonly Int32Array[];
  /** Per parameter: the values that are worth trying. */
  readonly liveValues: readonly (readonly number[])[];
  readonly random: Random;
}

/** Between steps, each row is full and valid, and has its pinned cells. */
export class Annealing {
  /** How many tuples the rows have. */
  covered = 0;
  /** The work done so far, apart from the solver's. */
  work = 0;
  /** How many different moves there are. */
  readonly moveCount: number;
  readonly #options: AnnealingOptions;
  readonly #table: SetTable;
  /** Each ends with the cell of the table's spare parameter. */
  readonly #rows: Int32Array[];
  /** Per tuple: how many rows have it. One with an absent value has 1 more, so that it is never gained or lost. */
  readonly #counts: Int32Array;
  /** The parameters that are in some set, and have a choice. */
  readonly #movable: number[];
  readonly #open: Int32Array;
  readonly #trial: Int32Array;

  static bytesFor({ sizes, demands }: Problem): number {
    return SetTable.bytesFor(demands) + Int32Array.BYTES_PER_ELEMENT * sumOverSets(demands, (p) => sizes[p]);
  }

  constructor(problem: Problem, rows: readonly Int32Array[], options: AnnealingOptions) {
    const { sizes, demands } = problem;
    const { liveValues } = options;
    this.#options = options;
    this.#table = new SetTable(sizes, demands);
    this.#rows = rows.map((row) => Int32Array.from([...row, 0]));
    this.#counts = new Int32Array(this.#table.tupleCount);
    this.#movable = [...sizes.keys()].filter((p) => liveValues[p].length > 1 && this.#table.recordsOf[p].length > 0);
    this.moveCount = rows.length * this.#movable.reduce((sum, p) => sum + liveValues[p].length, 0);
    this.#open = new Int32Array(sizes.length).fill(NO_VALUE);
    this.#trial = new Int32Array(sizes.length + 1);
    this.#count(problem, rows);
  }

  /** A copy of the rows as they stand. */
  get rows(): Int32Array[] {
    return this.#rows.map((row) => row.slice(0, -1));
  }

  /**
   * Tries one move. There must be some.
   * @param chance That of taking a move that loses one tuple. For n tuples it is that to the power of n.
   */
  step(chance: number): void {
    const { system, pinned, liveValues, random } = this.#options;
    const index = random.below(this.#rows.length);
    const parameter = this.#movable[random.below(this.#movable.length)];
    const value = liveValues[parameter][random.below(liveValues[parameter].length)];
    const row = this.#rows[index];
    const kept = pinned[index] ?? this.#open;
    this.work += WORK_PER_MOVE;
    if (row[parameter] === value || kept[parameter] !== NO_VALUE) return;

    // Most moves need no other cell to change, and those can be judged before the solver is asked.
    if (!this.#accepts(this.#gainOf(row, parameter, value), chance)) return;
    if (!system.isConstrained(parameter)) {
      this.#change(row, parameter, value);
      return;
    }
    const trial = this.#trial;
    trial.set(row);
    if (!system.steer({ cells: kept, completion: trial }, { parameters: [parameter], values: [value] })) return;
    const before = this.covered;
    if (this.#exchange(row, trial) > 1 && !this.#accepts(this.covered - before, chance)) this.#exchange(row, trial);
  }

  #accepts(gain: number, chance: number): boolean {
    let lost = -gain;
    while (lost > 0 && this.#options.random.below(CHANCE_SCALE) < chance * CHANCE_SCALE) lost--;
    return lost <= 0;
  }

  /** Gives a row the cells of `other`, which gets the row's. Returns how many differ. */
  #exchange(row: Int32Array, other: Int32Array): number {
    let changes = 0;
    for (let p = 0; p < row.length; p++) {
      const old = row[p];
      if (old === other[p]) continue;
      this.#change(row, p, other[p]);
      other[p] = old;
      changes++;
    }
    return changes;
  }

  /** How many more tuples there would be, if one cell had another value. */
  #gainOf(row: Int32Array, parameter: number, value: number): number {
    const counts = this.#counts;
    const records = this.#table.recordsOf[parameter];
    const length = 2 * this.#table.width;
    const old = row[parameter];
    let gain = 0;
    for (let at = 0; at < records.length; at += length) {
      const base = baseOf(row, records, at, length);
      if (counts[base + old * records[at + 1]] === 1) gain--;
      if (counts[base + value * records[at + 1]] === 0) gain++;
    }
    this.work += records.length / length;
    return gain;
  }

  #change(row: Int32Array, parameter: number, value: number): void {
    const counts = this.#counts;
    const records = this.#table.recordsOf[parameter];
    const length = 2 * this.#table.width;
    const old = row[parameter];
    for (let at = 0; at < records.length; at += length) {
      const base = baseOf(row, records, at, length);
      if (--counts[base + old * records[at + 1]] === 0) this.covered--;
      if (counts[base + value * records[at + 1]]++ === 0) this.covered++;
    }
    row[parameter] = value;
    this.work += records.length / length;
  }

  #count({ sizes, demands, absentValues }: Problem, rows: readonly Int32Array[]): void {
    const counts = this.#counts;
    const projector = new Projector(sizes, rows);
    let first = 0;
    forEachDemandedSet(demands, (set) => {
      forEachTupleWithAbsence(absentValues, sizes, set, (tuple) => counts[first + tuple]++);
      for (const tuple of projector.project(set)) if (counts[first + tuple]++ === 0) this.covered++;
      first += productOf(set, sizes);
    });
  }
}

/** The number of the tuple that a row has in the set of a record, if the record's own parameter had the value 0. */
function baseOf(row: Int32Array, records: Int32Array, at: number, length: number): number {
  let base = records[at];
  for (let i = at + 2; i < at + length; i += 2) base += row[records[i]] * records[i + 1];
  return base;
}
