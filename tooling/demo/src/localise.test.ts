import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

test("the demo names the two values of the bug, in a small share of the possible rows", () => {
  const output = execFileSync(process.execPath, [fileURLToPath(new URL("../dist/main.js", import.meta.url))], {
    encoding: "utf8",
  });
  expect(output).toContain('found 1 cause.\nFails whenever host = "::1" and port = undefined\n');
  const [executions, possible] = /took (\d+) rows out of ([\d,]+) possible/.exec(output).slice(1);
  // Seven of the nine logins are allowed.
  expect(possible).toBe((3 * 7 * 4 * 4 * 4 * 3 * 3).toLocaleString("en"));
  expect(Number(executions)).toBeLessThan(100);
});
