// Set cover by local search with weights, after the row weighting local search of Gao, Yao, Weise and Li. Whenever the
// chosen rows meet every need, the least useful is dropped. Then rows are swapped, one out and one in, and each need
// that stays unmet weighs more.
import type { Random } from "../../random.js";

/** The rows that have some tuple. At least one of them must be kept. */
export type Need = Int32Array;

/**
 * Between calls:
 * - `#metBy[n]` is the number of chosen rows in need n, and `#unmet` lists the needs where that is 0.
 * - The score of a row that is not chosen is the weight of the unmet needs that it is in. That of a chosen one is minus
 *   the weight of the needs that it alone meets.
 */
export class SetCover {
  /** The visits to rows and needs so far. */
  work = 0;
  readonly #needs: readonly Need[];
  readonly #needsOf: readonly Int32Array[];
  readonly #chosen = new Set<number>();
  readonly #metBy: Int32Array;
  /** Per need: the XOR of its chosen rows, which names the row when there is only one. */
  readonly #chosenXor: Int32Array;
  readonly #weights: Float64Array;
  readonly #scores: Float64Array;
  /** Per row: the step at which it was last added or dropped. Among equals, the one left alone longest goes first. */
  readonly #changedAt: Float64Array;
  readonly #unmet: number[];
  readonly #placeInUnmet: Int32Array;
  #step = 0;

  constructor(rowCount: number, needs: readonly Need[], start: readonly number[]) {
    this.#needs = needs;
    this.#needsOf = needsByRow(rowCount, needs);
    this.#metBy = new Int32Array(needs.length);
    this.#chosenXor = new Int32Array(needs.length);
    this.#weights = new Float64Array(needs.length).fill(1);
    this.#scores = Float64Array.from(this.#needsOf, ({ length }) => length);
    this.#changedAt = new Float64Array(rowCount);
    this.#unmet = [...needs.keys()];
    this.#placeInUnmet = Int32Array.from(this.#unmet);
    for (const row of start) this.#add(row);
  }

  /** Rows that meet every need, in rising order, and of which none can be spared. */
  solve(budget: number, random: Random): number[] {
    // The needs with fewest rows go first, since they leave least choice.
    for (const need of this.#unmet.toSorted((a, b) => this.#needs[a].length - this.#needs[b].length))
      if (this.#metBy[need] === 0) this.#add(this.#bestOf(this.#needs[need]));
    let best = this.#withoutSpareRows();
    // A need with one row settles that row. If such rows are all, there is nothing to search for.
    const settled = new Set(this.#needs.filter(({ length }) => length === 1).map(([row]) => row)).size;
    const end = this.work + budget;
    for (let added = -1; this.work < end && best.length > Math.max(1, settled); ) {
      if (this.#unmet.length === 0) this.#drop(this.#bestOf(this.#chosen));
      this.#step++;
      const dropped = this.#bestOf(this.#chosen, added);
      this.#drop(dropped);
      added = this.#bestOf(this.#needs[this.#unmet[random.below(this.#unmet.length)]], dropped);
      this.#add(added);
      if (this.#unmet.length === 0) best = this.#withoutSpareRows();
      for (const need of this.#unmet) {
        this.#weights[need]++;
        this.#addToScores(need, 1);
      }
    }
    return best;
  }

  #withoutSpareRows(): number[] {
    // Later rows go first, so that the first of two equal rows stays.
    for (const row of [...this.#chosen].sort((a, b) => b - a)) if (this.#scores[row] === 0) this.#drop(row);
    return [...this.#chosen].sort((a, b) => a - b);
  }

  /** The row with the highest score. It is `tabu` only if there is no other. */
  #bestOf(rows: Iterable<number>, tabu = -1): number {
    const scores = this.#scores;
    let best = tabu;
    for (const row of rows) {
      this.work++;
      if (row === tabu) continue;
      const isTie = scores[row] === scores[best];
      if (best === tabu || scores[row] > scores[best] || (isTie && this.#changedAt[row] < this.#changedAt[best]))
        best = row;
    }
    return best;
  }

  #add(row: number): void {
    const score = this.#scores[row];
    for (const need of this.#needsOf[row]) {
      const others = this.#metBy[need]++;
      if (others === 1) this.#scores[this.#chosenXor[need]] += this.#weights[need];
      this.#chosenXor[need] ^= row;
      if (others > 0) continue;
      this.#addToScores(need, -this.#weights[need]);
      const last = this.#unmet.pop() as number;
      if (last === need) continue;
      this.#unmet[this.#placeInUnmet[need]] = last;
      this.#placeInUnmet[last] = this.#placeInUnmet[need];
    }
    this.#chosen.add(row);
    this.#note(row, -score);
  }

  #drop(row: number): void {
    const score = this.#scores[row];
    for (const need of this.#needsOf[row]) {
      const others = --this.#metBy[need];
      this.#chosenXor[need] ^= row;
      if (others === 1) this.#scores[this.#chosenXor[need]] -= this.#weights[need];
      if (others > 0) continue;
      this.#addToScores(need, this.#weights[need]);
      this.#placeInUnmet[need] = this.#unmet.length;
      this.#unmet.push(need);
    }
    this.#chosen.delete(row);
    this.#note(row, -score);
  }

  #note(row: number, score: number): void {
    this.#scores[row] = score;
    this.#changedAt[row] = this.#step;
    this.work += 1 + this.#needsOf[row].length;
  }

  #addToScores(need: number, weight: number): void {
    const rows = this.#needs[need];
    for (let i = 0; i < rows.length; i++) this.#scores[rows[i]] += weight;
    this.work += rows.length;
  }
}

function needsByRow(rowCount: number, needs: readonly Need[]): Int32Array[] {
  const starts = new Int32Array(rowCount + 1);
  for (const rows of needs) for (let i = 0; i < rows.length; i++) starts[rows[i] + 1]++;
  for (let row = 0; row < rowCount; row++) starts[row + 1] += starts[row];
  const entries = new Int32Array(starts[rowCount]);
  const ends = starts.slice();
  needs.forEach((rows, need) => {
    for (let i = 0; i < rows.length; i++) entries[ends[rows[i]]++] = need;
  });
  return Array.from({ length: rowCount }, (_, row) => entries.subarray(starts[row], starts[row + 1]));
}
