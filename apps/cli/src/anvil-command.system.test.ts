import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseXml } from "@rgrove/parse-xml";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";

const bin = fileURLToPath(new URL("../dist/bin.js", import.meta.url));
// Below the package, where a suite finds @swage/anvil. TypeScript inside node_modules would not be compiled.
const cwd = mkdtempSync(fileURLToPath(new URL("../scratch-", import.meta.url)));
afterAll(() => rmSync(cwd, { recursive: true }));

const SUITE = `
import assert from "node:assert";
import { appendFileSync } from "node:fs";
import { defineAnvil, SetUpError, type TestCase } from "@swage/anvil";
const anvil = defineAnvil<any>({
  name: "shop", endpoint: "server", options: { "base-url": "where it is" }, createConfig: () => ({}),
  scan: ({ options }) => { if (options["base-url"] === "down") throw new Error("no route"); },
  parameters: { TEXT: { values: ["plain", '<b a="1">&\\u0000'] }, BYTES: { values: [Uint8Array.of(1, 171), null] }, N: { values: [1, 2] } },
  metadata: { b: { description: "from the metadata", severityLevels: { Alert: 60 } } },
});
const { AnvilTest, NonCombinatorialAnvilTest, ClientTest } = anvil;
class Tests {
  @AnvilTest({ id: "a", tags: ["quick"], severityLevels: { Alert: 100 } }) a() { appendFileSync("calls", "a"); }
  @AnvilTest({ id: "b" }) b({ row, attach }: TestCase<any>) {
    if (process.env.AT_B === "kill") process.kill(process.pid, "SIGKILL");
    if (process.env.AT_B?.startsWith("SIG")) return new Promise(() => process.kill(process.pid, process.env.AT_B));
    if (process.env.AT_B === "lose") throw new SetUpError("the shop has gone");
    attach("Messages", () => "sent and received");
    assert.ok(row.TEXT === "plain", \`refused \${row.TEXT}\`);
  }
  @NonCombinatorialAnvilTest({ id: "c", tags: ["quick"] }) c({ setResult }: TestCase<any>) { setResult("CONCEPTUALLY_SUCCEEDED", "nearly"); }
  @ClientTest @AnvilTest({ id: "d", severityLevels: { Alert: 20, Crypto: 20 } }) d() {}
}
export default anvil.suite(Tests);`;
const files = {
  "suite.ts": SUITE,
  "commonjs/package.json": "{}",
  "commonjs/suite.ts": SUITE,
  "typo.ts": SUITE.replace("@ClientTest", '@anvil.IncludeParameter("TXT")'),
  "syntax.ts": "export default {",
  "none.ts": "export default 1",
  "profiles/all.json": '\ufeff{"name":"all","profiles":["more"],"testIds":["a"]}',
  "profiles/more.json": '{"profiles":["all.json"],"testIds":["c"]}',
  "profiles/LOUD.JSON": '{"testIds":["a"]}',
  "profiles/stale.json": '{"testIds":["z"]}',
  "profiles/broken.json": "{",
  "mine/notes.txt": "keep",
  "odd.json": '{"FULY_FAILED":["b"]}',
};
const read = (path) => readFileSync(join(cwd, path), "utf8");
const anvil = (args, env = {}) =>
  spawnSync(process.execPath, [bin, "anvil", ...args.split(" ")], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, ...env },
  });

let first: ReturnType<typeof anvil>;
beforeAll(() => {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  first = anvil("run suite.ts --out out --jobs 3 --base-url here");
});

test("a run prints causes, counts and scores, and writes Anvil's report", () => {
  expect([first.status, first.stderr]).toEqual([1, ""]);
  expect(first.stdout).toContain(
    'b: partly failed\n  Fails whenever TEXT = "<b a=\\"1\\">&\\u0000"\n    refused <b a="1">&\uFFFD',
  );
  expect(first.stdout).toMatch(
    /Templates: 4 \(1 strict, 1 conceptual, 1 partly failed, 1 disabled\)\. Cases: \d+\.\nScores: Alert 70%\.\nReport: out.index\.html\n$/,
  );
  expect(JSON.parse(read("out/report.json"))).toMatchObject({
    SwageFormat: 1,
    Identifier: expect.stringMatching(/^shop /),
    Running: false,
    TestEndpointType: "SERVER",
    TotalTests: 4,
    FinishedTests: 4,
    PartiallyFailedTests: 1,
    DisabledTests: 1,
    Score: { Alert: 70 },
    AdditionalConfig: '{"base-url":"here"}',
  });
  const b = JSON.parse(read("out/results/b/_testRun.json"));
  expect(b).toMatchObject({
    TestClass: "Tests",
    Score: { Alert: 20 },
    MetaData: { description: "from the metadata" },
    FailureInducingCombinations: [{ TEXT: '<b a="1">&\0' }],
  });
  expect(b.TestCases[0]).toMatchObject({
    uuid: expect.stringMatching(/^[0-9A-F]{64}$/),
    ParameterCombination: { TEXT: "plain", BYTES: "01 AB" },
    Attachments: {},
  });
  expect(JSON.parse(read("out/results/d/_testRun.json")).Score).toEqual({});
});

