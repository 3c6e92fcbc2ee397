import type { Coverage } from "@swage/combinatorial-model";

/** Such as `covered: 11 of 16 possible combinations (68.75%)`. */
export function coverageText({ coveredTuples, possibleTuples }: Coverage): string {
  // Rounded down, so that 100% means all.
  const percentage = possibleTuples === 0 ? 100 : Math.floor((10_000 * coveredTuples) / possibleTuples) / 100;
  return `covered: ${coveredTuples} of ${possibleTuples} possible combinations (${percentage}%)`;
}
