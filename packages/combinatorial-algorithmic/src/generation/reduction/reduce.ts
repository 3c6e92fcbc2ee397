// Test suite reduction. A large suite has too many tuples to list the rows of each, so the rarest are covered first,
// which covers most of the others by chance. Whatever is still missed is then added, until nothing is.
import { absentValuesOf } from "../../coverage/absent-values.js";
import { checkMapCapacity } from "../../coverage/coverage-map.js";
import { demandsOf, forEachDemandedSet, largestProduct } from "../../coverage/demand.js";
import { Projector } from "../../coverage/projector.js";
import type { TestModel } from "../../model/test-model.js";
import { Random } from "../../random.js";
import { checkTuple, contains, NO_VALUE, type Tuple } from "../../tuples/tuple.js";
import { MAX_NEED_ENTRIES, MAX_REDUCTION_BUDGET, REDUCTION_WORK_PER_ENTRY } from "../tuning.js";
import { type Need, SetCover } from "./set-cover.js";

/** A need takes as much memory as this many of its rows, beside them. */
const ENTRIES_PER_NEED = 20;

/**
 * Chooses as few of some rows as it can find that have all the tuples, and all the seeds, that those rows have.
 * @param rows Each must be valid in the model. An open entry covers nothing.
 * @returns The positions of the rows to keep, in rising order. None of them can be spared.
 * @throws ModelTooLargeError if the tuples do not fit in memory.
 */
export function reduceTestInputs(model: TestModel, rows: readonly Tuple[]): number[] {
  checkMapCapacity(model);
  for (const [index, row] of rows.entries()) checkTuple(`row ${index}`, row, model.parameterSizes);
  const random = new Random();
  let needs: Need[] = model.seeds
    .map(({ combination }) => Int32Array.from(rows.keys()).filter((index) => contains(rows[index], combination)))
    .filter(({ length }) => length > 0);
  let kept: number[] = [];
  let missed = missedNeeds(model, rows, kept);
  let most = MAX_REDUCTION_BUDGET;
  do {
    // Each round has less to mend than the one before.
    most /= 2;
    needs = needs.concat(missed);
    const budget = Math.min(most, REDUCTION_WORK_PER_ENTRY * needs.reduce((sum, { length }) => sum + length, 0));
    kept = new SetCover(rows.length, needs, kept).solve(budget, random);
    missed = missedNeeds(model, rows, kept);
  } while (missed.length > 0);
  return kept;
}

/** The rows of each tuple that some row has, and no kept one. If those are too many, they are the rarest tuples'. */
function missedNeeds(model: TestModel, rows: readonly Tuple[], kept: readonly number[]): Need[] {
  const { parameterSizes: sizes } = model;
  const demands = demandsOf(model);
  const absentValues = absentValuesOf(model);
  const projector = new Projector(
    sizes,
    rows.map((row) => row.map((value) => Math.max(0, value))),
  );
  const isBlank = (row: number, p: number): boolean => rows[row][p] === NO_VALUE || rows[row][p] === absentValues[p];
  const hasBlanks = sizes.map((_, p) => rows.some((_, row) => isBlank(row, p)));
  /** Per tuple of a set: the number of the last set in which a kept row had it. */
  const lastKeptIn = new Float64Array(largestProduct(demands, sizes));
  const rarest = new RarestNeeds();
  let setNumber = 0;
  forEachDemandedSet(demands, (set) => {
    const tuples = projector.project(set);
    const blankable = set.filter((p) => hasBlanks[p]);
    const counts = (row: number): boolean => blankable.length === 0 || !blankable.some((p) => isBlank(row, p));
    setNumber++;
    for (const row of kept) if (counts(row)) lastKeptIn[tuples[row]] = setNumber;
    const holders = new Map<number, number[]>();
    for (let row = 0; row < tuples.length; row++) {
      if (lastKeptIn[tuples[row]] === setNumber || !counts(row)) continue;
      const others = holders.get(tuples[row]);
      if (others) others.push(row);
      else holders.set(tuples[row], [row]);
    }
    for (const need of holders.values()) rarest.offer(need);
  });
  return rarest.needs;
}

/** Keeps the shortest of the needs that it is offered, as far as memory allows. */
class RarestNeeds {
  needs: Need[] = [];
  #entries = 0;
  /** Needs of this length or more have been turned away. */
  #tooLong = Number.POSITIVE_INFINITY;
  /** Thousands of tuples can be in one row alone, and they all say the same. */
  readonly #loneRows = new Set<number>();

  offer(rows: readonly number[]): void {
    if (rows.length >= this.#tooLong || (rows.length === 1 && this.#loneRows.has(rows[0]))) return;
    if (rows.length === 1) this.#loneRows.add(rows[0]);
    this.needs.push(Int32Array.from(rows));
    this.#entries += ENTRIES_PER_NEED + rows.length;
    if (this.#entries <= MAX_NEED_ENTRIES || this.needs.length === 1) return;
    this.needs = this.needs.sort((a, b) => a.length - b.length).slice(0, this.needs.length >> 1);
    this.#entries = this.needs.reduce((sum, { length }) => sum + ENTRIES_PER_NEED + length, 0);
    this.#tooLong = this.needs[this.needs.length - 1].length;
  }
}
