import fc from "fast-check";
import { expect, test } from "vitest";
import { CompleteTestModel, Constraint, countValidRows, Random } from "../index.js";
import { anyScenario, is, modelOf, not, or, range } from "../testing/brute-force.js";

test("the valid rows of each group are counted as brute force counts them", () => {
  const property = fc.property(anyScenario, (scenario) => {
    const model = modelOf(scenario);
    const expected = model.groupIds.map((id) => scenario.groups.find((group) => group.id === id).validRows.length);
    expect(countValidRows(model)).toEqual(expected.map((count) => ({ count: BigInt(count), isExact: true })));
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test("where counting is dear, it gives a bound and says so", () => {
  // Random clauses tie all parameters together. Each holds where the first 40 are 0, whatever the others are.
  const random = new Random();
  const exclusions = range(160).map((i) => {
    const expression = or(is(random.below(40), 0), ...range(2).map(() => is(random.below(80), random.below(2))));
    return new Constraint({ id: i + 1, expression });
  });
  const model = new CompleteTestModel({
    parameterSizes: Array(80).fill(2),
    positiveTestingStrength: 2,
    exclusions,
  });
  const [{ count, isExact }] = countValidRows(model);
  expect([isExact, count >= 2n ** 40n, count < 2n ** 80n]).toEqual([false, true, true]);
});

test("a rule that is nested as deep as a model allows is counted too", () => {
  const expression = range(1497).reduce((inner) => or(inner), or(not(is(0, 0)), is(1, 0)));
  const exclusions = [new Constraint({ id: 1, expression })];
  const model = new CompleteTestModel({ parameterSizes: [2, 2], positiveTestingStrength: 2, exclusions });
  expect(countValidRows(model)).toEqual([{ count: 3n, isExact: true }]);
});
