import { describe, expect, test } from "vitest";
import {
  CompleteTestModel,
  Constraint,
  ErrorConstraintException,
  GroupSpecificTestModel,
  ImpossibleSeedError,
  NoConstraintChecker,
  POSITIVE_TESTS_ID,
  PrimitiveSeed,
  PrimitiveStrengthGroup,
  TestResult,
  TupleList,
} from "../index.js";
import { and, is, not, or, range } from "../testing/brute-force.js";

const { ofStrength, ofHighestStrength } = PrimitiveStrengthGroup;
const list = (changes) => new TupleList({ id: 1, involvedParameters: [0, 1], tuples: [[0, 0]], ...changes });
const rule = (expression, id = 2) => new Constraint({ id, expression });
const per = (id, ...items) => new Map([[id, items]]);
const options = () => ({
  parameterSizes: [2, 3, 2, 2],
  positiveTestingStrength: 2,
  negativeTestingStrength: 1,
  exclusions: [list(), rule(or(is(2, 0), is(3, 0)))],
  errors: [list({ id: 7, involvedParameters: [1], tuples: [[2]] })],
  seeds: new Map([
    ...per(POSITIVE_TESTS_ID, new PrimitiveSeed([1, 0, -1, -1])),
    ...per(7, new PrimitiveSeed([0, -1, -1, -1])),
  ]),
  mixedStrengthGroups: new Map([
    ...per(POSITIVE_TESTS_ID, ofHighestStrength([0, 1, 2])),
    ...per(7, ofStrength([0, 2, 3], 2)),
  ]),
  weights: [undefined, [undefined, 4]],
});
const model = new CompleteTestModel(options());
const thrownBy = (attempt) => {
  try {
    return attempt();
  } catch (error) {
    return error;
  }
};

