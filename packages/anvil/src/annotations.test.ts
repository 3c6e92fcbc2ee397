import * as vitest from "vitest";
import { describe, expect, test } from "vitest";
import { combineAnnotations, declareTests, defineAnnotation, defineAnvil, Session, SetUpError } from "./index.js";

class Cipher {
  constructor(readonly name: string) {}
  isAead() {
    return this.name !== "cbc";
  }
  isAes() {
    return this.name !== "chacha";
  }
  toString() {
    return this.name;
  }
}
const [CBC, GCM, CHACHA] = ["cbc", "gcm", "chacha"].map((name) => new Cipher(name));
const Version = defineAnnotation("Version", (version, { features }) =>
  features.versions.includes(version) ? undefined : `it has no version ${version}`,
);
const BIT = {
  values: [0, 7],
  applyToConfig: (log, value, { identifier }) => log.push(`${identifier.scope}/${identifier.type} ${value}`),
};
const logging = (name) =>
  Object.fromEntries(
    ["preProcessConfig", "applyToConfig", "postProcessConfig"].map((pass) => [
      pass,
      (log) => log.push(`${pass} ${name}`),
    ]),
  );

const anvilFor = (features = {}, more = {}) =>
  defineAnvil({
    name: "demo",
    endpoint: "server",
    scan: () => ({ ciphers: [CBC, GCM, CHACHA], versions: [2], extras: [], ...features }),
    createConfig: () => [],
    parameters: {
      CIPHER: { values: (scope) => scope.features.ciphers, ...logging("CIPHER") },
      PADDING: {
        values: [0, 5],
        constraints: () => [{ requires: ["CIPHER"], allows: ({ CIPHER, PADDING }) => CIPHER === CBC || PADDING === 0 }],
        ...logging("PADDING"),
      },
      SIZE: { values: (scope) => (scope.annotation(Version) === 2 ? [1, 2] : [1, 2, 3]) },
      EXTRA: { values: (scope) => scope.features.extras },
      TAG: { values: [0, 15], linked: "TAG:BIT" },
      "TAG:BIT": BIT,
    },
    models: {
      generic: ["CIPHER", "SIZE"],
      BY_SCAN: (scope) => (scope.features.versions.includes(3) ? ["SIZE"] : ["PADDING"]),
    },
    defaultModel: "GENERIC",
    ...more,
  });
const anvil = anvilFor();
const {
  AnvilTest,
  NonCombinatorialAnvilTest,
  ModelFromScope,
  IncludeParameter,
  ExcludeParameter,
  ValueConstraint,
  DynamicValueConstraints,
} = anvil;
const {
  ExplicitValues,
  ExplicitModelingConstraints,
  ManualConfig,
  TestStrength,
  MethodCondition,
  ClientTest,
  ServerTest,
} = anvil;

const plain = (annotations, body = () => {}) => ({ annotations: [AnvilTest({ id: "t" }), ...annotations], test: body });
const shown = ({ model, disabledReason, error }) =>
  disabledReason ??
  error ??
  `${Object.entries(model.parameters)
    .map(([name, values]) => `${name}=${values}`)
    .join(" ")} t${model.strength}`;
const modelsOf = async (suite) =>
  Object.fromEntries((await Session.open(suite)).templates.map((template) => [template.id, shown(template)]));
const runOf = async (annotations, body = undefined, using = anvil) =>
  (await Session.open(using.suite(plain(annotations, body)), { timeoutMs: 2000 })).run("t");
const pairsOf = ({ TestCases }) =>
  [...new Set(TestCases.map(({ ParameterCombination: row }) => `${row.CIPHER}+${row.PADDING}`))].sort();
const paired = (name, method, clazz = undefined) => ({
  affectedIdentifiers: [name],
  methods: [method],
  ...(clazz && { clazz }),
});
const throwing = () => {
  throw new Error("oops");
};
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

