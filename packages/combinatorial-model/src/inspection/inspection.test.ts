import fc from "fast-check";
import { expect, test } from "vitest";
import {
  checkSuite,
  defineModel,
  findConflicts,
  generate,
  isPossible,
  lintModel,
  run,
  whyImpossible,
} from "../index.js";

const NAMES = ["a", "b", "c"];
const ALL = [0, 1, 2].flatMap((a) => [0, 1, 2].flatMap((b) => [0, 1].map((c) => ({ a, b, c }))));
const parameters = { a: [0, 1, 2], b: [0, 1, 2], c: [0, 1] };
const pairsOf = (rows) =>
  new Set(
    rows.flatMap((row) =>
      NAMES.flatMap((p, i) =>
        NAMES.slice(0, i)
          .filter((q) => p in row && q in row)
          .map((q) => `${p}${row[p]}${q}${row[q]}`),
      ),
    ),
  );

test("checking, extending and isPossible agree with brute force", () => {
  const property = fc.property(fc.subarray(ALL, { minLength: 1 }), fc.subarray(ALL), (legal, given) => {
    const isLegal = ({ a, b, c }) => legal.some((row) => row.a === a && row.b === b && row.c === c);
    const model = defineModel({ parameters, constraints: [isLegal] });
    const kept = given.filter(isLegal);
    const result = checkSuite(model, given);
    expect([result.possibleTuples, result.coveredTuples]).toEqual([pairsOf(legal).size, pairsOf(kept).size]);
    expect(result.illegalRows.map(({ index }) => given[index])).toEqual(given.filter((row) => !isLegal(row)));

    const { rows, extension } = generate(model, { extend: given });
    expect(rows.filter((row) => !extension.added.has(row))).toEqual(kept);
    expect(rows.every(isLegal)).toBe(true);
    expect(pairsOf(rows)).toEqual(pairsOf(legal));
    expect(extension.added.size).toBeLessThanOrEqual(pairsOf(legal).size - pairsOf(kept).size);
    for (const { a, c } of ALL)
      expect(isPossible(model, { a, c })).toBe(legal.some((row) => row.a === a && row.c === c));
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test("lint names the rules behind each finding", () => {
  const model = defineModel({
    parameters,
    constraints: { low: ({ a }) => a < 2, tied: ({ a, b }) => b !== 2 || a === 2, again: ({ a, c }) => a + c < 3 },
    errors: { never: ({ c }) => c > 5 },
  });
  const { deadValues, idleRules, emptyErrors } = lintModel(model);
  expect(deadValues.map(({ parameter, value, rules }) => [parameter, value, rules.length])).toEqual([
    ["a", 2, 1],
    ["b", 2, 2],
  ]);
  expect(idleRules).toEqual([{ rule: expect.stringContaining("again"), impliedBy: [expect.stringContaining("low")] }]);
  expect(emptyErrors).toEqual(["never"]);
  expect(whyImpossible(model, { b: 2 })).toEqual([expect.stringContaining("low"), expect.stringContaining("tied")]);
});

test("a conditional parameter is present just when its condition holds", async () => {
  const model = defineModel({ parameters, conditions: { b: ({ a }) => a === 0 } });
  const { rows } = generate(model);
  for (const row of rows) expect("b" in row).toBe(row.a === 0);
  expect(pairsOf(rows)).toEqual(pairsOf(ALL.map(({ a, b, c }) => (a === 0 ? { a, b, c } : { a, c }))));
  expect(checkSuite(model, rows).passed).toBe(true);
  const { causes } = await run(model, ({ b, c }) => expect([b, c]).not.toEqual([2, 1]));
  expect(causes.map(({ combination }) => combination)).toMatchObject([{ b: 2, c: 1 }]);
});

test.each([
  ["in", (row) => "b" in row],
  ["Object.hasOwn", (row) => Object.hasOwn(row, "b")],
  ["Object.keys", (row) => Object.keys(row).length === 3],
  ["Object.values", (row) => !Object.values(row).includes(undefined) && Object.values(row).length > 2],
  ["a spread", (row) => ({ b: "none", ...row }).b !== "none"],
  ["structuredClone", (row) => "b" in structuredClone(row)],
  ["a rest pattern", ({ a: _, ...rest }) => "b" in rest],
  ["propertyIsEnumerable", (row) => Object.prototype.propertyIsEnumerable.call(row, "b")],
])("%s sees an absent parameter as absent", (_, hasB) => {
  const model = defineModel({
    parameters,
    conditions: { b: ({ a }) => a === 0 },
    constraints: [(row) => hasB(row) === (row.c === 1)],
  });
  for (const { a, c } of ALL) expect(isPossible(model, { a, c })).toBe((a === 0) === (c === 1));
});

test("a predicate cannot change a row with conditional parameters", () => {
  const define = (predicate) => defineModel({ parameters, conditions: { b: () => true }, constraints: [predicate] });
  expect(() => define((row) => delete row.a)).toThrow("the predicate threw TypeError");
  expect(() => define((row) => Object.assign(row, { b: 1 }))).toThrow('the predicate assigns to "b"');
});

test("extending makes no copy of a row, whether that was given twice or in part", () => {
  const model = defineModel({ parameters: { a: [1, 2], b: [1, 2] } });
  const one = { a: 1, b: 1 };
  for (const extend of [
    [{ a: 1 }, one],
    [one, one],
    [{}, { a: 1 }, { a: 1 }, { a: 1 }, one],
  ])
    expect(generate(model, { extend }).rows).toHaveLength(4);
});

test("lint and conflicts refuse an error with too many ways to make it, and take a wide one with few", () => {
  const names = Array.from({ length: 30 }, (_, i) => `p${i}`);
  const isOn = names.map((name) => (row) => row[name]);
  const modelWith = (wide) =>
    defineModel({ parameters: Object.fromEntries(names.map((name) => [name, [false, true]])), errors: { wide } });
  for (const inspect of [lintModel, findConflicts]) {
    expect(() => inspect(modelWith({ any: isOn }))).toThrow(
      expect.objectContaining({ name: "ModelError", message: expect.stringContaining("up to 1.1e9 ways") }),
    );
    expect(inspect(modelWith({ all: isOn })).conflicts).toEqual([]);
    expect(inspect(modelWith({ when: { any: isOn }, errorStrength: 2 })).conflicts).toEqual([]);
  }
});

test("lint refuses more conflicts than anybody could read", () => {
  const digits = [...Array(320).keys()];
  const model = defineModel({
    parameters: { x: digits, y: digits, z: [0, 1] },
    constraints: [({ z }) => z === 0],
    errors: { wide: { all: [({ z }) => z === 1, { any: [({ x }) => x > 0, ({ y }) => y > 0] }] } },
  });
  expect(() => lintModel(model)).toThrow("more than 100000 ways to make an error cannot occur alone");
});
