import { z } from "zod";
import { unknownName } from "../definition/names.js";
import { FileError, readRequiredJson } from "../report/files.js";
import { isAcceptable, RESULTS, type TestRun } from "../report/results.js";

/** The result that each listed template should have, by its id. */
export type Expectations = ReadonlyMap<string, string>;

/** Reads a file in the layout of result_map.json. */
export async function readExpectations(path: string): Promise<Expectations> {
  const expectations = new Map<string, string>();
  for (const [result, ids] of Object.entries(await readRequiredJson(path, z.record(z.string(), z.array(z.string()))))) {
    // Anvil's state before there is a result. No template ends in it, so its ids count as not listed.
    if (result === "NOT_SPECIFIED") continue;
    if (!RESULTS.some((known) => known === result)) throw new FileError(path, unknownName("result", result, RESULTS));
    for (const id of ids) {
      if (expectations.has(id)) throw new FileError(path, `${id} is listed twice`);
      expectations.set(id, result);
    }
  }
  return expectations;
}

/** A line for each listed template that has another result or has not run, and each other one that has failed. */
export function mismatchesOf(expectations: Expectations, runs: readonly TestRun[]): string[] {
  const actual = new Map(runs.map(({ TestId, Result }) => [TestId, Result]));
  const ids = [...new Set([...expectations.keys(), ...actual.keys()])].sort();
  return ids.flatMap((id) => {
    const [expected, result] = [expectations.get(id), actual.get(id)];
    const isAsExpected = expected === undefined ? result !== undefined && isAcceptable(result) : expected === result;
    return isAsExpected
      ? []
      : `${id}: expected ${expected ?? "no failure"}, but ${result ? `got ${result}` : "it has not run"}`;
  });
}