describe("a template's result", () => {
  const when = (act) => (testCase) => testCase.row.SIZE === 2 && act(testCase);
  const conceptual = ({ setResult }) => setResult("CONCEPTUALLY_SUCCEEDED", "close");

  test.each([
    ["STRICTLY_SUCCEEDED", () => {}, null],
    ["CONCEPTUALLY_SUCCEEDED", when(conceptual), null],
    ["PARTIALLY_FAILED", when(() => expect(1).toBe(2)), [{ SIZE: 2 }]],
    ["PARTIALLY_FAILED", when(({ setResult }) => setResult("FULLY_FAILED", "wrong")), [{ SIZE: 2 }]],
    ["PARTIALLY_FAILED", when((testCase) => [conceptual(testCase), expect(1).toBe(2)]), [{ SIZE: 2 }]],
    ["FULLY_FAILED", (testCase) => [testCase.setResult("FULLY_FAILED", "wrong"), conceptual(testCase)], [{}]],
    ["TEST_SUITE_ERROR", when(({ value }) => value("PADDING")), [{ SIZE: 2 }]],
  ])("is %s, with its causes, in case %#", async (Result, body, FailureInducingCombinations) => {
    expect(await runOf([], body)).toMatchObject({ Result, FailureInducingCombinations });
  });

  test("keeps a flaky row as one failed case, and a timeout as a failure", async () => {
    let calls = 0;
    const { Result, TestCases, Causes } = await runOf([], () => expect(calls++).not.toBe(0));
    expect([Result, Causes, TestCases[0].AdditionalResultInformation[1]]).toEqual([
      "PARTIALLY_FAILED",
      [],
      "flaky: the same row also gave STRICTLY_SUCCEEDED",
    ]);
    expect(new Set(TestCases.map(({ uuid }) => uuid)).size).toBe(TestCases.length);
    const session = await Session.open(
      anvil.suite({ annotations: [NonCombinatorialAnvilTest({ id: "t" })], test: () => new Promise(() => {}) }),
      { timeoutMs: 5 },
    );
    expect(await session.run("t")).toMatchObject({
      Result: "FULLY_FAILED",
      CaseCount: 1,
      FailedReason: "the row took longer than 5 ms",
    });
  });

  test("is not given when the set-up breaks, and what the scan deferred is done", async () => {
    await expect(
      runOf(
        [],
        when(() => Promise.reject(new SetUpError("gone"))),
      ),
    ).rejects.toThrow("gone");
    const done = [];
    const scan = ({ defer }) => [defer(() => done.push(1)), defer(() => done.push(2)), throwing()];
    await expect(runOf([], throwing, anvilFor({}, { scan }))).rejects.toMatchObject({
      name: "SetUpError",
      message: "the scan failed: Error: oops",
    });
    expect(done).toEqual([2, 1]);
  });
});

describe("as Vitest tests", () => {
  class Tests {
    @AnvilTest({ description: "decorated templates run" })
    runs({ value }) {
      expect(value("SIZE")).toBeLessThan(4);
    }
  }
  declareTests(anvil.suite(Tests), vitest);

  test("a failing template throws its causes, and a disabled one is skipped", async () => {
    const [bodies, hooks] = [[], []];
    const failing = plain([], ({ row }) => expect(row.CIPHER).not.toBe(GCM));
    const disabled = { annotations: [AnvilTest({ id: "off" }), ClientTest], test: throwing };
    declareTests(anvil.suite(failing, disabled), {
      test: (_, body) => bodies.push(body),
      beforeAll: (hook) => hooks.push(hook),
      afterAll: () => {},
    });
    await hooks[0]();
    const context = { signal: new AbortController().signal, skip: vitest.vi.fn() };
    await expect(bodies[0](context)).rejects.toThrow("PARTIALLY_FAILED\nFails whenever CIPHER = gcm");
    await bodies[1](context);
    expect(context.skip.mock.calls).toEqual([["it is for a client, and a server is under test"]]);
  });
});
