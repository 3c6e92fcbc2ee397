// In-parameter-order generation (Lei et al., IPOG): cover the first columns, then add one column at a time.
// A column grows the suite horizontally, by giving each row its best value, and then vertically, by finding a place
// for each tuple that is left.
import type { ConstraintSystem, PartialRow } from "../constraint/constraint-system.js";
import { type Demand, partnersOf, widthOf } from "../coverage/demand.js";
import { NO_VALUE, type ShortTuple } from "../values/tuple.js";
import { ColumnCoverage } from "./column-coverage.js";
import type { Draft } from "./draft.js";

/** Extends `draft` until it covers every possible tuple of `demands`. Rows that it has already count. */
export function coverColumnByColumn(draft: Draft, demands: readonly Demand[]): void {
  const { system } = draft;
  const liveValues = liveValuesOf(system);
  const earlier = new Set<number>();
  for (const column of columnOrder(demands, liveValues)) {
    const coverage = new ColumnCoverage(system.sizes, column, partnersOf(demands, column, earlier), liveValues);
    earlier.add(column);
    growHorizontally(draft, column, coverage);
    growVertically(draft, column, [...earlier], coverage);
  }
}

function liveValuesOf(system: ConstraintSystem): number[][] {
  const row = system.newRow();
  return system.sizes.map((size, parameter) =>
    Array.from({ length: size }, (_, value) => value).filter((value) =>
      system.steer(row, { parameters: [parameter], values: [value] }),
    ),
  );
}

/**
 * The columns that force the most rows go first, and the rest fit into those rows: first the parameters that are in
 * every set of the widest demands, then larger parameters before smaller ones.
 */
function columnOrder(demands: readonly Demand[], liveValues: readonly (readonly number[])[]): number[] {
  const ranks = liveValues.map(() => 0);
  for (const demand of demands) {
    demand.forEach(({ parameters }, position) => {
      // The first of a negative group's two selections is the error's own parameters.
      const rank = 2 * widthOf(demand) + (position < demand.length - 1 ? 1 : 0);
      for (const parameter of parameters) ranks[parameter] = Math.max(ranks[parameter], rank);
    });
  }
  return [...liveValues.keys()].sort((a, b) => ranks[b] - ranks[a] || liveValues[b].length - liveValues[a].length);
}

function growHorizontally(draft: Draft, column: number, coverage: ColumnCoverage): void {
  for (const { cells } of draft.rows) if (cells[column] !== NO_VALUE) coverage.cover(cells);
  for (const row of draft.rows) {
    if (coverage.isComplete) return;
    if (row.cells[column] !== NO_VALUE) continue;
    coverage.score(row.cells);
    // A cell that gains nothing stays open, for a later tuple to use.
    const value = draft.choose(row, column, coverage.gains);
    if (value !== NO_VALUE) coverage.coverScored(value);
  }
}

function growVertically(draft: Draft, column: number, columns: readonly number[], coverage: ColumnCoverage): void {
  if (coverage.isComplete) return;
  // Only a row with an open cell can take a tuple, and only if it has the tuple's value in the column, or none.
  const undecided: PartialRow[] = [];
  const byValue: PartialRow[][] = Array.from(coverage.gains, () => []);
  const file = (row: PartialRow): void => {
    if (row.cells[column] === NO_VALUE) undecided.push(row);
    else if (columns.some((parameter) => row.cells[parameter] === NO_VALUE)) byValue[row.cells[column]].push(row);
  };
  draft.rows.forEach(file);

  const mergeIntoFirst = (rows: readonly PartialRow[], tuple: ShortTuple): number => {
    for (let i = 0; i < rows.length; i++) if (draft.merge(rows[i], tuple)) return i;
    return -1;
  };
  const place = (tuple: ShortTuple): PartialRow => {
    const decided = byValue[tuple.values[tuple.values.length - 1]];
    const amongDecided = mergeIntoFirst(decided, tuple);
    if (amongDecided >= 0) return decided[amongDecided];
    const amongUndecided = mergeIntoFirst(undecided, tuple);
    const row = amongUndecided >= 0 ? undecided.splice(amongUndecided, 1)[0] : draft.append(tuple);
    file(row);
    return row;
  };
  coverage.drain((tuple) => {
    if (draft.system.isPossible(tuple)) coverage.cover(place(tuple).cells);
  });
}
