import type { Failure, RunResult } from "@swage/combinatorial-model";
import type { Exit } from "./child.js";

/** It goes up when a field of the JSON report changes its meaning or goes away. */
const REPORT_VERSION = 1;
const LINES_SHOWN = 10;
/** Colours and the like, and every other control character but line feeds and tabs. */
const CONTROLS = /[^\P{Cc}\n\t](?:\[[0-9;?]*[A-Za-z])?/gu;

/** How each row's command ended when it first failed, by the row's id. One that ran out of time may be missing. */
export type Exits = ReadonlyMap<string, Exit>;

export function textReport({ summary, causes, flaky, unresolved }: RunResult, exits: Exits): string {
  const failures = [...causes, ...flaky, ...unresolved].filter(({ headline }) => summary.includes(headline));
  const outputs = failures.flatMap(({ id }) => {
    // What a command prints is shown as text, and must not steer the terminal.
    const output = (exits.get(id)?.output ?? "").replace(CONTROLS, "").trimEnd();
    const lines = output.split("\n").slice(-LINES_SHOWN);
    return output ? [`\nThe end of the output of ${id}:`, ...lines.map((line) => `  ${line}`)] : [];
  });
  const replay = failures.length > 0 ? [`\nTo run one row again, add --replay ${failures[0].id}`] : [];
  return `${[summary, ...outputs, ...replay].join("\n")}\n`;
}

export function jsonReport(result: RunResult, exits: Exits): string {
  const { passed, isComplete, executions, warnings } = result;
  const entryOf = ({ error, expectedError, ...fields }: Failure): object => {
    const { code = null, signal = null, output = "" } = exits.get(fields.id) ?? {};
    return {
      ...fields,
      expectedError: expectedError ?? null,
      error: (error as Error).message,
      exitCode: code,
      signal,
      output,
    };
  };
  const [causes, flaky, unresolved] = [result.causes, result.flaky, result.unresolved].map((list) => list.map(entryOf));
  return `${JSON.stringify({ version: REPORT_VERSION, passed, isComplete, executions, causes, flaky, unresolved, warnings }, null, 2)}\n`;
}
