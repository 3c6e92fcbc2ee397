import { checkSuite, generate, run } from "@swage/combinatorial-model";
import { expect, test } from "vitest";
import { readModel, writeSuite, writeSuiteInParts } from "../index.js";

const read = (text, options) => readModel(text, { fileName: "m.cnf", ...options });
const namesIn = (text, options) =>
  writeSuite(read(text, options), { rows: [], negativeRows: [] }).trimEnd().split("\t");
const allRowsOf = (text) => {
  const model = read(text);
  const { rows } = generate(model, { strength: Object.keys(model.parameters).length });
  return rows.map((row) => Object.values(row).map(Number).join("")).sort();
};

test.each([
  ["a clause on each line", "p cnf 3 2\n1 -2 0\n2 3 0\n"],
  ["clauses that share and span lines", "c a: b, c\r\n\r\np  cnf 3 2\r\n1\r\nc between\r\n-2 0 2\t3 0"],
  ["a wrong count of clauses, and SATLIB's end", "p cnf 3 9\n1 -2 0\n2 3 0\n%\n0\n"],
])("it reads %s", (_, text) => {
  expect(allRowsOf(text)).toEqual(["001", "101", "110", "111"]);
});

test("comments name the variables, and the columns stay in their order", () => {
  expect(namesIn("c 3 x1\nc 2 USB nonbool 300\nc 4 2024\nc 2024 edition\np cnf 4 0")).toEqual([
    "_x1",
    "USB",
    "x1",
    "2024",
  ]);
  const warnings = [];
  const twins = "c 1 A\nc 2 A\np cnf 2 0";
  expect(namesIn(twins, { onWarning: ({ message }) => warnings.push(message) })).toEqual(["A", "A_2"]);
  expect(warnings).toEqual(["m.cnf:2:1: another variable has this name, so this one is called A_2"]);
});

test.each([
  ["c p show 1 0\nc p show 3 0\np cnf 4 1\n2 4 0", ["x2", "x4"]],
  ["p cnf 3 0\nc ind 1 2 0", ["x3"]],
  ["c 2$ _X1\np cnf 3 0", ["_X1"]],
  ["c independent of all else\np cnf 3 0", []],
])("%j has the auxiliary variables %j", (text, auxiliary) => {
  expect(read(text).definition.auxiliary).toEqual(auxiliary);
});

test("auxiliary variables are in every row, need no covering, and can be in a fault", async () => {
  const model = read("c p show 1 2 0\np cnf 30 2\n-1 3 0 1 -3 0");
  const { rows, warnings, stats } = generate(model);
  expect([rows.length, stats.tuples, stats.isMinimal, warnings]).toEqual([4, 4, true, []]);
  expect(rows.every((row) => Object.keys(row).length === 30 && row.x3 === row.x1)).toBe(true);
  expect([checkSuite(model, rows).passed, checkSuite(model, rows.slice(1)).passed]).toEqual([true, false]);
  expect((await run(model, ({ x2 }) => expect(x2).toBe(false))).faults).toMatchObject([{ when: { x2: [true] } }]);
  const json = { parameters: { a: [1, 2], b: [1, 2], c: [1, 2, 3, 4, 5] }, auxiliary: ["c"] };
  expect(generate(readModel(JSON.stringify(json))).rows).toHaveLength(4);
  expect(() => readModel(JSON.stringify({ ...json, auxiliary: ["d"] }))).toThrow('"d"');
});

test("a fault in a model of many rules is found, and what it masked is covered", async () => {
  const chain = Array.from({ length: 118 }, (_, i) => `-${i + 1} ${119 + (i % 9)} 0`).join("\n");
  const model = read(`p cnf 127 118\n${chain}`);
  const passing = [];
  const system = (row) => {
    if (row.x7 && !row.x40) throw new Error("planted");
    passing.push(row);
  };
  const { faults, isComplete } = await run(model, system, { effort: "fast" });
  expect([faults.map(({ when }) => when), isComplete]).toEqual([[{ x7: [true], x40: [false] }], true]);
  expect(checkSuite(read(`p cnf 127 119\n${chain}\n-7 40 0`), passing).passed).toBe(true);
});

test.each([
  ["p cnf 2", '1:1: expected "p cnf VARIABLES CLAUSES"'],
  ["p cnf 999999999 0", "1:7: expected the number of variables, from 1 to 100000"],
  ["p cnf 2 1\n1 -3 0", '2:3: expected a variable from 1 to 2, its negation, or 0, but found "-3"'],
  ["p cnf 2 1\n1 x 0", '2:3: expected a variable from 1 to 2, its negation, or 0, but found "x"'],
  ["c p show 1 5 0\np cnf 2 0", "1:12: expected a variable from 1 to 2"],
  ["p cnf 2 2\n1 0\n1 2", "3:1: this clause does not end with 0"],
  ["p cnf 2 3\n1 0\n2 0\n-1 0", "these 2 rules clash:\n  m.cnf:2:1: 1 0\n  m.cnf:4:1: -1 0"],
])("%j is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("a PICT model whose names look like DIMACS is still one", () => {
  expect(namesIn("colour: red, blue\np cnf 3: a, b")).toEqual(["colour", "p cnf 3"]);
});

test.each(["tsv", "csv", "json", "markdown"])("a wide suite is written as %s in several parts", (format) => {
  const model = read("p cnf 3000 0");
  const row = Object.fromEntries(Object.keys(model.parameters).map((name) => [name, true]));
  const suite = { rows: new Array(40).fill(row), negativeRows: [] };
  expect([...writeSuiteInParts(model, suite, { format })].length).toBeGreaterThan(3);
  const lines = writeSuite(model, suite, { format }).split("\n");
  expect(lines.filter((line) => line.match(/true/g)?.length === 3000)).toHaveLength(40);
  expect(lines).toHaveLength({ tsv: 42, csv: 42, json: 43, markdown: 43 }[format]);
});
