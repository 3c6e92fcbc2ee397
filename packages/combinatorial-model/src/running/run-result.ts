import type { AnyRow } from "../definition/definition.js";

/** A row on which the test failed. */
export interface Failure<Row = AnyRow, ErrorName extends string = string> {
  readonly example: Row;
  /** Stands for the example in the `replay` option. */
  readonly id: string;
  /** What the test threw. For a negative row that was accepted, an error that says so. */
  readonly error: unknown;
  /** For a negative row, the error that it should have been rejected for. */
  readonly expectedError: ErrorName | undefined;
  /** One line, such as `Fails whenever os = "windows" and items = 100`. */
  readonly headline: string;
}

/** Values that make the test fail, whatever the other values are, with a row on which they did. */
export interface Cause<Row = AnyRow, ErrorName extends string = string> extends Failure<Row, ErrorName> {
  /** No row with these values has passed. It is empty if the test fails on all rows. */
  readonly combination: Partial<Row>;
  /** How many different rows with it have failed. */
  readonly failingRows: number;
  /** Whether it has withstood rows that were chosen to refute it, while a row that had passed still did. */
  readonly isConfirmed: boolean;
  /** Whether each value is known to be needed, because a row with all the others has passed. */
  readonly isMinimal: boolean;
}

/** One bug: its error, and all the values with which it is known to strike. */
export interface Fault<Row = AnyRow, ErrorName extends string = string> extends Failure<Row, ErrorName> {
  /**
   * For each parameter that matters, its values, in the order of the model; `undefined` stands for its absence.
   * An item of a subset has a key of its own, such as `flags.includes("-g")`, with `true` or `false`. No row that takes all of them from these lists has passed. It is empty if no row has passed at all.
   */
  readonly when: { readonly [Name in keyof Row]?: readonly Row[Name][] };
  /** The part of all valid rows that it takes, from 0 to 1. There is none if they are too hard to count. */
  readonly share: number | undefined;
  /** How many different rows inside it have failed. */
  readonly failingRows: number;
  /** Whether it has withstood rows that were chosen to refute it, while a row that had passed still did. */
  readonly isConfirmed: boolean;
  /** Those of the result's `causes` that account for its rows. */
  readonly causes: readonly Cause<Row, ErrorName>[];
}

/** How a run went. */
export interface RunResult<Row = AnyRow, ErrorName extends string = string> {
  /** Whether every row that ran did as it should, and the run was not aborted. */
  readonly passed: boolean;
  /** Whether the run went on to its end, and so covered all that can pass. */
  readonly isComplete: boolean;
  /** One for each bug, the largest first. */
  readonly faults: readonly Fault<Row, ErrorName>[];
  /** The same failures by plain combinations, whatever their errors. Each has been in a row that ran. */
  readonly causes: readonly Cause<Row, ErrorName>[];
  /** The rows that failed, and then passed when they were run again. */
  readonly flaky: readonly Failure<Row, ErrorName>[];
  /** The other failures that no cause explains. */
  readonly unresolved: readonly Failure<Row, ErrorName>[];
  /** How often the test was called. */
  readonly executions: number;
  /** What could not be tested, what makes a verdict doubtful, and why the run stopped if it did so early. */
  readonly warnings: readonly string[];
  /** All of this as a few lines of text. */
  readonly summary: string;
}

export function hasFailure({
  causes,
  flaky,
  unresolved,
}: Record<"causes" | "flaky" | "unresolved", readonly unknown[]>): boolean {
  return causes.length + flaky.length + unresolved.length > 0;
}
