import { describe, expect, test } from "vitest";
import { combineAnnotations, Session } from "./index.js";
import { anvil, anvilFor, CBC, GCM, plain, runOf, throwing, Version } from "./testing/demo-anvil.js";

const { AnvilTest, ModelFromScope, IncludeParameter, ExcludeParameter, ValueConstraint, DynamicValueConstraints } =
  anvil;
const {
  ExplicitValues,
  ExplicitModelingConstraints,
  ManualConfig,
  TestStrength,
  MethodCondition,
  ClientTest,
  ServerTest,
} = anvil;

const shown = ({ model, disabledReason, error }) =>
  disabledReason ??
  error ??
  `${Object.entries(model.parameters)
    .map(([name, values]) => `${name}=${values}`)
    .join(" ")} t${model.strength}`;
const modelsOf = async (suite) =>
  Object.fromEntries((await Session.open(suite)).templates.map((template) => [template.id, shown(template)]));
const pairsOf = ({ TestCases }) =>
  [...new Set(TestCases.map(({ ParameterCombination: row }) => `${row.CIPHER}+${row.PADDING}`))].sort();
const paired = (name, method, clazz = undefined) => ({
  affectedIdentifiers: [name],
  methods: [method],
  ...(clazz && { clazz }),
});
class Other {
  isOdd = (size) => size % 2 === 1;
  sizes() {
    return [9, 8];
  }
  none() {
    return [];
  }
  no() {
    return "not today";
  }
}

const BASE = "CIPHER=cbc,gcm,chacha SIZE=1,2,3";
test.each([
  ["no annotation", [], `${BASE} t2`],
  [
    "ModelFromScope",
    [ModelFromScope({ modelType: "all_parameters" })],
    "CIPHER=cbc,gcm,chacha PADDING=0,5 SIZE=1,2,3 TAG=0,15 TAG:BIT=0,7 t2",
  ],
  ["a base model that depends on the scan", [ModelFromScope({ modelType: "BY_SCAN" })], "PADDING=0,5 t1"],
  ["an empty model", [ModelFromScope({ modelType: "EMPTY" })], expect.stringContaining("its model has no parameter")],
  [
    "IncludeParameter, with a link and a base parameter",
    [IncludeParameter("TAG", "SIZE"), IncludeParameter("TAG")],
    `${BASE} TAG=0,15 TAG:BIT=0,7 t2`,
  ],
  ["a parameter without values", [IncludeParameter("EXTRA")], `${BASE} t2`],
  [
    "ExcludeParameter, which beats inclusion",
    [ExcludeParameter("TAG"), IncludeParameter("TAG"), ExcludeParameter("CIPHER")],
    "SIZE=1,2,3 t1",
  ],
  ["ValueConstraint", [ValueConstraint({ identifier: "CIPHER", method: "isAead" })], "CIPHER=gcm,chacha SIZE=1,2,3 t2"],
  [
    "two of them",
    [ValueConstraint({ identifier: "CIPHER", method: "isAead" }, { identifier: "CIPHER", method: "isAes" })],
    "CIPHER=gcm SIZE=1,2,3 t2",
  ],
  [
    "DynamicValueConstraints",
    [
      DynamicValueConstraints({
        affectedIdentifiers: ["SIZE", "CIPHER"],
        methods: ["isOdd", (cipher) => cipher !== GCM],
        clazz: Other,
      }),
    ],
    "CIPHER=cbc,chacha SIZE=1,3 t2",
  ],
  [
    "a constraint that leaves no value",
    [DynamicValueConstraints(paired("SIZE", () => false))],
    "no value of SIZE suits both the template and the system",
  ],
  [
    "a constraint that gives no answer",
    [DynamicValueConstraints(paired("SIZE", () => 1))],
    expect.stringContaining("must return true or false"),
  ],
  [
    "ExplicitValues, which bypass constraints",
    [ExplicitValues(paired("SIZE", "sizes", Other)), DynamicValueConstraints(paired("SIZE", () => false))],
    "CIPHER=cbc,gcm,chacha SIZE=9,8 t2",
  ],
  ["ExplicitValues, which add no parameter", [ExplicitValues(paired("TAG", () => [1]))], `${BASE} t2`],
  ["ExplicitValues that throw", [ExplicitValues(paired("SIZE", throwing))], "Error: oops"],
  ["ExplicitModelingConstraints that throw", [ExplicitModelingConstraints(paired("SIZE", throwing))], "Error: oops"],
  ["TestStrength, downwards", [TestStrength(1)], `${BASE} t1`],
  [
    "TestStrength, up to the number of parameters",
    [TestStrength(9), IncludeParameter("PADDING")],
    "CIPHER=cbc,gcm,chacha PADDING=0,5 SIZE=1,2,3 t3",
  ],
  ["ServerTest", [ServerTest], `${BASE} t2`],
  ["ClientTest", [ClientTest], "it is for a client, and a server is under test"],
  [
    "MethodCondition",
    [MethodCondition({ method: () => true }), MethodCondition({ method: "no", clazz: Other })],
    "not today",
  ],
  ["a condition that throws", [MethodCondition({ method: throwing })], "its condition threw Error: oops"],
  ["a condition of the wrong type", [MethodCondition({ method: () => 1 })], "its condition returned 1"],
  ["a suite's own annotation", [combineAnnotations(Version(2), ExcludeParameter("CIPHER"))], "SIZE=1,2 t1"],
  ["one that disables", [Version(3)], "it has no version 3"],
])("the model under %s", async (_, annotations, expected) => {
  for (const ordered of [annotations, annotations.toReversed()])
    expect(await modelsOf(anvil.suite(plain(ordered)))).toEqual({ t: expected });
});

