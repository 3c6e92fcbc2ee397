import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  CompleteTestModel,
  Constraint,
  CoverageMap,
  generateTestInputGroups,
  ModelTooLargeError,
  POSITIVE_TESTS_ID,
  PrimitiveSeed,
  PrimitiveStrengthGroup,
  TupleList,
} from "../../index.js";
import {
  allows,
  allRows,
  and,
  anyScenario,
  contains,
  is,
  missingTuples,
  modelOf,
  not,
  or,
  range,
  subsets,
} from "../../testing/brute-force.js";

const generate = (options, seed) => generateTestInputGroups(new CompleteTestModel(options), { seed });
const pairwise = (parameterSizes, options = {}) =>
  generate({ parameterSizes, positiveTestingStrength: 2, ...options })[0].rows;
const positive = (...items) => new Map([[POSITIVE_TESTS_ID, items]]);
const count = (rows, parameter, value) => rows.filter((row) => row[parameter] === value).length;

test.each([
  ["ipog", "fast"],
  ["ipog", "default"],
  ["aetg", "fast"],
])(
  "with %s at effort %s, random models with every feature get valid, complete suites that contain their seeds",
  (algorithm, effort) => {
    const met = { negativeRows: 0, seeds: 0, strengthGroups: 0, severalExclusiveSeeds: 0 };
    const property = fc.property(anyScenario, (scenario) => {
      const generated = generateTestInputGroups(modelOf(scenario), { seed: scenario.seed, algorithm, effort });
      for (const { id, validRows, sets, seeds, strengthGroups } of scenario.groups) {
        const { rows = [], stats } = generated.find(({ model }) => model.id === id) ?? {};
        if (stats) {
          const possible = sets.map((set) => missingTuples([set], validRows, []).length);
          expect(stats.tuples).toBe(missingTuples(sets, allRows(scenario.sizes), []).length);
          expect(stats.tuples - stats.impossibleTuples).toBe(missingTuples(sets, validRows, []).length);
          expect(stats.lowerBound).toBeGreaterThanOrEqual(Math.max(0, ...possible));
          expect(stats.lowerBound).toBeLessThanOrEqual(rows.length);
        }
        for (const row of rows) {
          expect(row.every((value, p) => value >= 0 && value < scenario.sizes[p])).toBe(true);
          const broken = [...scenario.exclusions, ...scenario.errors].filter((rule) => !allows(rule, row));
          expect(broken.map((rule) => rule.id)).toEqual(id === POSITIVE_TESTS_ID ? [] : [id]);
        }
        expect(new Set(rows.map(String)).size).toBe(rows.length);
        expect(missingTuples(sets, validRows, rows)).toEqual([]);
        for (const { combination } of seeds) expect(rows.some((row) => contains(row, combination))).toBe(true);

        const exclusive = seeds.filter(({ mode }) => mode === "exclusive");
        for (const seed of exclusive) {
          const isAlone = (row) => exclusive.every((other) => contains(row, other.combination) === (other === seed));
          expect(rows.some(isAlone)).toBe(validRows.some(isAlone));
        }
        met.negativeRows += id === POSITIVE_TESTS_ID ? 0 : rows.length;
        met.seeds += seeds.length;
        met.strengthGroups += strengthGroups.length;
        met.severalExclusiveSeeds += exclusive.length > 1 ? 1 : 0;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
    for (const times of Object.values(met)) expect(times).toBeGreaterThan(100);
  },
);

test.each(["ipog", "aetg"])(
  "with %s, every tuple of values that are present is covered, of any size up to the strength",
  (algorithm) => {
    const property = fc.property(anyScenario, fc.subarray(range(6)), (scenario, picked) => {
      const {
        sizes,
        groups: [{ validRows, sets }],
      } = scenario;
      const conditionalParameters = picked.filter((p) => p < sizes.length);
      const model = modelOf(scenario, { conditionalParameters });
      const [{ model: group, rows, stats } = {}] = generateTestInputGroups(model, { algorithm });
      fc.pre(group?.id === POSITIVE_TESTS_ID && conditionalParameters.length > 0);
      const parts = sets.flatMap((set) => range(set.length).flatMap((size) => subsets(set, size + 1)));
      const isPresent = (tuple) =>
        conditionalParameters.every((p) => !tuple.split(",").includes(`p${p}=${sizes[p] - 1}`));
      const wanted = missingTuples(parts, validRows, []).filter(isPresent);
      expect(missingTuples(parts, validRows, rows).filter(isPresent)).toEqual([]);
      expect([stats.tuples - stats.impossibleTuples, [...new CoverageMap(group).uncoveredTuples()].length]).toEqual([
        wanted.length,
        wanted.length,
      ]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  },
);

test("the same seed gives the same rows, and another seed others", () => {
  const options = { parameterSizes: Array(8).fill(3), positiveTestingStrength: 2 };
  expect(generate(options, 7)[0].rows).toEqual(generate(options, 7)[0].rows);
  expect(generate(options, 7)[0].rows).not.toEqual(generate(options, 8)[0].rows);
  expect(() => generate(options, 0.5)).toThrow("the random seed must be a whole number or a text, but is 0.5");
});

test("parameters with more values than a word has bits are covered", () => {
  const sizes = [70, 33, 65];
  const rows = pairwise(sizes);
  expect(missingTuples(subsets(range(3), 2), allRows(sizes), rows)).toEqual([]);
  expect(rows.length).toBeLessThan(70 * 65 * 1.02);
});

test("full strength gives exactly the valid rows", () => {
  const rule = { id: 1, expression: or(is(0, 0), is(6, 1)) };
  const sizes = [2, 3, 2, 2, 2, 2, 2];
  const [{ rows }] = generate({
    parameterSizes: sizes,
    positiveTestingStrength: 7,
    exclusions: [new Constraint(rule)],
  });
  expect(rows.toSorted()).toEqual(allRows(sizes).filter((row) => allows(rule, row)));
});

test("a rule over 40 parameters is honoured without listing its tuples", () => {
  const odd = range(40).reduce((parity, p) => or(and(parity, is(p, 0)), and(not(parity), is(p, 1))), or());
  const rows = pairwise(Array(40).fill(2), { exclusions: [new Constraint({ id: 1, expression: odd })] });
  for (const row of rows) expect(row.reduce((a, b) => a + b) % 2).toBe(1);
  for (const [p, q] of subsets(range(40), 2)) expect(new Set(rows.map((row) => `${row[p]}${row[q]}`)).size).toBe(4);
});

test("a strength group costs its own strength, and not its whole product", () => {
  const rows = pairwise(Array(12).fill(2), {
    mixedStrengthGroups: positive(PrimitiveStrengthGroup.ofStrength(range(10), 3)),
  });
  expect(rows.length).toBeLessThan(30);
});

test("a model beyond the limits is refused with its size", () => {
  const attempt = () => generate({ parameterSizes: Array(100).fill(10), positiveTestingStrength: 6 });
  expect(attempt).toThrow(ModelTooLargeError);
  expect(attempt).toThrow(/1\.2e15 tuples.*lower the strength/);
  expect(() => generate({ parameterSizes: Array(9).fill(10), positiveTestingStrength: 9 })).toThrow(ModelTooLargeError);
});

describe("seeds", () => {
  test("count towards coverage", () => {
    const complete = allRows([3, 3]).map(([a, b]) => [a, b, (a + b) % 3, (a + 2 * b) % 3]);
    expect(pairwise([3, 3, 3, 3], { seeds: positive(...complete.map((row) => new PrimitiveSeed(row))) })).toEqual(
      complete,
    );
  });

  test("come first, by falling priority", () => {
    const seeds = [0, 5, 1].map((priority, value) => new PrimitiveSeed([value, -1, -1], { priority }));
    expect(
      pairwise([3, 3, 3], { seeds: positive(...seeds) })
        .slice(0, 3)
        .map(([first]) => first),
    ).toEqual([1, 2, 0]);
  });

  test("share a row unless both are exclusive", () => {
    const rowsFor = (...modes) => {
      const seeds = modes.map((mode, p) => new PrimitiveSeed([-1, -1, -1].with(p, 1), { mode }));
      return generate({ parameterSizes: [2, 2, 2], seeds: positive(...seeds) })[0].rows;
    };
    expect(rowsFor("non-exclusive", "exclusive", "non-exclusive")).toEqual([[1, 1, 1]]);
    expect(rowsFor("exclusive", "non-exclusive", "exclusive").map(([a, , c]) => [a, c])).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });
});

describe("free cells", () => {
  test("are balanced", () => {
    const rows = pairwise([12, 12, 3]);
    expect(range(3).map((value) => count(rows, 2, value))).toEqual([48, 48, 48]);
  });

  test("follow the weights, and heavy rows come first", () => {
    const rows = pairwise([12, 12, 3], { weights: [undefined, undefined, [1, 4, 1]] });
    expect(rows).toHaveLength(144);
    expect(count(rows, 2, 1)).toBeGreaterThan(3 * count(rows, 2, 0));
    expect(count(rows.slice(0, 72), 2, 1)).toBe(72);
  });
});

describe("negative groups", () => {
  const negative = (parameterSizes, error, options) =>
    generate({ parameterSizes, errors: [new TupleList({ id: 4, ...error })], ...options });

  test.each([
    [0, 1],
    [1, 3],
    [2, 9],
    [3, 9],
  ])("at strength %i take %i rows, and positive strength 0 takes none", (negativeTestingStrength, rows) => {
    const groups = negative([2, 3, 3], { involvedParameters: [0], tuples: [[1]] }, { negativeTestingStrength });
    expect(groups.map((group) => [group.model.id, group.rows.length])).toEqual([[4, rows]]);
  });

  test("have one row per error tuple, or fewer at a lower error strength", () => {
    const error = { involvedParameters: [0, 1], tuples: allRows([3, 3]) };
    expect(negative([4, 4, 5], error)[0].rows).toHaveLength(9);
    expect(
      negative([4, 4, 5], error, { negativeStrengths: new Map([[4, { errorStrength: 1 }]]) })[0].rows,
    ).toHaveLength(3);
  });

  test("are empty for an error that cannot occur alone", () => {
    const errors = [
      new TupleList({ id: 1, involvedParameters: [0], tuples: [[0]] }),
      new TupleList({ id: 2, involvedParameters: [0, 1], tuples: [[0, 1]] }),
    ];
    expect(generate({ parameterSizes: [2, 2], errors }).map(({ rows }) => rows)).toEqual([[[0, 0]], []]);
  });
});
