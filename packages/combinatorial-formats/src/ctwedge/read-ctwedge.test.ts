import { generate } from "@swage/combinatorial-model";
import { expect, test } from "vitest";
import { readModel } from "../index.js";

const HEAD = "Model Shop\nParameters:\npay: { card cash }\nn: [-1 .. 2]\nm: Boolean;\nk: Boolean\n";
const read = (text, options) => readModel(text, { fileName: "m", ...options });
const everyRow = generate(read(HEAD), { strength: "max" }).rows;
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();

test("values get their types, and layout is free", () => {
  const text = `/* a: b, c */ // d\r\nModel M-1 Parameters : a:{16MB,"a b" 'c//d' -2 1.5}b:{3,-1}c:{TRUE FALSE}
    d : {True, False} e:[1..8]step 3 step:[0..0] f:{007 7} Constraints : Boolean Constraints :`;
  expect(read(text).parameters).toEqual({
    a: ["16MB", "a b", "c//d", "-2", "1.5"],
    b: [3, -1],
    c: [true, false],
    d: ["True", "False"],
    e: [1, 4, 7],
    step: [0],
    f: ["007", "7"],
    Constraints: [false, true],
  });
  expect(everyRow).toHaveLength(32);
});

test.each([
  ['pay = cash OR pay != ("card") | m', ({ pay, m }) => pay === "cash" || m],
  ["(card) == pay and NOT m & k != FALSE", ({ pay, m, k }) => pay === "card" && !m && k],
  ["m => k => n > 0", ({ m, k, n }) => (m && !k) || n > 0],
  ["m <=> k -> pay = 'cash' <-> n = 0", ({ m, k, pay, n }) => (m !== k || pay === "cash") === (n === 0)],
  ["m || k && n < 0 => not (m = k)", ({ m, k, n }) => !(m || (k && n < 0)) || m !== k],
  ["n * 2 - 1 // why\n  >= n % 2 /* # */", ({ n }) => n * 2 - 1 >= n % 2],
  ["n != -1 # # m", ({ n, m }) => n !== -1 && m],
])("# %s #", (constraint, expected) => {
  const { rows } = generate(read(`${HEAD}Constraints:\n# ${constraint} #`, { strength: "max" }));
  expect(sorted(rows)).toEqual(sorted(everyRow.filter(expected)));
});

test("a word is a parameter where it can be one, and else a value", () => {
  const text =
    "Model M Parameters: a: {b, c, true} b: Boolean c: {c, x} Constraints: # a = b => b # # a != c # # a != true #";
  expect(sorted(generate(read(text, { strength: 3 })).rows)).toEqual(
    sorted([
      { a: "b", b: true, c: "c" },
      { a: "b", b: true, c: "x" },
      { a: "c", b: false, c: "x" },
      { a: "c", b: true, c: "x" },
    ]),
  );
});

test.each([
  ["m: Boolean", '7:1: the parameter "m" is declared twice'],
  ["x: boolean", '7:4: expected Boolean, values like { a, b }, or a range like [1 .. 9], but found "boolean"'],
  ["x: {a b a}", '7:9: the value "a" is listed twice'],
  ["x: {a", "7:6: expected a value, but the file ends"],
  ['x: {"a}', "7:5: this quote is never closed"],
  ["x: [5..1]", "7:4: the range [5..1] must rise"],
  ["x: [0..999999999999]", "7:4: the ranges of a model may have 1,000,000 values in all"],
  ["/* x: Boolean", "7:1: this comment is never closed"],
  ["# m #", '7:1: expected the name of a parameter, but found "#"; constraints come after "Constraints:"'],
  ["Constraints: # pay = cahs #", '7:22: "cahs" is neither a parameter nor a value of "pay"; did you mean "cash"?'],
  ["Constraints: # (m ||\n k #", '8:4: expected ")" for the "(" in line 7, but found "#"'],
  ["Constraints: # m\n# k #", '8:3: expected "#", but found "k"'],
  ["Constraints: # m k #", '7:18: expected an operator, or "#" to end the constraint'],
  [`Constraints: # ${"m <=> k <=> ".repeat(400)}m #`, "7:16: rules may be nested at most 1000 deep"],
  [
    "Constraints:\n# m #\n# !m\n   || n > 5 #",
    " no row is possible, because these 2 rules clash:\n  m:8:3: m\n  m:9:3: !m || n > 5",
  ],
])("a mistake is reported with its place: %#", (rest, message) => {
  expect(() => read(HEAD + rest)).toThrow(`m:${message}`);
});