test("annotations work on classes, are inherited, and the nearest wins", async () => {
  const wrapped = (method) => (testCase) => method(testCase);
  @ModelFromScope({ modelType: "EMPTY" })
  @IncludeParameter("SIZE")
  @ExplicitValues(paired("SIZE", "sizes"))
  @TestStrength(1)
  @ClientTest
  class Base {
    @AnvilTest()
    inherited() {}
    sizes() {
      return [4, 5];
    }
  }
  @IncludeParameter("PADDING")
  @ServerTest
  class Derived extends Base {
    @TestStrength(2)
    @wrapped
    @AnvilTest({ id: "own" })
    @ExplicitValues(paired("SIZE", () => [6]))
    own() {}
    override sizes() {
      return [7];
    }
  }
  expect(await modelsOf(anvil.suite(Base, Derived))).toEqual({
    "Base.inherited": "it is for a client, and a server is under test",
    "Derived.inherited": "PADDING=0,5 SIZE=7 t1",
    own: "PADDING=0,5 SIZE=6 t2",
  });
});

describe("constraints", () => {
  const padded = IncludeParameter("PADDING");

  test("hold by default, also against a parameter with one value, which stays in the rows", async () => {
    expect(pairsOf(await runOf([padded]))).toEqual(["cbc+0", "cbc+5", "chacha+0", "gcm+0"]);
    expect(pairsOf(await runOf([padded], undefined, anvilFor({ ciphers: [GCM] })))).toEqual(["gcm+0"]);
  });

  test("are dropped with a parameter that they need", async () => {
    expect(pairsOf(await runOf([padded, ExcludeParameter("CIPHER")]))).toEqual(["undefined+0", "undefined+5"]);
  });

  test("are replaced for one parameter only", async () => {
    const noCbc = () => [{ requires: [], allows: ({ CIPHER }) => CIPHER !== CBC }];
    expect(pairsOf(await runOf([padded, ExplicitModelingConstraints(paired("PADDING", "none", Other))]))).toHaveLength(
      6,
    );
    expect(pairsOf(await runOf([padded, ExplicitModelingConstraints(paired("CIPHER", noCbc))]))).toEqual([
      "chacha+0",
      "gcm+0",
    ]);
  });
});

