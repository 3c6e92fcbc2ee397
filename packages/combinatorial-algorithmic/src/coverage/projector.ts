/**
 * Reads a suite one set of parameters at a time: for each row, the number of its tuple within the set, as in
 * `TupleIndex`. Sets that follow each other mostly differ in their last member alone, and that costs one pass.
 */
export class Projector {
  readonly #sizes: readonly number[];
  readonly #columns: readonly Int32Array[];
  /** `#digits[i]` is the projection on the first i of `#members`. */
  readonly #digits: Int32Array[];
  readonly #members: number[] = [];

  constructor(sizes: readonly number[], rows: readonly ArrayLike<number>[]) {
    this.#sizes = sizes;
    this.#columns = sizes.map((_, parameter) => {
      const column = new Int32Array(rows.length);
      for (let row = 0; row < rows.length; row++) column[row] = rows[row][parameter];
      return column;
    });
    this.#digits = [new Int32Array(rows.length)];
  }

  /** The result is valid until the next call. */
  project(set: readonly number[]): Int32Array {
    const members = this.#members;
    let depth = 0;
    while (depth < set.length && members[depth] === set[depth]) depth++;
    while (members.length > depth) members.pop();
    for (; depth < set.length; depth++) {
      const from = this.#digits[depth];
      if (this.#digits.length === depth + 1) this.#digits.push(new Int32Array(from.length));
      const to = this.#digits[depth + 1];
      const column = this.#columns[set[depth]];
      const size = this.#sizes[set[depth]];
      for (let row = 0; row < to.length; row++) to[row] = Math.imul(from[row], size) + column[row];
      members.push(set[depth]);
    }
    return this.#digits[set.length];
  }
}

/** The number of tuples over a set of parameters. */
export function productOf(set: readonly number[], sizes: readonly number[]): number {
  let product = 1;
  for (let i = 0; i < set.length; i++) product *= sizes[set[i]];
  return product;
}
