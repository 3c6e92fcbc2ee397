import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";

// The release check runs these tests on other versions of Vitest too. It names a project that has one, and a Node for it.
const { VITEST_PROJECT: project, VITEST_NODE: node = process.execPath } = process.env;

const HEAD = `import { once } from "node:events";
import { defineModel, labelled } from "@swage/combinatorial-model";
import { describe, expect, test } from "vitest";
import { testEach, testModel } from "${project ? "@swage/vitest" : "../../../dist/index.js"}";
const parameters = { os: ["linux", "windows"], item: ["book", "pen"], items: [1, 100], gift: [false, true] };
const model = defineModel({ parameters });
const strict = defineModel({ parameters: { age: [-1, 30], name: ["Ada"] }, errors: { negative: ({ age }) => age < 0 } });
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
`;
const FILES = {
  each: `
testEach(model)("buys $items of $item for $5", ({ os, items }) => expect(os === "windows" && items === 100).toBe(false));
testEach(strict)("accepts all", () => {});
testEach(strict, { isRejection: ({ value }) => value === 400 })("answers $age", ({ age }) => (age < 0 ? 400 : 200));
testEach(strict)("has a context $age", ({ age }, { expectedError, task, skip }) => {
  if (expectedError === "negative") throw new Error("rejected");
  skip(task.name.endsWith("30") && age === 30);
});
testEach.skip(strict)("skipped $age", () => expect.unreachable());
testEach(strict)("slow $age", () => wait(5000), 20);
const users = defineModel({ parameters: { n: [1], user: [{ name: "Ada" }, labelled({ name: "Bob" }, "admin")] } });
testEach(users)("$n $nope $user.name.txt $user", () => {});`,
  model: `
testModel(model)("sound", () => {});
describe("cart", () => {
  testModel(model)("two bugs", ({ os, item, items, gift }) => {
    expect({ total: os === "windows" && items === 100 ? -1 : 5 }).toEqual({ total: 5 });
    if (item === "pen" && gift) throw "no wrapping";
  });
});
let calls = 0;
testModel(model)("flaky", () => expect(calls++).not.toBe(0));
testModel.skipIf(true)(model)("skipped", () => expect.unreachable());
testModel(model, { timeoutMs: 150, concurrency: 8 })("slow row", { timeout: 60_000 }, ({ gift }) => (gift ? new Promise(() => {}) : undefined));
let started = 0;
testModel(model)("slow test", (_, { signal }) => (started++ === 0 ? once(signal, "abort") : undefined), 1000);
test("a test that has timed out starts no more rows", () => wait(100).then(() => expect(started).toBe(1)));`,
  doubt: `
const status = ({ age }) => (age < 0 ? 400 : 200);
const judge = (statusOf) => (row, { expectedError }) => void expect(statusOf(row)).toBe(expectedError ? 400 : 200);
testEach(model)("each false", () => false);
testModel(model)("model false", () => false);
testEach(strict)("each trap $age", judge(() => 200));
testEach(strict, { negativeRows: "assert" })("sound $age", judge(status));
testEach(strict, { negativeRows: "assert" })("broken $age", judge(() => 200));
testEach(model, { strength: 4, extend: [{ os: "dos" }] })("wide", () => {});
let failures = 0;
testModel(model)("cut off", ({ gift }) => (failures > 1 ? new Promise(() => {}) : expect(gift && ++failures).toBe(false)), 1000);`,
  only: `
testModel.only(model)("chosen", () => {});
testEach.only(strict)("chosen $age", ({ age }) => expect(age).toBe(30));
testModel(model)("other", () => expect.unreachable());`,
};

// Below node_modules, where the fixtures find this package's dependencies and no tool looks for sources.
const modules = project ? join(project, "node_modules") : fileURLToPath(new URL("../node_modules", import.meta.url));
const cache = join(modules, ".cache");
mkdirSync(cache, { recursive: true });
const root = mkdtempSync(join(cache, "project-"));
const bin = join(modules, "vitest/vitest.mjs");
afterAll(() => rmSync(root, { recursive: true }));

function vitest(files, env = {}) {
  const args = [
    bin,
    "run",
    ...files,
    "--root",
    root,
    "--allowOnly",
    "--reporter=default",
    "--reporter=json",
    "--outputFile=out.json",
  ];
  const { stderr } = spawnSync(node, args, {
    cwd: root,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1", ...env },
  });
  const { testResults } = JSON.parse(readFileSync(join(root, "out.json"), "utf8"));
  const of = (file) => testResults.find(({ name }) => name.endsWith(`${file}.test.js`)).assertionResults;
  return { stderr, of, statuses: (file) => Object.fromEntries(of(file).map(({ title, status }) => [title, status])) };
}

let first: ReturnType<typeof vitest>;
beforeAll(() => {
  writeFileSync(join(root, "vitest.config.js"), "export default {};");
  for (const [name, body] of Object.entries(FILES)) writeFileSync(join(root, `${name}.test.js`), HEAD + body);
  first = vitest([]);
});

