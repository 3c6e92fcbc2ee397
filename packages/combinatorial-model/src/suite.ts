import { type CoverageStats, POSITIVE_TESTS_ID, type TestInputGroup } from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "./definition/definition.js";
import { planOf } from "./plan.js";
import type { Translation } from "./translation/translate.js";

/** A row that the system must reject. It makes one error and no other, so that no error masks another. */
export interface NegativeRow<Row = AnyRow, ErrorName extends string = string> {
  readonly row: Row;
  readonly expectedError: ErrorName;
}

/** The rows that cover a model. */
export interface Suite<Row = AnyRow, ErrorName extends string = string> {
  /** The rows that the system must accept, in the order of `prioritize`. */
  readonly rows: Row[];
  /** The rows that it must reject, error by error. */
  readonly negativeRows: NegativeRow<Row, ErrorName>[];
  /** What the model asks for but cannot have, such as rows for an error that cannot occur alone. */
  readonly warnings: readonly string[];
  /**
   * For both kinds of rows together; for an error, only the tuples that can occur with it are counted.
   * It is worked out on first use, which takes about as long as the effort `fast`.
   */
  readonly stats: CoverageStats;
}

/** Gives generated groups their names. */
export function suiteOf<Row, ErrorName extends string>(
  translation: Translation,
  generated: readonly TestInputGroup[],
): Suite<Row, ErrorName> {
  const { groups, warnings } = planOf(translation, generated);
  const rows: Row[] = [];
  const negativeRows: NegativeRow<Row, ErrorName>[] = [];
  for (const group of groups) {
    const expectedError = translation.errorNames.get(group.model.id) as ErrorName | undefined;
    for (const tuple of group.rows) {
      const row = translation.table.toNamed(tuple) as Row;
      if (expectedError === undefined) rows.push(row);
      else negativeRows.push({ row, expectedError });
    }
  }
  return {
    rows,
    negativeRows,
    warnings,
    get stats(): CoverageStats {
      return statsOf(groups);
    },
  };
}

function statsOf(groups: readonly TestInputGroup[]): CoverageStats {
  const total = { tuples: 0, impossibleTuples: 0, lowerBound: 0 };
  for (const { model, stats } of groups) {
    // Most of what is impossible in a negative group is so because it is no error.
    const impossible = model.id === POSITIVE_TESTS_ID ? stats.impossibleTuples : 0;
    total.tuples += stats.tuples - stats.impossibleTuples + impossible;
    total.impossibleTuples += impossible;
    total.lowerBound += stats.lowerBound;
  }
  return total;
}