describe("CompleteTestModel", () => {
  test("gives back what it was made from", () => {
    const given = options();
    expect(POSITIVE_TESTS_ID).toBe(-1);
    expect(model).toMatchObject({
      parameterSizes: [2, 3, 2, 2],
      numberOfParameters: 4,
      defaultTestingStrength: 2,
      negativeTestingStrength: 1,
      groupIds: [-1, 7],
    });
    expect(model.getParameterSize(1)).toBe(3);
    expect([model.getWeight(1, 1), model.getWeight(1, 1, 9), model.getWeight(1, 0), model.getWeight(0, 0, 9)]).toEqual([
      4, 4, 0, 9,
    ]);
    expect([model.seedsMap, model.mixedStrengthGroupsMap]).toEqual([given.seeds, given.mixedStrengthGroups]);
    expect([model.seeds, model.getSeeds(7), model.getSeeds(99)]).toEqual([...given.seeds.values(), []]);
    expect([model.mixedStrengthGroups, model.getMixedStrengthGroups(7), model.getMixedStrengthGroups(99)]).toEqual([
      ...given.mixedStrengthGroups.values(),
      [],
    ]);
    expect([model.exclusionTupleLists, model.errorTupleLists]).toEqual([[list()], given.errors]);
    expect(model.exclusionConstraints.map(({ tupleList }) => tupleList)).toEqual([list(), undefined]);
    expect(model.errorConstraints.map(({ id }) => id)).toEqual([7]);
  });

  test("copies its inputs", () => {
    const given = options();
    const copy = new CompleteTestModel(given);
    given.parameterSizes[0] = 9;
    given.exclusions.pop();
    given.seeds.get(7).pop();
    given.weights[1][1] = 0;
    copy.seedsMap.clear();
    expect(`${copy}`).toBe(`${model}`);
    expect(() => copy.parameterSizes.push(2)).toThrow(TypeError);
  });

  test("has a new checker each time, which enforces errors too", () => {
    model.constraintChecker.addConstraint([1, -1, -1, -1]);
    expect(model.constraintChecker.isValid([1, -1, -1, -1])).toBe(true);
    expect(model.constraintChecker.isValid([-1, 2, -1, -1])).toBe(false);
  });

  test("has a checker for each error, under which a row must make that error", () => {
    expect(range(3).map((value) => model.createConstraintChecker(7).isDualValid([1], [value]))).toEqual([
      false,
      false,
      true,
    ]);
    expect(() => model.createConstraintChecker(1)).toThrow("no error constraint has the id 1");
  });

  test.each([
    [{ parameterSizes: [] }, "a model must have at least one parameter"],
    [{ parameterSizes: null }, "the parameter sizes must be a list, but is null"],
    [{ parameterSizes: [2, 3, 0, 2] }, "the size of parameter 2 must be an integer from 1 to 1000000, but is 0"],
    [{ parameterSizes: [1e9, 2, 2, 2] }, "the size of parameter 0 must be an integer from 1 to 1000000"],
    [{ positiveTestingStrength: 5 }, "the positive testing strength must be an integer from 0 to 4, but is 5"],
    [{ negativeTestingStrength: -1 }, "the negative testing strength must be an integer from 0 to 4, but is -1"],
    [
      { exclusions: [list({ involvedParameters: [0, 4] })] },
      "a parameter of constraint 1 must be an integer from 0 to 3",
    ],
    [
      { exclusions: [list({ tuples: [[2, 0]] })] },
      "a value of parameter 0 in constraint 1 must be an integer from 0 to 1",
    ],
    [{ exclusions: [rule(is(1, 3))] }, "a value of parameter 1 in constraint 2 must be an integer from 0 to 2"],
    [{ exclusions: [list({ id: 7 })] }, "two constraints have the id 7"],
    [{ exclusions: [null] }, "entry 0 of the exclusions must be a Constraint, but is null"],
    [{ seeds: per(-1, null) }, "entry 0 of the seeds of group -1 must be a PrimitiveSeed, but is null"],
    [{ seeds: per(-1, new PrimitiveSeed([0])) }, "must have one entry for each of 4 parameters, but has 1"],
    [{ seeds: per(-1, new PrimitiveSeed([2, 0, 0, 0])) }, "entry 0 of item 0 of the seeds of group -1 must be"],
    [
      { seeds: per(1, new PrimitiveSeed([1, 0, 0, 0])) },
      "there are seeds for group 1, but no error constraint has that id",
    ],
    [{ mixedStrengthGroups: per(-1, ofStrength([0, 1, 2], 2)) }, "must have a strength above the group's 2, but has 2"],
    [{ mixedStrengthGroups: per(7, ofStrength([0, 1], 1)) }, "must have a strength above the group's 1, but has 1"],
    [{ mixedStrengthGroups: per(-1, ofHighestStrength([0, 1, 4])) }, "must be an integer from 0 to 3, but is 4"],
    [{ negativeStrengths: new Map([[1, {}]]) }, "there is a negative strength for group 1, but no error constraint"],
    [{ negativeStrengths: new Map([[7, { strength: 5 }]]) }, "the strength of group 7 must be an integer from 0 to 4"],
    [{ weights: [[Number.NaN]] }, "the weight of value 0 of parameter 0 must be a finite number of at least 0"],
    [{ weights: [[1, 1, 1]] }, "parameter 0 has 2 values, but 3 weights"],
    [{ weights: Array(5) }, "there are weights for 5 parameters, but the model has 4"],
  ])("refuses a broken invariant: %#", (changes, message) => {
    expect(() => model.with(changes)).toThrow(message);
  });

  test.each([
    [-1, [-1, -1, 1, 1], [2]],
    [-1, [0, 2, -1, -1], [7]],
    [7, [-1, 1, -1, -1], []],
  ])("names what rules out a seed of group %i: %j", (groupId, combination, constraintIds) => {
    const error = thrownBy(() =>
      model.with({ seeds: per(groupId, new PrimitiveSeed([-1, -1, -1, -1]), new PrimitiveSeed(combination)) }),
    );
    expect(error).toBeInstanceOf(ImpossibleSeedError);
    expect(error).toMatchObject({ groupId, seedIndex: 1, constraintIds });
  });
});

