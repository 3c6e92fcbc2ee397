import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import {
  CompleteTestModel,
  Constraint,
  generateTestInputGroups,
  POSITIVE_TESTS_ID,
  PrimitiveSeed,
  PrimitiveStrengthGroup,
  TimeLimitError,
  TupleList,
} from "../../index.js";
import {
  allows,
  allRows,
  and,
  anyRules,
  contains,
  is,
  missingTuples,
  not,
  or,
  range,
  subsets,
  toConstraint,
} from "../../testing/brute-force.js";

const uniform = (values, parameters, strength = 2, more = {}) =>
  new CompleteTestModel({ parameterSizes: Array(parameters).fill(values), positiveTestingStrength: strength, ...more });
const rowsOf = (model, options = {}) => generateTestInputGroups(model, options)[0].rows;
const positive = (...items) => new Map([[POSITIVE_TESTS_ID, items]]);
const tupleCount = (rows, strength) => missingTuples(subsets(range(rows[0].length), strength), rows, []).length;

test.each([
  [2, 3, 2, 4],
  [3, 4, 2, 9],
  [7, 8, 2, 49],
  [8, 9, 2, 64],
  [12, 4, 2, 144],
  [2, 100, 2, 10],
  [7, 8, 3, 343],
  [6, 5, 4, 1296],
])("%i^%i at strength %i gets its optimum of %i rows, and knows it", (values, parameters, strength, optimum) => {
  const [{ rows, stats }] = generateTestInputGroups(uniform(values, parameters, strength));
  expect([rows.length, stats.lowerBound]).toEqual([optimum, optimum]);
  expect(tupleCount(rows, strength)).toBe(subsets(range(parameters), strength).length * values ** strength);
});

