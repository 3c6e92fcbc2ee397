import type { AnyRow } from "../definition/definition.js";
import { counted, listed, showCombination, showThrown, showValue } from "../messages/show.js";
import { type Cause, type Failure, hasFailure, type RunResult } from "./run-result.js";

/** The summary lists no more flaky rows than this, and no more unresolved ones. */
const FAILURES_SHOWN = 3;

/** How far a run has come. */
export interface Reach {
  /** Why it did not go on to its end, if it did not. */
  readonly stop: string | undefined;
  /** Whether the system changed during the run, which puts all of its failures in doubt. */
  readonly hasSystemChanged: boolean;
  /** A sentence on how much has been tested. It takes some counting. */
  readonly extent: () => string;
}

export function causeHeadline(combination: AnyRow, expectedError: string | undefined, isConfirmed: boolean): string {
  const circumstances =
    Object.keys(combination).length > 0 ? `whenever ${showCombination(combination)}` : "on every row";
  return `${isConfirmed ? "Fails" : "Probably fails"}${toReject(expectedError)} ${circumstances}`;
}

export function failureHeadline(row: AnyRow, expectedError: string | undefined, isFlaky: boolean): string {
  return `Fails${toReject(expectedError)} ${isFlaky ? "only sometimes" : "for no known cause"} with ${showCombination(row)}`;
}

export function summarise(
  { causes, flaky, unresolved, executions, warnings }: Omit<RunResult, "summary">,
  { stop, hasSystemChanged, extent }: Reach,
  more: readonly string[] = [],
): string {
  const counts = [
    [causes.length, "cause"],
    [flaky.length, "flaky row"],
    [unresolved.length, "unresolved failure"],
    [more.length, "rejected combination"],
  ] as const;
  const found = counts.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
  // Where nothing has failed, the reader must learn how much that is worth.
  const isClean = !hasFailure({ causes, flaky, unresolved });
  const leadingStop = isClean || hasSystemChanged ? stop : undefined;
  return [
    ...(leadingStop ? [`Cut short: ${leadingStop}.`] : []),
    `Ran ${counted(executions, "row")}${found.length > 0 ? ` and found ${listed(found)}` : ", and none failed"}.`,
    ...(isClean ? [extent()] : []),
    ...more,
    ...causes.map((cause) => `${describe(cause)}\n  ${confirmationOf(cause)}`),
    ...[...flaky.slice(0, FAILURES_SHOWN), ...unresolved.slice(0, FAILURES_SHOWN)].map(describe),
    ...warnings.filter((warning) => warning !== leadingStop).map((warning) => `Warning: ${warning}.`),
  ].join("\n");
}

function toReject(expectedError: string | undefined): string {
  return expectedError === undefined ? "" : ` to reject ${showValue(expectedError)}`;
}

function describe({ headline, error }: Failure): string {
  return `${headline}\n  ${showThrown(error)}`;
}

function confirmationOf({ failingRows, isConfirmed, isMinimal, id }: Cause): string {
  const doubt = isMinimal ? "" : " Fewer of these values may do.";
  return `${isConfirmed ? "Confirmed by" : "Suspected from"} ${counted(failingRows, "row")}, such as ${id}.${doubt}`;
}
