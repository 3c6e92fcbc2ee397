import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { defineAnvil } from "../index.js";
import { runCommand } from "./index.js";

const root = mkdtempSync(join(tmpdir(), "swage-report-"));
afterAll(() => rmSync(root, { recursive: true }));
const stdout = vi.spyOn(console, "log").mockImplementation(() => {});

const anvil = defineAnvil({
  name: "shop/v2 #1?",
  scan: () => {},
  createConfig: () => {},
  parameters: {
    "tls.version": { values: [2, 3] },
    "tls\uFF0Eversion": { values: ["twin"] },
    $ref: { values: [Uint8Array.of(1)] },
    constructor: { values: [0] },
  },
});
const bodies = {
  CON: ({ value }) => expect(value("tls.version"), "\x1b[31mred\x1b[39m").toBe(2),
  "a.": () => false,
  a: ({ value }) => void value("$ref").fill(255),
  "nul.test": () => {},
  console: () => {},
};
const templates = Object.entries(bodies).map(([id, test]) => ({
  annotations: [anvil.AnvilTest({ id, severityLevels: { "RFC 8446.4": 60 } })],
  test,
}));
const command = (...args) => runCommand(args, { name: "shop", suite: anvil.suite(...templates) });
const out = join(root, "out");
const read = (path) => readFileSync(join(out, path), "utf8");

let summary = "";
beforeAll(async () => {
  expect(await command("--out", out)).toBe(1);
  [[summary]] = stdout.mock.calls;
});

test("the zip has keys and an identifier that Anvil-Web can take, and the folder the names as they are", () => {
  const zip = unzipSync(readFileSync(join(out, "report.zip")));
  const [overview, run] = ["report.json", "results/+CON+/_testRun.json"].map((name) =>
    JSON.parse(strFromU8(zip[name])),
  );
  expect(overview.Identifier).toMatch(/^shop-v2-1-[\w-]+$/);
  for (const scores of [overview.Score, run.Score, run.MetaData.severityLevels])
    expect(Object.keys(scores)).toEqual(["RFC 8446\uFF0E4"]);
  const keys = Object.keys(run.TestCases[0].ParameterCombination);
  expect(keys).toEqual(["tls\uFF0Eversion", "tls\uFF0Eversion_", "\uFF04ref", "constructor_"]);
  expect(run.FailureInducingCombinations).toEqual([{ [keys[0]]: 3 }]);
  expect(JSON.parse(read("results/+CON+/_testRun.json")).FailureInducingCombinations).toEqual([{ "tls.version": 3 }]);
});

test("colour codes reach neither junit.xml, the page nor the terminal", () => {
  for (const text of [read("junit.xml"), read("index.html"), summary]) {
    expect(text).toContain("red: expected 3");
    expect(text).not.toContain("[31m");
  }
});

test("warnings are shown for templates that succeed, with values as they were declared", () => {
  expect(summary).toMatch(
    /a\.: strict\n {2}Warning: the test returned false.*\na: strict\n {2}Warning: the test changed a value of "\$ref"/,
  );
  for (const text of [read("junit.xml"), read("index.html")]) expect(text).toContain("the test returned false");
  const { TestCases } = JSON.parse(read("results/a/_testRun.json"));
  expect(TestCases.map(({ ParameterCombination }) => ParameterCombination.$ref)).toEqual(["01", "01"]);
});

test("ids get folders that Windows can keep, and a report with the plain ones still opens", async () => {
  expect(readdirSync(join(out, "results")).sort()).toEqual(["+CON+", "+a.+", "+nul.test+", "a", "console"]);
  if (process.platform === "win32") return;
  const old = join(root, "old");
  cpSync(out, old, { recursive: true });
  renameSync(join(old, "results/+CON+"), join(old, "results/CON"));
  const body = vi.spyOn(templates[0], "test");
  expect([await command("--out", old, "--resume"), body.mock.calls]).toEqual([1, []]);
});

test("ids under NOT_SPECIFIED count as not listed", async () => {
  const exitCodeWith = (expected) => {
    writeFileSync(join(root, "expected.json"), JSON.stringify(expected));
    return command("--expected", join(root, "expected.json"));
  };
  expect(await exitCodeWith({ NOT_SPECIFIED: ["console", "gone"], PARTIALLY_FAILED: ["CON"] })).toBe(0);
  expect(await exitCodeWith({ NOT_SPECIFIED: ["CON"] })).toBe(1);
});
