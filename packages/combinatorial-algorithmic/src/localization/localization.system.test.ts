import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  CompleteTestModel,
  ErrorConstraintException,
  generateTestInputGroups,
  Localization,
  TestResult,
  TupleList,
} from "../index.js";
import { anyScenario, anyTuple, contains, missingTuples, modelOf, range } from "../testing/brute-force.js";

const STRATEGIES = ["bisection", "ofot", "tuple-relationship", "ben", "delta-debugging", "mixtgte"];
const FAILED = TestResult.failure(new Error("failed"));
const failingOn = (faults) => (row) => (faults.some((fault) => contains(row, fault)) ? FAILED : TestResult.success());
const pairwise = (parameterSizes, more = {}) =>
  new CompleteTestModel({ parameterSizes, positiveTestingStrength: 2, ...more });
/** `{ 1: 0 }` is the tuple with value 0 for parameter 1. */
const tupleOf = (length) => (entries) => range(length).map((p) => entries[p] ?? -1);

function localize(model, system, options = {}, group = generateTestInputGroups(model, options)[0]) {
  const localization = new Localization(model, group, options);
  const requests = [];
  const steps = localization.requests();
  for (let step = steps.next(); !step.done; step = steps.next(system(step.value.row))) requests.push(step.value);
  const { outcome } = localization;
  return { ...outcome, requests, group, found: outcome.causes.map(({ combination }) => combination).sort() };
}

const anyCase = anyScenario.chain((scenario) =>
  fc.tuple(fc.constant(scenario), fc.array(anyTuple(scenario.sizes), { maxLength: 3 })),
);

test.each(STRATEGIES)("on random models, %s runs only legal and new rows, and loses no failure", (strategy) => {
  const met = { causes: 0, trueCauses: 0 };
  const property = fc.property(anyCase, ([scenario, faults]) => {
    const model = modelOf(scenario);
    const passes = (row) => failingOn(faults)(row).isSuccessful;
    for (const group of generateTestInputGroups(model)) {
      const { validRows, sets, seeds } = scenario.groups.find(({ id }) => id === group.model.id);
      const { causes, flaky, unresolved, requests, isComplete } = localize(
        model,
        failingOn(faults),
        { strategy, seed: scenario.seed },
        group,
      );
      const rows = requests.filter(({ purpose }) => purpose !== "repetition").map(({ row }) => row);
      const legal = new Set(validRows.map(String));
      expect(requests.filter(({ row }) => !legal.has(`${row}`))).toEqual([]);
      expect([new Set(rows.map(String)).size, flaky, isComplete]).toEqual([rows.length, [], true]);
      for (const { combination } of seeds) expect(rows.some((row) => contains(row, combination))).toBe(true);
      if (rows.every(passes)) expect(rows).toEqual(group.rows);

      const isExplained = (row) => causes.some(({ combination }) => contains(row, combination));
      expect(unresolved.map(({ row }) => row)).toEqual(rows.filter((row) => !passes(row) && !isExplained(row)));
      expect(rows.filter((row) => passes(row) && isExplained(row))).toEqual([]);
      const alwaysFails = (tuple) => !validRows.some((row) => passes(row) && contains(row, tuple));
      for (const { combination, isMinimal, failingRows } of causes) {
        expect(failingRows).toBe(rows.filter((row) => contains(row, combination)).length);
        if (isMinimal)
          expect(combination.some((value, p) => value >= 0 && alwaysFails(combination.with(p, -1)))).toBe(false);
      }
      const trueCauses = causes.filter(({ combination }) => alwaysFails(combination));
      met.causes += causes.length;
      met.trueCauses += trueCauses.length;
      if (strategy !== "bisection") continue;
      expect([unresolved, causes.filter(({ isMinimal, isConfirmed }) => !(isMinimal && isConfirmed))]).toEqual([
        [],
        [],
      ]);
      if (trueCauses.length === causes.length)
        expect(missingTuples(sets, validRows.filter(passes), rows.filter(passes))).toEqual([]);
    }
  });
  fc.assert(property, { seed: 5, numRuns: strategy === "bisection" ? 500 : 200 });
  expect(met.causes).toBeGreaterThan(80);
  expect(met.trueCauses / met.causes).toBeGreaterThan(strategy === "bisection" ? 0.99 : 0.6);
});