test("on constrained models with seeds and a strength group, post-optimisation keeps every promise and saves rows", () => {
  const total = { fast: 0, default: 0 };
  const anyCase = fc
    .array(fc.integer({ min: 2, max: 4 }), { minLength: 6, maxLength: 7 })
    .chain((sizes) =>
      fc.tuple(fc.constant(sizes), anyRules(sizes, 3), fc.array(fc.nat(), { maxLength: 2 }), fc.nat(4)),
    );
  const property = fc.property(anyCase, ([sizes, rules, picks, grouped]) => {
    const validRows = allRows(sizes).filter((row) => rules.every((rule) => allows(rule, row)));
    fc.pre(validRows.length > 0);
    const seeds = picks.map((n) => validRows[n % validRows.length].map((value, p) => (p <= n % 8 ? value : -1)));
    const groups = grouped >= 3 ? [range(grouped)] : [];
    const model = new CompleteTestModel({
      parameterSizes: sizes,
      positiveTestingStrength: 2,
      exclusions: rules.map(toConstraint),
      seeds: positive(...seeds.map((seed) => new PrimitiveSeed(seed))),
      mixedStrengthGroups: positive(...groups.map((group) => PrimitiveStrengthGroup.ofStrength(group, 3))),
    });
    const rows = rowsOf(model);
    const sets = [...subsets(range(sizes.length), 2), ...groups.flatMap((group) => subsets(group, 3))];
    expect(rows.filter((row) => !rules.every((rule) => allows(rule, row)))).toEqual([]);
    expect(missingTuples(sets, validRows, rows)).toEqual([]);
    for (const seed of seeds) expect(rows.slice(0, seeds.length).some((row) => contains(row, seed))).toBe(true);
    const built = rowsOf(model, { effort: "fast" });
    expect(rows.length).toBeLessThanOrEqual(built.length);
    total.fast += built.length;
    total.default += rows.length;
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
  expect(total.default).toBeLessThan(0.93 * total.fast);
});

test("a suite loses rows where no single cell can change", () => {
  // Each parameter has a twin that must equal it, so this is 3^5 in disguise, for which 11 rows are the fewest.
  const twins = range(5).map((p) => or(...range(3).map((value) => and(is(p, value), is(p + 5, value)))));
  const model = uniform(3, 10, 2, { exclusions: [new Constraint({ id: 1, expression: and(...twins) })] });
  expect(rowsOf(model, { effort: "fast" }).length).toBeGreaterThan(12);
  expect(rowsOf(model)).toHaveLength(11);
});

test("a construction serves a constrained model, and a negative group", () => {
  const rule = new TupleList({ id: 1, involvedParameters: [0, 1], tuples: [[1, 1]] });
  expect(rowsOf(uniform(7, 8, 2, { exclusions: [rule] })).length).toBeLessThanOrEqual(51);
  const errors = [new TupleList({ id: 1, involvedParameters: [0], tuples: [[0]] })];
  expect(rowsOf(uniform(7, 9, 0, { errors, negativeTestingStrength: 2 }))).toHaveLength(49);
});

test("a construction serves a model in which most parameters are boolean, and a few have rules", () => {
  const parameterSizes = [3, ...Array(13).fill(2)];
  const exclusions = [new TupleList({ id: 1, involvedParameters: [1, 2], tuples: [[1, 1]] })];
  const rows = rowsOf(new CompleteTestModel({ parameterSizes, positiveTestingStrength: 5, exclusions }));
  const validRows = allRows(parameterSizes).filter(([, b, c]) => b + c < 2);
  expect(missingTuples(subsets(range(14), 5), validRows, rows)).toEqual([]);
  // Without the code of Nordstrom and Robinson as its start, it takes about 130.
  expect(rows.length).toBeLessThan(120);
});

test("a wide model, whose tuples are kept as bits and then scanned, gets complete groups", () => {
  const sizes = [3, ...Array(71).fill(2)];
  const model = new CompleteTestModel({
    parameterSizes: sizes,
    positiveTestingStrength: 3,
    negativeTestingStrength: 2,
    exclusions: [new TupleList({ id: 1, involvedParameters: [5, 70], tuples: [[1, 0]] })],
    errors: [new TupleList({ id: 2, involvedParameters: [40], tuples: [[1]] })],
    mixedStrengthGroups: positive(
      PrimitiveStrengthGroup.ofStrength([1, 2, 3, 4, 6], 4),
      PrimitiveStrengthGroup.ofStrength([1, 2, 3, 4, 7], 4),
    ),
    seeds: positive(new PrimitiveSeed(sizes.map((_, p) => (p < 30 ? 0 : -1)))),
  });
  const [usual, negative] = generateTestInputGroups(model).map(({ rows }) => rows);
  const possibleOver = (set, value) =>
    allRows(set.map((p) => sizes[p])).filter((values) => {
      const at = (p) => values[set.indexOf(p)];
      return at(40) !== 1 - value && !(at(5) === 1 && at(70) === 0);
    }).length;
  const lacking = (sets, rows, value) =>
    sets.filter(
      (set) => new Set(rows.map((row) => set.reduce((n, p) => 3 * n + row[p], 0))).size !== possibleOver(set, value),
    );
  expect(lacking(subsets(range(72), 3), usual, 0)).toEqual([]);
  expect(lacking(subsets(range(72), 2), negative, 1)).toEqual([]);
  expect(lacking([...subsets([1, 2, 3, 4, 6], 4), ...subsets([1, 2, 3, 4, 7], 4)], usual, 0)).toEqual([]);
  expect(usual[0].slice(0, 30)).toEqual(Array(30).fill(0));
  expect(usual.length).toBeLessThan(rowsOf(model, { effort: "fast" }).length);
});

test("weights still share out the free cells of a post-optimised suite", () => {
  const model = new CompleteTestModel({
    parameterSizes: [6, 6, 6, 6, 6, 2],
    positiveTestingStrength: 2,
    weights: [...Array(5), [1, 9]],
  });
  const rows = rowsOf(model);
  expect(rows.length).toBeLessThan(rowsOf(model, { effort: "fast" }).length);
  expect(rows.filter((row) => row[5] === 1).length).toBeGreaterThan(0.7 * rows.length);
});

test("a suite that is too large to keep count of is complete, and says that it was not post-optimised", () => {
  const [large, optimal] = [
    [34, 34, 34, 34, 34],
    [34, 34, 34],
  ].map(
    (parameterSizes) =>
      generateTestInputGroups(new CompleteTestModel({ parameterSizes, positiveTestingStrength: 3 }))[0],
  );
  expect([large.isTooLargeToShrink, optimal.isTooLargeToShrink]).toEqual([true, false]);
  expect(tupleCount(large.rows, 3)).toBe(10 * 34 ** 3);
});

describe("progress and stopping", () => {
  const model = uniform(3, 20);
  const PAIRS = 190 * 9;
  /** A clock that advances by a millisecond each time it is read. */
  const withSteppingClock = (work) => {
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now++);
    try {
      return [work(), now];
    } finally {
      clock.mockRestore();
    }
  };

  test("progress only moves forward, and ends with the result", () => {
    const reports = [];
    const rows = rowsOf(model, { onProgress: (progress) => reports.push(progress) });
    const position = ({ phase, fraction }) => fraction + (phase === "shrinking" ? 2 : 0);
    const sizes = reports.filter(({ phase }) => phase === "shrinking").map((report) => report.rows);
    expect(reports.map(position)).toEqual(reports.map(position).sort((a, b) => a - b));
    expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
    expect([reports[0], reports.at(-1)]).toEqual([
      { phase: "building", fraction: 0, rows: 0 },
      { phase: "shrinking", fraction: 1, rows: rows.length },
    ]);
    expect(rows).toEqual(rowsOf(model));
  });

  test("a signal throws its reason while building, and takes the best suite after that", () => {
    const abortedWhen = (isTime) => {
      const controller = new AbortController();
      const onProgress = (progress) => isTime(progress) && controller.abort(new Error("enough"));
      return rowsOf(model, { signal: controller.signal, onProgress });
    };
    expect(() => abortedWhen(({ fraction }) => fraction > 0.5)).toThrow("enough");
    const rows = abortedWhen(({ phase }) => phase === "shrinking");
    expect(rows).toEqual(rowsOf(model, { effort: "fast" }));
    expect(
      tupleCount(
        abortedWhen(({ phase, fraction }) => phase === "shrinking" && fraction > 0.3),
        2,
      ),
    ).toBe(PAIRS);
  });

  test("the clock is read only under a time limit, which is then used and kept", () => {
    expect(withSteppingClock(() => rowsOf(model))[1]).toBe(0);
    const [rows, elapsed] = withSteppingClock(() => rowsOf(model, { timeLimitMs: 2000 }));
    expect([tupleCount(rows, 2), elapsed > 1900, elapsed <= 2003]).toEqual([PAIRS, true, true]);
    expect(withSteppingClock(() => rowsOf(uniform(3, 4), { timeLimitMs: 2000 }))[1]).toBeLessThan(200);
  });

  test("a time limit that comes before a suite is an error, also in the middle of a hard question", () => {
    expect(() => withSteppingClock(() => rowsOf(model, { timeLimitMs: 5 }))).toThrow(TimeLimitError);
    // With the last parameter at 1, 21 pigeons must fit 20 holes.
    const apart = subsets(range(21), 2).flatMap(([a, b]) =>
      range(20).map((hole) => not(and(is(a, hole), is(b, hole)))),
    );
    const pigeons = uniform(20, 22, 1, {
      exclusions: [new Constraint({ id: 1, expression: or(not(is(21, 1)), and(...apart)) })],
    });
    expect(() => rowsOf(pigeons, { timeLimitMs: 300 })).toThrow("within the time limit of 300 ms");
  });

  test.each([
    [{ effort: "slow" }, 'the effort must be "fast" or "default", but is "slow"'],
    [{ timeLimitMs: 0 }, "the time limit must be a finite number of milliseconds above 0, but is 0"],
    [{ timeLimitMs: Number.NaN }, "but is NaN"],
    [{ onProgress: true }, "onProgress must be a function"],
    [{ signal: new AbortController() }, "the signal must be an AbortSignal"],
  ])("%o is refused", (options, message) => {
    expect(() => rowsOf(model, options)).toThrow(message);
  });
});
