import type { AnyRow } from "./definition/definition.js";
import { show, showCombination, showThrown } from "./messages/show.js";

/** A row on which the test failed. */
export interface Failure<Row = AnyRow, ErrorName extends string = string> {
  readonly example: Row;
  /** What the test threw. For a negative row, an error that says that it was accepted. */
  readonly error: unknown;
  /** For a negative row, the error that it should have been rejected for. */
  readonly expectedError: ErrorName | undefined;
}

/** Values that make the test fail, whatever the other values are, with a row on which they did. */
export interface Cause<Row = AnyRow, ErrorName extends string = string> extends Failure<Row, ErrorName> {
  /** Every row that ran with these values failed. It is empty if the test fails on all rows. */
  readonly combination: Partial<Row>;
}

/** How a run went. */
export interface RunResult<Row = AnyRow, ErrorName extends string = string> {
  /** Whether every row that ran did as it should. */
  readonly passed: boolean;
  readonly causes: readonly Cause<Row, ErrorName>[];
  /** The failures that no cause explains. */
  readonly unresolved: readonly Failure<Row, ErrorName>[];
  /** How often the test was called. No row runs twice. */
  readonly executions: number;
  /** As for a suite, and one more if the run stopped before everything was covered. */
  readonly warnings: readonly string[];
  /** All of this as a few lines of text. */
  readonly summary: string;
}

/** The summary lists no more unresolved failures than this. */
const UNRESOLVED_SHOWN = 3;

export function summarise({ passed, causes, unresolved, executions, warnings }: Omit<RunResult, "summary">): string {
  const found = [
    counted(causes.length, "cause"),
    ...(unresolved.length > 0 ? [counted(unresolved.length, "unresolved failure")] : []),
  ];
  return [
    `Ran ${counted(executions, "row")}${passed ? ", and none failed" : ` and found ${found.join(" and ")}`}.`,
    ...causes.map((cause) => describe(cause, whenever(cause.combination))),
    ...unresolved
      .slice(0, UNRESOLVED_SHOWN)
      .map((failure) => describe(failure, `for no known cause with ${showCombination(failure.example)}`)),
    ...warnings.map((warning) => `Warning: ${warning}.`),
  ].join("\n");
}

function whenever(combination: AnyRow): string {
  return Object.keys(combination).length > 0 ? `whenever ${showCombination(combination)}` : "on every row";
}

function describe({ error, expectedError }: Failure, circumstances: string): string {
  if (expectedError !== undefined) return `Fails to reject ${show(expectedError)} ${circumstances}`;
  return `Fails ${circumstances}\n  ${showThrown(error)}`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