describe.each([1, 2, 3])("with seed %i", (seed) => {
  const model = pairwise(Array(8).fill(3));
  const of = tupleOf(8);

  test.each(STRATEGIES)("%s finds a pair", (strategy) => {
    const faults = [of({ 2: 1, 5: 0 })];
    expect(localize(model, failingOn(faults), { seed, strategy }).found).toEqual(faults);
  });

  test.each(["bisection", "tuple-relationship"])("%s finds two causes in one row", (strategy) => {
    const [{ rows }] = generateTestInputGroups(model, { seed });
    const faults = [of({ 0: rows[0][0], 1: rows[0][1] }), of({ 5: rows[0][5] })].sort();
    expect(localize(model, failingOn(faults), { seed, strategy }).found).toEqual(faults);
  });

  test("overlapping causes are told apart, and not taken for their common part", () => {
    const binary = tupleOf(9);
    const faults = [binary({ 0: 0, 3: 1, 8: 0 }), binary({ 0: 0, 5: 1, 8: 0 })].sort();
    expect(
      localize(pairwise(Array(9).fill(2), { positiveTestingStrength: 3 }), failingOn(faults), { seed }).found,
    ).toEqual(faults);
  });

  test("a cause far larger than the strength is found among many parameters", () => {
    const wide = pairwise(Array(60).fill(3));
    const [group] = generateTestInputGroups(wide, { seed, effort: "fast" });
    const row = group.rows.at(-1);
    const faults = [row.map((value, p) => (p % 13 === 0 ? value : -1))];
    expect(localize(wide, failingOn(faults), { seed, effort: "fast" }, group).found).toEqual(faults);
  });

  test("chance failures are called flaky, beside a real cause", () => {
    const faults = [of({ 2: 1, 5: 0 })];
    const flukes = [];
    let calls = 0;
    const system = (row) =>
      ++calls % 7 === 1 && !contains(row, faults[0]) && flukes.push(row) ? FAILED : failingOn(faults)(row);
    const { found, flaky, unresolved } = localize(model, system, { seed });
    expect([found, unresolved]).toEqual([faults, []]);
    expect(flaky.map(({ row }) => `${row}`).sort()).toEqual([...new Set(flukes.map(String))].sort());
  });
});

test("a system that always fails is said to after a few rows, however large the suite", () => {
  const { found, requests } = localize(pairwise(Array(20).fill(10)), () => FAILED);
  expect([found, requests.length]).toEqual([[Array(20).fill(-1)], 8]);
  expect(localize(pairwise(Array(40).fill(2)), () => FAILED).requests).toHaveLength(24);
});

test("four bad values, which fail up to 15 rows in 16, are nearly always told from a system that always fails", () => {
  const model = pairwise([2, 2, 2, 2, 2, 3, 3, 4]);
  const anyFour = fc.shuffledSubarray(range(8), { minLength: 4, maxLength: 4 });
  const cases = fc.sample(fc.tuple(anyFour, fc.nat(255)), { seed: 1, numRuns: 60 });
  const missed = cases.filter(([parameters, bits], seed) => {
    const faults = parameters.map((p) => tupleOf(8)({ [p]: (bits >> p) & 1 }));
    return String(localize(model, failingOn(faults), { seed, effort: "fast" }).found) !== String(faults.sort());
  });
  expect(missed.length).toBeLessThanOrEqual(1);
});

test("failures that hang on the whole row are left unresolved, and the run ends", () => {
  const isOdd = (row) => row.reduce((hash, value) => Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + value, 7) % 7 === 0;
  const hashed = (row) => (isOdd([...row, 1, 1]) ? FAILED : TestResult.success());
  const { unresolved, isComplete } = localize(pairwise(Array(14).fill(4)), hashed, { effort: "fast" });
  expect([unresolved.length >= 20, isComplete]).toEqual([true, false]);
});

test.each(STRATEGIES)("under fail-fast, %s does not go on with the suite", (strategy) => {
  const model = pairwise(Array(6).fill(5));
  const [{ rows }] = generateTestInputGroups(model);
  const { requests, causes, isComplete } = localize(model, failingOn([tupleOf(6)({ 0: rows[3][0], 1: rows[3][1] })]), {
    strategy,
    failFast: true,
  });
  expect([requests.filter(({ purpose }) => purpose === "coverage").length, causes.length > 0, isComplete]).toEqual([
    4,
    true,
    false,
  ]);
});

