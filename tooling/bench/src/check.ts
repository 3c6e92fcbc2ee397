import type { BenchModel } from "./models.js";

type Rows = readonly (readonly number[])[];

/**
 * What is wrong with each of several suites for one model; an empty text if nothing is. It shares no code with the
 * tools. Under rules, a tuple counts as possible when a valid row of any of the suites has it.
 */
export function faultsOf({ sizes, strength, forbidden }: BenchModel, suites: readonly Rows[]): string[] {
  const isValid = (row: readonly number[]): boolean =>
    sizes.every((size, p) => row[p] >= 0 && row[p] < size) &&
    !forbidden.some((combination) => combination.every(([p, value]) => row[p] === value));
  const validRows = suites.map((rows) => rows.filter(isValid));
  const missing = suites.map(() => 0);

  const visit = (from: number, left: number, product: number, tuples: readonly (readonly number[])[]): void => {
    for (let p = from; left > 0 && p < sizes.length; p++) {
      const longer = validRows.map((rows, suite) => rows.map((row, i) => tuples[suite][i] * sizes[p] + row[p]));
      visit(p + 1, left - 1, product * sizes[p], longer);
    }
    if (left > 0) return;
    const holders = new Array<number>(product).fill(0);
    for (const [suite, list] of tuples.entries()) for (const tuple of list) holders[tuple] |= 1 << suite;
    for (const held of holders) {
      if (held === 0 && forbidden.length > 0) continue;
      for (const suite of suites.keys()) missing[suite] += (~held >> suite) & 1;
    }
  };
  visit(
    0,
    strength,
    1,
    validRows.map((rows) => rows.map(() => 0)),
  );

  return suites.map((rows, suite) => {
    const invalid = rows.length - validRows[suite].length;
    return [invalid > 0 && `invalid rows: ${invalid}`, missing[suite] > 0 && `missing tuples: ${missing[suite]}`]
      .filter(Boolean)
      .join(", ");
  });
}