describe("GroupSpecificTestModel", () => {
  test("shows the positive group", () => {
    const view = GroupSpecificTestModel.positive(model, null);
    expect(view).toMatchObject({
      id: -1,
      defaultTestingStrength: 2,
      errorGroup: undefined,
      seeds: model.seeds,
      mixedStrengthGroups: model.mixedStrengthGroups,
    });
    expect(view.constraintChecker).toBeInstanceOf(NoConstraintChecker);
    expect([view.numberOfParameters, view.getParameterSize(1), view.getWeight(1, 1), view.getWeight(0, 0, 3)]).toEqual([
      4, 3, 4, 3,
    ]);
  });

  test("shows a negative group, at the model's negative strength or its own", () => {
    const checker = model.createConstraintChecker(7);
    const view = GroupSpecificTestModel.negative(7, model, checker);
    expect(view).toMatchObject({
      id: 7,
      defaultTestingStrength: 1,
      errorGroup: ofHighestStrength([1]),
      seeds: model.getSeeds(7),
      mixedStrengthGroups: model.getMixedStrengthGroups(7),
    });
    expect(view.constraintChecker).toBe(checker);
    const weaker = model.with({ negativeStrengths: new Map([[7, { strength: 0 }]]) });
    expect(GroupSpecificTestModel.negative(7, weaker).defaultTestingStrength).toBe(0);
  });

  test("needs a delegate and a sound id", () => {
    expect(() => GroupSpecificTestModel.positive(null)).toThrow("the delegate of a group must be a CompleteTestModel");
    expect(() => GroupSpecificTestModel.negative(-2, model)).toThrow(
      "the id of a group must be an integer of at least -1",
    );
  });
});

test("a strength group lists its sub-groups", () => {
  expect(ofStrength(new Set([3, 1, 5, 0]), 2).allSubGroups).toEqual([
    [0, 1],
    [0, 3],
    [0, 5],
    [1, 3],
    [1, 5],
    [3, 5],
  ]);
  expect(ofStrength([1, 2], 0).allSubGroups).toEqual([]);
  expect(ofHighestStrength([2, 1, 2])).toMatchObject({
    parameters: [1, 2],
    numberOfParameters: 2,
    strength: 2,
    allSubGroups: [[1, 2]],
  });
});

test("a seed is non-exclusive and without priority unless it says otherwise, and keeps a copy", () => {
  const combination = [0, -1];
  const seed = new PrimitiveSeed(combination, { mode: null });
  combination[0] = 1;
  expect(seed).toMatchObject({
    combination: [0, -1],
    mode: "non-exclusive",
    priority: PrimitiveSeed.NO_PRIORITY,
    hasPriority: false,
  });
  expect(new PrimitiveSeed([0], { priority: 0.5 }).hasPriority).toBe(true);
});

test("a result is of exactly the kind that it was made as, whatever its cause", () => {
  const rejection = new ErrorConstraintException("no");
  const kinds = (result) => [result.isSuccessful, result.isUnsuccessful, result.isExceptionalSuccessful, result.cause];
  expect(kinds(TestResult.success())).toEqual([true, false, false, undefined]);
  expect(kinds(TestResult.failure(rejection))).toEqual([false, true, false, rejection]);
  expect(kinds(TestResult.failure(undefined))).toEqual([false, true, false, undefined]);
  expect(kinds(TestResult.exceptionalSuccess(rejection))).toEqual([false, false, true, rejection]);
});