test("a cause leaves out the values that constraints imply", () => {
  const tied = new TupleList({
    id: 1,
    involvedParameters: [0, 1],
    tuples: [
      [0, 1],
      [0, 2],
    ],
  });
  expect(localize(pairwise([2, 3, 3, 3], { exclusions: [tied] }), failingOn([[0, 0, 1, -1]])).found).toEqual([
    [0, -1, 1, -1],
  ]);
});

test.each([
  ["isolating", ["RangeError", "TypeError"]],
  ["max-count", ["RangeError", "TypeError"]],
  ["none", ["ErrorConstraintException", "ErrorConstraintException"]],
])("the classification %s labels rejections, and no failure", (classification, labels) => {
  const rejected = (cause) => TestResult.exceptionalSuccess(new ErrorConstraintException("no", { cause }));
  const system = ([a, b, c, d]) =>
    a === 0
      ? rejected(new RangeError())
      : b === 1 && c === 1
        ? rejected(new TypeError())
        : d === 2
          ? FAILED
          : TestResult.success();
  const { causes } = localize(pairwise([3, 3, 3, 3, 3]), system, { classification });
  expect(Object.fromEntries(causes.map(({ combination, label }) => [combination.join(" "), label]))).toEqual({
    "0 -1 -1 -1 -1": labels[0],
    "-1 1 1 -1 -1": labels[1],
    "-1 -1 -1 2 -1": undefined,
  });
});

test("a pass that is offered after the end refutes a cause, and the work goes on from there", () => {
  const model = pairwise(Array(6).fill(3));
  const [group] = generateTestInputGroups(model);
  const localization = new Localization(model, group);
  const ran = [];
  const drive = (system) => {
    const steps = localization.requests();
    for (let step = steps.next(); !step.done; step = steps.next(system(step.value.row))) ran.push(`${step.value.row}`);
  };
  drive(failingOn([[0, -1, -1, -1, -1, -1]]));
  const exception = range(27)
    .map((n) => [0, 0, 0, n % 3, Math.floor(n / 3) % 3, Math.floor(n / 9)])
    .find((row) => !ran.includes(`${row}`));
  expect(localization.offer(exception, FAILED)).toBe(false);
  expect(localization.offer(exception.with(0, 1), TestResult.success())).toBe(false);
  expect(localization.offer(exception, TestResult.success())).toBe(true);
  expect(localization.outcome.causes).toEqual([]);

  drive((row) => (row[0] === 0 ? FAILED : TestResult.success()));
  const { causes, unresolved, isComplete } = localization.outcome;
  expect([causes.length > 0, unresolved, isComplete]).toEqual([true, [], true]);
  expect([causes.filter(({ combination }) => contains(exception, combination)), ran.includes(`${exception}`)]).toEqual([
    [],
    false,
  ]);
});

test("an unknown strategy, and an answer that is no result, are refused", () => {
  expect(() => localize(pairwise([2, 2]), () => FAILED, { strategy: "luck" })).toThrow(
    'the strategy must be "bisection", "ofot"',
  );
  expect(() => localize(pairwise([2, 2]), () => true)).toThrow("must be answered with a TestResult");
});

test.each([
  ["ofot", ["coverage", "identification", "verification", "coverage"]],
  ["tuple-relationship", ["coverage", "identification", "verification", "coverage"]],
  ["ben", ["coverage", "identification"]],
  ["delta-debugging", ["coverage", "identification"]],
  ["mixtgte", ["coverage", "identification"]],
])("%s asks for each row with the purpose of its manager's phase", (strategy, phases) => {
  const fault = tupleOf(5)({ 0: 1, 1: 2 });
  const { requests } = localize(pairwise([3, 3, 3, 3, 3]), failingOn([fault]), { strategy });
  const purposes = requests.map(({ purpose }) => purpose);
  expect(purposes.filter((purpose, i) => purpose !== purposes[i - 1])).toEqual(phases);
  expect(requests.filter(({ row, purpose }) => purpose === "verification" && !contains(row, fault))).toEqual([]);
});