test("testEach makes a named test of each row, and those with the bug fail", () => {
  const buying = first.of("each").filter(({ title }) => title.startsWith("buys"));
  expect(buying).toHaveLength(5);
  for (const { title } of buying) expect(title).toMatch(/^buys (1|100) of "(book|pen)" for \$5(, with os = .*)?$/);
  expect(new Set(buying.map(({ title }) => title)).size).toBe(5);
  expect(first.statuses("each")).toMatchObject({
    '1 $nope "Ada".txt {"name":"Ada"}': "passed",
    '1 $nope "Bob".txt admin': "passed",
  });
  expect(buying.filter(({ status }) => status === "failed").map(({ title }) => title.slice(0, 8))).toContain(
    "buys 100",
  );
});

test("negative rows, the context, skip and timeouts behave as they should under testEach", () => {
  expect(first.statuses("each")).toMatchObject({
    'accepts all with age = 30 and name = "Ada"': "passed",
    'accepts all with age = -1 and name = "Ada" (rejects negative)': "failed",
    "answers 30": "passed",
    "answers -1 (rejects negative)": "passed",
    "has a context 30": "skipped",
    "has a context -1 (rejects negative)": "passed",
    "skipped 30": "skipped",
    "slow 30": "failed",
    "slow -1 (rejects negative)": "failed",
  });
  expect(first.stderr).toContain("Test timed out in 20ms");
});

test("testModel fails with each fault, and the diff and place of the original assertion", () => {
  expect(first.statuses("model")).toEqual({
    sound: "passed",
    "two bugs": "failed",
    flaky: "failed",
    skipped: "skipped",
    "slow row": "failed",
    "slow test": "failed",
    "a test that has timed out starts no more rows": "passed",
  });
  expect(first.stderr).toMatch(
    /AssertionError: Fails whenever os = "windows" and items = 100\nexpected .* to deeply equal .*\nThat is 25% of all rows. Rows that failed: \d.*\nTo run only this row.*\n\n- Expected\n\+ Received\n\n.*\n- +"total": 5,\n\+ +"total": -1,\n.*\n\n ❯ model.test.js:13:\d+/,
  );
  expect(first.stderr).toContain('Error: Fails whenever item = "pen" and gift = true\nThe test threw "no wrapping"');
  expect(first.stderr).toContain("RowTimeoutError: Fails whenever gift = true\nthe row took longer than 150 ms");
  expect(first.stderr).toContain("Fails only sometimes with os = ");
});

test("warnings are printed once, even though the tests pass", () => {
  const linesOf = (name) => first.stderr.split("\n").filter((line) => line.startsWith(`${name}: `));
  for (const name of ["each false", "model false"])
    expect(linesOf(name)).toEqual([expect.stringContaining("the test returned false")]);
  expect(linesOf("each trap $age")).toEqual([expect.stringContaining('set negativeRows: "assert"')]);
  expect(linesOf("wide")).toEqual([expect.stringContaining("row 1 of the suite to extend is left out")]);
  expect(first.statuses("doubt")).toMatchObject({
    "model false": "passed",
    "each trap -1 (rejects negative)": "passed",
  });
});

test("testEach takes a strength, and lets the body judge negative rows", () => {
  expect(first.of("doubt").filter(({ title }) => title.startsWith("wide"))).toHaveLength(16);
  expect(first.statuses("doubt")).toMatchObject({
    "sound -1 (rejects negative)": "passed",
    "broken -1 (rejects negative)": "failed",
    "broken 30": "passed",
  });
});

test("when Vitest's timeout strikes testModel, the failures so far are shown", () => {
  expect(
    first
      .of("doubt")
      .find(({ title }) => title === "cut off")
      .failureMessages.join("\n"),
  ).toMatch(
    /AssertionError: (Probably fails|Fails for no known cause).*\nexpected 1 to be false(.*\n)*.*SWAGE_REPLAY=/,
  );
  expect(first.stderr).toContain("Test timed out in 1000ms");
});

test("only runs the chosen tests", () => {
  expect(first.statuses("only")).toEqual({
    chosen: "passed",
    "chosen 30": "passed",
    "chosen -1 (rejects negative)": "passed",
    other: "skipped",
  });
});

test("the variable that a failure names replays that row in that test, and leaves the others alone", () => {
  const [, SWAGE_REPLAY] = /items = 100\n.*\n.*\n.*SWAGE_REPLAY=(\S+)/.exec(first.stderr);
  // A stored setting must keep working.
  expect(SWAGE_REPLAY).toMatch(
    new RegExp(`^${createHash("sha256").update("model.test.js cart > two bugs").digest("hex").slice(0, 6)}:`),
  );
  const { of, statuses, stderr } = vitest(["model.test.js", "only.test.js"], { SWAGE_REPLAY });
  expect(stderr.match(/matches no test in \S+/g)).toEqual(["matches no test in only.test.js,"]);
  const { failureMessages } = of("model").find(({ title }) => title === "two bugs");
  expect(failureMessages).toEqual([expect.stringMatching(/^AssertionError: expected \{ total: -1 \}/)]);
  expect(statuses("model")).toEqual(first.statuses("model"));
});
