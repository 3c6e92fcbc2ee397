import type { ConstraintChecker } from "../constraint/constraint-checker.js";
import { checkerAvoiding, complete } from "../evidence/completion.js";
import type { Random } from "../random.js";
import { NO_VALUE, type Row, type Tuple } from "../values/tuple.js";
import { causesOf, type Inquiring, type Inquiry, passesNow, resultAt } from "./inquiry.js";

/** A cause needs so many failures to speak for it, and no more than so many. */
const MIN_SUPPORT = 4;
const MAX_SUPPORT = 12;
/** A few causes together can fail most rows, and the claim that all rows fail ends the run, so it needs more. */
const SUPPORT_FOR_ALL = 16;
/** Each row is the best of this many. */
const ATTEMPTS = 12;

/**
 * Tries to refute a cause with rows that contain it and no other, and says whether it has withstood them.
 *
 * A suspect is too small when it needs one more value, or either of two, and then a row with the other values passes.
 * So the rows that speak for it must have every value of the other parameters, and every pair of the two-valued ones.
 */
export function* verify(inquiry: Inquiry, cause: Tuple): Inquiring<boolean> {
  const { model, evidence, random } = inquiry;
  const causes = causesOf(inquiry);
  const checker = checkerAvoiding(
    model,
    causes.filter((other) => other !== cause),
  );
  if (!checker.isValid(cause)) return true;
  const support = evidence.supportOf(cause, causes).map(({ row }) => row);
  const isOpen = cause.every((value) => value === NO_VALUE);
  const [least, most] = isOpen ? [SUPPORT_FOR_ALL, SUPPORT_FOR_ALL] : [MIN_SUPPORT, MAX_SUPPORT];
  const variety = new Variety(model.parameterSizes, cause, support.slice(0, most));
  const known = new Set(support.map(String));
  const rows: Row[] = [];
  while (known.size < most) {
    const attempts = Array.from({ length: ATTEMPTS }, () => variety.propose(checker, random));
    const [best] = attempts.filter(({ row }) => !known.has(String(row))).sort((a, b) => b.gain - a.gain);
    if (!best || (best.gain === 0 && known.size >= least)) break;
    variety.add(best.row);
    known.add(String(best.row));
    rows.push(best.row);
  }

  for (const index of rows.keys())
    if ((yield* resultAt(inquiry, rows, index, "verification")).isSuccessful) return false;
  // Where there are hardly any rows to try, chance could explain them, so the first has to fail again.
  const needed = evidence.flaky.length > 0 ? MIN_SUPPORT : 2;
  for (let failures = known.size; failures < needed; failures++)
    if (yield* passesNow(support[0] ?? rows[0])) return false;
  return true;
}

/** Which values, and which pairs of two-valued parameters, some rows have had beside a cause. */
class Variety {
  readonly #cause: Tuple;
  /** Per parameter and value: a bit for each row that has it. */
  readonly #holders: number[][];
  #rowCount = 0;

  constructor(sizes: readonly number[], cause: Tuple, rows: readonly Row[]) {
    this.#cause = cause;
    this.#holders = sizes.map((size) => new Array<number>(size).fill(0));
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    for (const [parameter, value] of row.entries()) this.#holders[parameter][value] |= 1 << this.#rowCount;
    this.#rowCount++;
  }

  /** A valid row with the cause that adds much, and how much. */
  propose(checker: ConstraintChecker, random: Random): { row: Row; gain: number } {
    const order = random.permutation(this.#cause.length).filter((parameter) => this.#cause[parameter] === NO_VALUE);
    const rankings: number[][] = [];
    this.#walk(order, (parameter, gainOf) => {
      rankings[parameter] = random.permutation(this.#holders[parameter].length).sort((a, b) => gainOf(b) - gainOf(a));
      return rankings[parameter][0];
    });
    const row = complete(checker, this.#cause, order, (parameter) => rankings[parameter]);
    return { row, gain: this.#walk(order, (parameter) => row[parameter]) };
  }

  /** Has `choose` give each parameter a value, and returns what they add together. */
  #walk(order: readonly number[], choose: (parameter: number, gainOf: (value: number) => number) => number): number {
    const chosen: number[] = [];
    let gain = 0;
    for (const parameter of order) {
      const holders = this.#holders[parameter];
      const gainOf = (value: number): number =>
        (holders[value] === 0 ? 1 : 0) +
        (holders.length === 2
          ? chosen.reduce((pairs, other) => pairs + ((other & holders[value]) === 0 ? 1 : 0), 0)
          : 0);
      const value = choose(parameter, gainOf);
      gain += gainOf(value);
      if (holders.length === 2) chosen.push(holders[value]);
    }
    return gain;
  }
}