test.each([
  [() => list({ id: 0 }), "the id of a tuple list must be an integer of at least 1, but is 0"],
  [() => list({ involvedParameters: [] }), "tuple list 1 must have at least one parameter"],
  [() => list({ involvedParameters: [1, 1] }), "tuple list 1 has the parameter 1 twice"],
  [() => list({ tuples: [] }), "tuple list 1 must have at least one tuple"],
  [
    () =>
      list({
        tuples: [
          [0, 1],
          [0, 1],
        ],
      }),
    "tuple list 1 has the tuple [0, 1] twice",
  ],
  [() => list({ tuples: [[0]] }), "tuple list 1 involves 2 parameters, but has the tuple [0]"],
  [() => list({ tuples: [[0, -1]] }), "a value in tuple list 1 must be an integer of at least 0, but is -1"],
  [() => rule({ kind: "xor" }), 'the kind of an expression must be "in", "not", "and" or "or"'],
  [() => rule(range(100_000).reduce(not, is(0, 0))), "an expression may be nested at most 1500 deep"],
  [() => ofStrength([0, 1], 3), "the strength of the group [0, 1] must be an integer from 0 to 2, but is 3"],
  [() => ofStrength(null, 0), "the parameters of a strength group must be a list, but is null"],
  [() => new PrimitiveSeed([-2]), "an entry of a seed must be an integer of at least -1, but is -2"],
  [() => new PrimitiveSeed([0], { mode: "shared" }), 'the mode of a seed must be "non-exclusive" or "exclusive"'],
  [() => new PrimitiveSeed([0], { priority: -1 }), "the priority of a seed must be a finite number of at least 0"],
  [() => TestResult.exceptionalSuccess(new Error()), "must be an ErrorConstraintException"],
])("a part of a model refuses a broken invariant: %#", (make, message) => {
  expect(make).toThrow(message);
});

test("an expression at the limit of depth can be solved", () => {
  const deep = range(1498).reduce((inner, p) => (p % 2 ? and : or)(is(p, 1), inner), is(0, 1));
  const checker = new CompleteTestModel({ parameterSizes: Array(1498).fill(2), exclusions: [rule(deep)] })
    .constraintChecker;
  expect([checker.isDualValid([1497], [0]), checker.isDualValid([1496], [0])]).toEqual([false, true]);
});

test("objects are equal, and hash alike, exactly when their content is the same", () => {
  const cause = new Error("cause");
  const makers = [
    () => new CompleteTestModel(options()),
    ...[
      { parameterSizes: [2, 3, 2, 3] },
      { positiveTestingStrength: 1 },
      { negativeTestingStrength: 0 },
      { negativeStrengths: new Map([[7, { strength: 0 }]]) },
      { exclusions: [] },
      { seeds: new Map() },
      { mixedStrengthGroups: new Map() },
      { weights: [] },
    ].map((changes) => () => model.with(changes)),
    () => GroupSpecificTestModel.positive(model.with({})),
    () => GroupSpecificTestModel.positive(model.with({ weights: [] })),
    () => GroupSpecificTestModel.positive(model, model.constraintChecker),
    () => GroupSpecificTestModel.negative(7, model),
    ...[{}, { id: 2 }, { markedAsCorrect: true }, { tuples: [[0, 1]] }, { involvedParameters: [1, 0] }].map(
      (changes) => () => list(changes),
    ),
    () => rule(is(0, 0)),
    () => rule(not(is(0, 0))),
    () => ofStrength([0, 1], 1),
    () => ofHighestStrength([1, 0]),
    ...[{}, { mode: "exclusive" }, { priority: 1 }].map((given) => () => new PrimitiveSeed([0], given)),
    () => new NoConstraintChecker(),
    () => TestResult.success(),
    () => TestResult.failure(cause),
  ];
  makers.forEach((make, i) => {
    expect(make().hashCode).toBe(make().hashCode);
    expect(makers.map((other) => make().equals(other()))).toEqual(makers.map((_, j) => i === j));
  });
  expect(model.equals(model.with({}))).toBe(true);
  expect(`${list()}`).toBe("TupleList(id 1, parameters [0, 1], tuples [[0, 0]])");
});

test("a misspelt option is refused", () => {
  expect(() => new CompleteTestModel({ parameterSizes: [2], positiveTestStrength: 1 })).toThrow(
    'unknown option "positiveTestStrength"',
  );
});
