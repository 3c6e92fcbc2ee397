import type { AnyRow } from "./definition/definition.js";
import { type Model, translationOf } from "./model.js";
import { type GenerateOptions, plan } from "./plan.js";

/** A row that the system must reject. It makes one error and no other, so that no error masks another. */
export interface NegativeRow<Row = AnyRow, ErrorName extends string = string> {
  readonly row: Row;
  readonly expectedError: ErrorName;
}

/** The rows that cover a model. */
export interface Suite<Row = AnyRow, ErrorName extends string = string> {
  /** The rows that the system must accept: seeds first, by priority, and then the rest by falling weight. */
  readonly rows: Row[];
  /** The rows that it must reject, error by error. */
  readonly negativeRows: NegativeRow<Row, ErrorName>[];
  /** What the model asks for but cannot have, such as rows for an error that cannot occur alone. */
  readonly warnings: readonly string[];
}

/**
 * Generates a suite in which every row keeps the constraints, and every possible combination of `model.strength`
 * values occurs.
 * @throws ModelError if the model is too large.
 */
export function generate<Row, ErrorName extends string>(
  model: Model<Row, ErrorName>,
  options: GenerateOptions = {},
): Suite<Row, ErrorName> {
  const translation = translationOf(model);
  const { groups, warnings } = plan(translation, options);
  const suite: Suite<Row, ErrorName> = { rows: [], negativeRows: [], warnings };
  for (const group of groups) {
    const expectedError = translation.errorNames.get(group.model.id) as ErrorName | undefined;
    for (const tuple of group.rows) {
      const row = translation.table.toNamed(tuple) as Row;
      if (expectedError === undefined) suite.rows.push(row);
      else suite.negativeRows.push({ row, expectedError });
    }
  }
  return suite;
}
