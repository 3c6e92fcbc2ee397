// Past 100,000 pairs of values, two parameters are compared bit by bit.
import { isPossible } from "@swage/combinatorial-model";
import { expect, test } from "vitest";
import { readModel } from "../index.js";

const A = Array.from({ length: 330 }, (_, i) => i - 100);
const B = Array.from({ length: 330 }, (_, i) => 400 - 2 * i);
const acts = (rule, type = "int") => `[Parameter]\na (${type}) : ${A}\nb (${type}) : ${B}\n[Constraint]\n${rule}`;
const json = JSON.stringify({
  parameters: { a: A, b: B },
  constraints: [{ not: { parameter: "a", equalsParameter: "b" } }],
});

test.each([
  ["a < b", acts("a < b"), (a, b) => a < b],
  ["2 * b >= a + 2", acts("2 * b >= a + 2"), (a, b) => 2 * b >= a + 2],
  ["a division by zero", acts("100 / a != b"), (a, b) => a !== 0 && Math.trunc(100 / a) !== b],
  ["enums", acts("a = b", "enum"), (a, b) => a === b],
  ["PICT", `a: ${A}\nb: ${B}\n[a] <= [b];`, (a, b) => a <= b],
  ["JSON", json, (a, b) => a !== b],
])("%s", (_, text, expected) => {
  const model = readModel(text);
  const spelt = typeof model.parameters.a[0] === "string" ? String : Number;
  const edges = [-100, -2, 0, 2, 26, 28, 50, 126, 128, 228];
  const pairs = [-99, 1, 27, 127, 229, ...edges].flatMap((a) => [-258, 230, 400, ...edges].map((b) => [a, b]));
  expect(pairs.filter(([a, b]) => isPossible(model, { a: spelt(a), b: spelt(b) }))).toEqual(
    pairs.filter(([a, b]) => expected(a, b)),
  );
});

test("a comparison that is too large in any way has advice that a file can follow", () => {
  const text = acts("a + b < c").replace("[Constraint]", `c (int) : ${A}\n$&`);
  expect(() => readModel(text)).toThrow(
    "model:6:7: this comparison depends on more than 2,000,000 combinations of values; give its",
  );
});