test("the zip holds the folder, and the JUnit file is well-formed whatever the values are", () => {
  const entries = Object.entries(unzipSync(readFileSync(join(cwd, "out/report.zip"))));
  expect(entries.map(([name]) => name)).toEqual(
    expect.arrayContaining(["report.json", "results/a/_testRun.json", "index.html"]),
  );
  for (const [name, bytes] of entries)
    expect(Buffer.from(bytes).toString()).toBe(
      read(`out/${name}`).replace('"Identifier": "shop ', '"Identifier": "shop-'),
    );
  const elementsOf = ({ children }) => children.filter(({ name }) => name);
  const [suite] = elementsOf(parseXml(read("out/junit.xml")).root);
  expect(suite.attributes).toMatchObject({ tests: "4", failures: "1", errors: "0", skipped: "1" });
  expect(elementsOf(suite).map((one) => elementsOf(one)[0]?.name)).toEqual([
    undefined,
    "failure",
    "system-out",
    "skipped",
  ]);
  expect(suite.text).toContain('refused <b a="1">&');
});

test("with expected results, the exit code says whether anything has changed", () => {
  expect(anvil("run suite.ts --expected out/result_map.json")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("All results are as expected"),
  });
  writeFileSync(join(cwd, "old.json"), Buffer.from('\ufeff{"STRICTLY_SUCCEEDED":["c","gone"]}', "utf16le"));
  const { status, stdout } = anvil("run suite.ts --expected old.json");
  expect([status, stdout.split("Not as expected:\n")[1]]).toEqual([
    1,
    "  b: expected no failure, but got PARTIALLY_FAILED\n  c: expected STRICTLY_SUCCEEDED, but got CONCEPTUALLY_SUCCEEDED\n  gone: expected STRICTLY_SUCCEEDED, but it has not run\n",
  ]);
});

test("one case is replayed from its id", () => {
  const { status, stdout } = anvil(`run suite.ts ${/--replay b:\S+/.exec(first.stdout)[0]}`);
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^b: failed\nBYTES = .*Messages:\nsent and received.*suite\.ts:\d+/s),
  ]);
});

test.skipIf(process.platform === "win32").each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
  ["SIGHUP", 129],
])("%s ends a run in order, with %i", (signal, status) => {
  expect(anvil(`run suite.ts --out ${signal}`, { AT_B: signal })).toMatchObject({
    status,
    stderr: `1 of 4 templates are saved in ${signal}; --resume runs the rest\n`,
  });
});

test.each(["kill", "lose"])("a run that is cut short by %s keeps what had ended, and --resume finishes it", (how) => {
  const cut = anvil(`run suite.ts --out ${how}`, { AT_B: how });
  if (how === "lose")
    expect(cut).toMatchObject({
      status: 6,
      stderr: "1 of 4 templates are saved in lose; --resume runs the rest\nthe shop has gone (during b)\n",
    });
  expect([JSON.parse(read(`${how}/report.json`)).Running, existsSync(join(cwd, how, "results/b"))]).toEqual([
    true,
    false,
  ]);
  expect(anvil(`run suite.ts --out ${how}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("add --resume"),
  });
  expect(anvil(`run suite.ts --out ${how} --resume --seed 1`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("differs from this one in: seed"),
  });
  const calls = read("calls");
  expect(anvil(`run suite.ts --out ${how} --resume`).status).toBe(1);
  expect([read("calls"), read(`${how}/result_map.json`)]).toEqual([calls, read("out/result_map.json")]);
});

test.each([
  ["list suite.ts --id b --strength 3", "b: 8 rows at strength 3\n"],
  ["list commonjs/suite.ts --id d*", "d: disabled: it is for a client, and a server is under test\n"],
  ["list suite.ts --tag quick --id c --id b", "c: runs once\n\nTemplates: 1."],
  ["run suite.ts --profile profiles/all", "Templates: 2 (1 strict, 1 conceptual)"],
  ["run suite.ts --profile profiles/LOUD.JSON", "Templates: 1 "],
  ["run suite.ts --help", "--base-url <value>"],
  ["--help", "6   the set-up is broken"],
])("%s succeeds", (args, text) => {
  expect(anvil(args)).toMatchObject({ status: 0, stdout: expect.stringContaining(text) });
});

test.each([
  ["run absent.ts", 3, "absent.ts: cannot be read"],
  ["run typo.ts", 3, 'typo.ts: template d: @IncludeParameter: unknown parameter "TXT"; did you mean "TEXT"?'],
  ["run syntax.ts", 3, "syntax.ts:1:16"],
  ["run none.ts", 3, "its default export must be a suite"],
  ["run --jobs 2 suite.ts", 2, "must come before the options"],
  ["run suite.ts --base-url down", 6, "the scan failed: Error: no route"],
  ["run suite.ts --tag quik", 2, 'did you mean "quick"?'],
  ["run suite.ts --profile profiles/stale.json", 2, 'stale.json: unknown template "z"'],
  ["run suite.ts --profile profiles/broken.json", 2, "broken.json: cannot be read"],
  ["run suite.ts --expected odd.json", 2, 'did you mean "FULLY_FAILED"?'],
  ["run suite.ts --replay b:abc-1", 2, "is not the id of a row"],
  ["run suite.ts --out mine", 2, "it is not empty, and holds no report"],
  ["run suite.ts --out suite.ts/out", 4, "cannot be written"],
])("%s exits with %i and a message", (args, code, message) => {
  const { status, stdout, stderr } = anvil(args);
  expect([status, stdout, stderr]).toEqual([code, "", expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});
