import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const bin = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));
const cwd = fileURLToPath(new URL("../../fixtures", import.meta.url));
const pict = (args, options = {}) =>
  spawnSync(process.execPath, [bin, "pict", ...args], { cwd, encoding: "utf8", ...options });
const rowsOf = (...args) => {
  const [header, ...lines] = pict(args)
    .stdout.trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
  return lines.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));
};
const count = (rows, ...names) => new Set(rows.map((row) => names.map((name) => row[name]).join())).size;

test("order 1 has only legal rows", () => {
  const rows = rowsOf("order1-constraint.txt", "/o:1");
  expect([rows.length, count(rows, "Store"), count(rows, "Mode")]).toEqual([6, 6, 2]);
  for (const row of rows) {
    const needs =
      row.Mode === "live"
        ? [
            [row.Mail, row.Sms],
            [row.Card, row.Cash],
          ]
        : [[row.Note, row.Tag]];
    for (const either of needs) expect(either).toContain("on");
  }
});

test("sub-models lose no pair to rules that cross them", () => {
  const rows = rowsOf("submodel-loss.txt");
  expect(count(rows, "Disk", "Net")).toBe(4);
  for (const { Disk, Net, Cache, Link } of rows)
    expect([Cache === "big", Link === "fast"]).toEqual([Disk === "ssd", Net === "wired"]);
});

test("JSON is escaped, and keeps the negative marker", () => {
  const values = JSON.parse(pict(["json-escaping.txt", "-f:json"]).stdout)
    .flat()
    .map(({ value }) => value);
  expect(new Set(values)).toEqual(new Set(["C:\\tmp", 'say "hi"', "1", "~-1"]));
});

test("any script works in any locale", () => {
  const { stdout } = pict(["non-ascii.txt"], { env: { ...process.env, LC_ALL: "C" } });
  expect(stdout.trimEnd().split("\n").sort()).toEqual(["天気\t傘", "晴れ\t有", "晴れ\t無", "雨\t有"].sort());
});

test("quotes around a parameter's values are pointed at", () => {
  expect(pict(["quoted-values.txt"]).stderr).toMatch(/quoted-values.txt:\d+:\d+: .*quote/);
});

test("three switches need four rows, and order 1 keeps all three seeds", () => {
  expect(rowsOf("three-switches.txt")).toHaveLength(4);
  const seeded = rowsOf("three-switches.txt", "/o:1", "/e:three-switches.seed.tsv");
  expect(seeded.map((row) => Object.values(row).join())).toEqual(["on,on,on", "off,off,off", "on,off,on"]);
});

test("optional fields are covered completely", () => {
  const rows = rowsOf("slow-optional-fields.txt");
  const [, ...fields] = Object.keys(rows[0]);
  expect(fields).toHaveLength(14);
  for (const [i, a] of fields.entries()) {
    for (const row of rows) expect(row[a] === "none").toBe(row.Delivery === "pickup");
    for (const b of fields.slice(0, i)) expect(count(rows, a, b)).toBe(17);
  }
});

test.each([
  [[], "", 3],
  [["-", "/q"], "A: 1, 2", 3],
  [["-", "/o:2", "-O:2"], "A: 1, 2\nB: 1, 2", 3],
  [["absent.txt"], "", 4],
  [["-", "/o:3"], "A: 1, 2\nB: 1, 2", 4],
  [["-"], 'A: 1, 2\nB: 1, 2\n[A] = "x";', 5],
  [["-"], "A: 1, 2\nB: 1, 2\n[A] = 1; [A] = 2;", 5],
  [["-", "/e:absent.tsv"], "A: 1, 2\nB: 1, 2", 6],
])("%j with %j exits as PICT does", (args, input, code) => {
  expect(pict(args, { input }).status).toBe(code);
});
