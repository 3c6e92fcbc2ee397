import fc from "fast-check";
import { expect, test } from "vitest";
import { CompleteTestModel, Constraint, countValidRows } from "../index.js";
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
  // Each parameter of the first half must equal one of the second, and one rule that they imply ties all together.
  const implies = (p, q) => or(not(is(p, 1)), is(q, 1));
  const rules = [
    ...range(40).flatMap((p) => [implies(p, p + 40), implies(p + 40, p)]),
    or(is(0, 0), ...range(40).map((p) => is(p + 40, 1))),
  ];
  const exclusions = rules.map((expression, i) => new Constraint({ id: i + 1, expression }));
  const tangled = range(40).map(
    (p) =>
      new Constraint({
        id: 100 + p,
        expression: or(implies(p, p + 40), is((p * 7) % 40, 0), is(((p * 11) % 40) + 40, 0)),
      }),
  );
  const model = new CompleteTestModel({
    parameterSizes: Array(80).fill(2),
    positiveTestingStrength: 2,
    exclusions: [...exclusions, ...tangled],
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
