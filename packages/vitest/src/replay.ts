// The variable reaches every test, so it starts with a hash that says which one it is meant for.
import { createHash } from "node:crypto";
import type { RunnerTask, RunnerTestFile } from "vitest";

const VARIABLE = "SWAGE_REPLAY";
const HASH_LENGTH = 6;

const checkedFiles = new WeakSet<RunnerTestFile>();

/** What to set, for a test to run only one row. */
export function replaySetting(task: RunnerTask, rowId: string): string {
  return `${VARIABLE}=${prefixOf(task)}${rowId}`;
}

/** The id of the row that this test is to replay, if there is one. Once for each file, it says if no test there is meant. */
export function rowToReplay(task: RunnerTask): string | undefined {
  const asked = process.env[VARIABLE];
  if (!asked) return undefined;
  const isMeant = (one: RunnerTask): boolean =>
    "tasks" in one ? one.tasks.some(isMeant) : asked.startsWith(prefixOf(one));
  if (!checkedFiles.has(task.file) && !isMeant(task.file)) {
    const mend = asked.includes(":")
      ? "has the test or its file been renamed?"
      : "copy all of it from a failure's last line";
    console.warn(`${VARIABLE}=${asked} matches no test in ${task.file.name}, so all rows run there; ${mend}`);
  }
  checkedFiles.add(task.file);
  return isMeant(task) ? asked.slice(prefixOf(task).length) : undefined;
}

function prefixOf(task: RunnerTask): string {
  const names: string[] = [];
  for (let one: RunnerTask | undefined = task; one && one !== task.file; one = one.suite) names.unshift(one.name);
  const hash = createHash("sha256").update(`${task.file.name} ${names.join(" > ")}`);
  return `${hash.digest("hex").slice(0, HASH_LENGTH)}:`;
}