test("a row is applied to a fresh configuration in three passes, but for what is manual", async () => {
  const logs = new Set();
  const body = (testCase) => logs.add(`${testCase.createConfig()}`.replace(`${testCase.value("TAG:BIT")}`, "n"));
  await runOf([IncludeParameter("PADDING", "TAG")], body);
  await runOf([IncludeParameter("PADDING", "TAG"), ManualConfig({ identifiers: ["CIPHER"] })], body);
  expect([...logs]).toEqual([
    "preProcessConfig CIPHER,preProcessConfig PADDING,applyToConfig CIPHER,applyToConfig PADDING,TAG/BIT n,postProcessConfig CIPHER,postProcessConfig PADDING",
    "preProcessConfig PADDING,applyToConfig PADDING,TAG/BIT n,postProcessConfig PADDING",
  ]);
});

test("values are derived once for each template and session, and never carried over", async () => {
  let [asked, scans] = [0, 0];
  const counting = anvilFor(
    {},
    {
      scan: () => ++scans,
      parameters: { N: { values: ({ features }) => [features, -++asked] } },
      models: {},
      defaultModel: undefined,
    },
  );
  const suite = counting.suite(plain([]));
  await (await Session.open(suite)).run("t");
  expect([asked, await modelsOf(suite)]).toEqual([1, { t: "N=2,-2 t1" }]);
});

test.each([
  [[IncludeParameter("PADING")], 'template t: @IncludeParameter: unknown parameter "PADING"; did you mean "PADDING"?'],
  [[ManualConfig({ identifiers: ["SIZ"] })], '@ManualConfig: unknown parameter "SIZ"; did you mean "SIZE"?'],
  [[ExcludeParameter("TAG:BIT")], "TAG:BIT comes and goes with TAG"],
  [[ModelFromScope({ modelType: "GENERC" })], 'did you mean "GENERIC"?'],
  [
    [ExplicitValues(paired("SIZE", "sises", Other))],
    '@ExplicitValues: unknown method of Other: "sises"; did you mean "sizes"?',
  ],
  [[ExplicitValues(paired("SIZE", "sizes"))], "needs a clazz"],
  [
    [ExplicitValues({ affectedIdentifiers: ["SIZE", "TAG"], methods: [throwing] })],
    "affectedIdentifiers has 2 entries, but methods has 1",
  ],
  [[ExplicitValues({ affectedIdentifiers: [], method: [] })], 'unknown field "method"; did you mean "methods"?'],
  [[ExplicitValues(paired("SIZE", throwing)), ExplicitValues(paired("SIZE", throwing))], "SIZE is given twice"],
  [
    [ValueConstraint({ identifier: "CIPHER", method: "isAaed" })],
    'template t: @ValueConstraint: unknown method of the values of CIPHER: "isAaed"; did you mean "isAead"?',
  ],
  [
    [ExplicitModelingConstraints(paired("SIZE", () => [{ requires: ["CIFER"], allows: throwing }]))],
    'did you mean "CIPHER"?',
  ],
  [[TestStrength(1), TestStrength(2)], "@TestStrength: it is given twice"],
  [[TestStrength(0)], "at least 1"],
  [[TestStrength], "must be called"],
])("fault %# is an error before anything runs", async (annotations, message) => {
  await expect(async () => Session.open(anvil.suite(plain(annotations, throwing)))).rejects.toMatchObject({
    name: "SuiteDefinitionError",
    message: expect.stringContaining(message),
  });
});

test("ids are unique and safe, and no annotated method is passed over", () => {
  class Twin {
    @AnvilTest({ id: "T" })
    twin() {}
  }
  class Forgetful {
    @TestStrength(1)
    forgotten() {}
  }
  expect(() => anvil.suite(plain([]), Twin)).toThrow("demo.t and Twin.twin have the same id, T");
  expect(() => anvil.suite({ annotations: [AnvilTest({ id: "../up" })], test: throwing })).toThrow(
    "an id may have only",
  );
  expect(() => anvil.suite(Forgetful)).toThrow(
    "template Forgetful.forgotten: it has annotations, but neither AnvilTest",
  );
  expect(() => AnvilTest()(Twin.prototype, "twin")).toThrow("turn experimentalDecorators off");
});
