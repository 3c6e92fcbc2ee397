import fc from "fast-check";
import { expect, test } from "vitest";
import {
  CompleteTestModel,
  GroupSpecificTestModel,
  generateTestInputGroups,
  POSITIVE_TESTS_ID,
  PrimitiveSeed,
  prioritizeTestInputs,
  TupleList,
} from "../index.js";
import { anySizes, missingTuples, range, subsets } from "../testing/brute-force.js";

const groupOf = (parameterSizes, more = {}) => {
  const model = new CompleteTestModel({
    parameterSizes,
    positiveTestingStrength: Math.min(2, parameterSizes.length),
    ...more,
  });
  return GroupSpecificTestModel.positive(model, model.constraintChecker);
};

function expectGreedy(rows, sets) {
  rows.forEach((_, place) => {
    const gains = rows.slice(place).map((row) => missingTuples(sets, [row], rows.slice(0, place)).length);
    expect(gains[0]).toBe(Math.max(...gains));
  });
}

test("each row of any suite adds at least as many tuples as any later one would", () => {
  const anyCase = anySizes(5).chain((sizes) =>
    fc.tuple(fc.constant(sizes), fc.array(fc.tuple(...sizes.map((size) => fc.nat(size - 1))))),
  );
  const property = fc.property(anyCase, ([sizes, rows]) => {
    const ordered = prioritizeTestInputs(groupOf(sizes), rows);
    expect(ordered.map((row) => rows.indexOf(row)).sort((a, b) => a - b)).toEqual(range(rows.length));
    expectGreedy(ordered, subsets(range(sizes.length), Math.min(2, sizes.length)));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("generated suites are in that order", () => {
  const [{ rows }] = generateTestInputGroups(
    new CompleteTestModel({ parameterSizes: [5, 4, 3, 3, 2, 2], positiveTestingStrength: 2 }),
  );
  expectGreedy(rows, subsets(range(6), 2));
});

test("seeds lead, heavier rows follow, and invalid rows go last", () => {
  const group = groupOf([3, 3], {
    exclusions: [new TupleList({ id: 1, involvedParameters: [0, 1], tuples: [[2, 2]] })],
    seeds: new Map([[POSITIVE_TESTS_ID, [new PrimitiveSeed([1, 0]), new PrimitiveSeed([-1, 1], { priority: 5 })]]]),
    weights: [[1, 1, 5]],
  });
  const rows = [
    [2, 2],
    [0, 0],
    [1, 0],
    [2, 0],
    [0, 1],
  ];
  expect(prioritizeTestInputs(group, rows).map((row) => row.join(""))).toEqual(["01", "10", "20", "00", "22"]);
  expect(() =>
    prioritizeTestInputs(group, [
      [0, 0],
      [0, 3],
    ]),
  ).toThrow("entry 1 of row 1 must be an integer from 0 to 2");
});

test("a suite with too many sets to count them all still has its repeats last", () => {
  const distinct = range(10).map((n) => Array(1000).fill(n));
  const repeated = distinct.flatMap((row) => [row, row]);
  expect(prioritizeTestInputs(groupOf(Array(1000).fill(10)), repeated)).toEqual([...distinct, ...distinct]);
});
