import { checkCapacity } from "../coverage/capacity.js";
import { type Demand, largestProduct, sumOverSets, widthOf } from "../coverage/demand.js";
import { WORD_BITS } from "../tuples/bits.js";

/** A row is held three times over (cells, completion, result), each with an object's overhead. */
const BYTES_PER_CELL = 16;
const BYTES_PER_ROW = 500;
/** What a `PrefixTable` keeps for a set, beside one word for each of its parameters. */
const WORDS_PER_SET = 5;

/** Throws unless covering `demands` column by column is within the limits. */
export function checkBuildCapacity(sizes: readonly number[], demands: readonly Demand[]): void {
  checkCapacity(
    sumOverSets(demands, (parameter) => sizes[parameter]),
    buildBytes(sizes, demands),
  );
}

/** Throws unless a suite with a row for each value is within the limits. */
export function checkBaseChoiceCapacity(sizes: readonly number[]): void {
  const rows = sizes.reduce((sum, size) => sum + size - 1, 1);
  checkCapacity(rows, rows * (BYTES_PER_ROW + BYTES_PER_CELL * sizes.length));
}

/** About the most memory that it takes. */
export function buildBytes(sizes: readonly number[], demands: readonly Demand[]): number {
  let bytes = largestProduct(demands, sizes) * (BYTES_PER_ROW + BYTES_PER_CELL * sizes.length);
  for (const demand of demands) {
    // One column is in memory at a time. The last has its even share of the sets, and a word for each of their prefixes.
    const parameters = demand.flatMap((selection) => (selection.strength > 0 ? selection.parameters : []));
    if (parameters.length === 0) continue;
    const share = widthOf(demand) / parameters.length;
    const smallest = parameters.reduce((least, parameter) => Math.min(least, Math.max(2, sizes[parameter])), WORD_BITS);
    const sets = sumOverSets([demand], () => 1);
    const prefixes = sumOverSets([demand], (parameter) => sizes[parameter]) / smallest;
    bytes += share * Int32Array.BYTES_PER_ELEMENT * (sets * (widthOf(demand) + WORDS_PER_SET) + prefixes);
  }
  return bytes;
}
