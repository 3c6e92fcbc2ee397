import type { Random } from "../random.js";
import { NO_VALUE } from "../tuples/tuple.js";
import type { Problem } from "./problem.js";

/**
 * Another suite that covers as much. Building and constructions favour the first values in the first rows, whatever the
 * seed. Here the rows change places, and so do the values of each parameter that nothing tells apart.
 * @param pinned The cells that the seeds set in the first rows, which stay where they are.
 */
export function shuffled(
  { sizes, shares, absentValues }: Problem,
  rows: readonly Int32Array[],
  pinned: readonly Int32Array[],
  isConstrained: (parameter: number) => boolean,
  random: Random,
): Int32Array[] {
  const isSymmetric = (p: number): boolean =>
    !isConstrained(p) &&
    absentValues[p] === NO_VALUE &&
    shares[p].every((share) => share === 1) &&
    pinned.every((cells) => cells[p] === NO_VALUE);
  const renamings = sizes.map((size, p) => (isSymmetric(p) ? random.permutation(size) : undefined));
  const order = [...pinned.keys(), ...random.permutation(rows.length - pinned.length).map((i) => pinned.length + i)];
  return order.map((index) => rows[index].map((value, p) => renamings[p]?.[value] ?? value));
}
