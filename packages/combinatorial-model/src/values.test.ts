import { describe, expect, test } from "vitest";
import {
  checkSuite,
  countValidRows,
  defineModel,
  discoverErrors,
  fresh,
  generate,
  isPossible,
  labelled,
  rowId,
  run,
  showCombination,
  subset,
  weighted,
} from "./index.js";

const headlinesOf = async (model, fails) =>
  (await run(model, (row) => expect(fails(row)).toBe(false))).faults.map(({ headline }) => headline);

describe("labels", () => {
  const admin = { rights: "all" };
  const model = defineModel({
    parameters: {
      user: [labelled(admin, "admin"), weighted(labelled(null, "nobody"), 2), { id: 1 }],
      size: [1, labelled(2 ** 31, "huge")],
    },
  });

  test("stand for their values in titles, faults and missing combinations, and rows hold the values", async () => {
    const { rows } = generate(model);
    expect(rows).toContainEqual({ user: admin, size: 2 ** 31 });
    expect(rows.map(showCombination)).toEqual(
      expect.arrayContaining([
        "user is admin and size = 1",
        "user is nobody and size is huge",
        'user = {"id":1} and size is huge',
      ]),
    );
    expect(await headlinesOf(model, ({ user, size }) => user !== admin && size > 1)).toEqual([
      "Fails whenever user is not admin and size is huge",
    ]);
    expect(checkSuite(model, []).missing.map(({ combination }) => showCombination(combination))).toContain(
      "user is nobody and size = 1",
    );
  });

  test("values without any that would be shown alike are told apart", () => {
    const long = "x".repeat(200);
    const alike = defineModel({
      parameters: {
        a: [{ long, n: 1 }, { long, n: 2 }, `${long}1`, `${long}2`, () => 1, () => 1],
        b: [Symbol("s"), Symbol("s")],
      },
    });
    expect(new Set(generate(alike).rows.map(showCombination)).size).toBe(12);
  });

  test.each([
    [[labelled(1, "a"), labelled(2, "a")], 'parameters.p: the label "a" is given twice'],
    [[labelled(1, "a\nb")], "parameters.p[0]: a label must be one line"],
    [[fresh(3)], "parameters.p[0]: fresh needs a function"],
    [[fresh(() => JSON.parse("{"))], "parameters.p[0]: making this value threw SyntaxError"],
    [[...subset([1]), 2], "parameters.p[0]: a subset is a whole parameter"],
    [subset([1, 2], { min: 3 }), "parameters.p: the sizes must be whole numbers"],
    [subset([1, 2], { most: 1 }), 'parameters.p: unknown key "most"'],
    [subset([1, 1]), "parameters.p: the value 1 is listed twice"],
  ])("a faulty entry is refused with its place: %#", (p, message) => {
    expect(() => defineModel({ parameters: { p } })).toThrow(message);
  });
});

test("a fresh value is made for each row, and is still known for what it is", async () => {
  let count = 0;
  const model = defineModel({
    parameters: {
      cart: [
        labelled(
          fresh(() => []),
          "empty",
        ),
        labelled(
          fresh(() => ["pen"]),
          "full",
        ),
      ],
      key: [fresh(() => `key ${count++}`)],
      n: [1, 2, 3],
    },
    constraints: [({ cart, n }) => cart.length > 0 || n < 3],
  });
  const keys = [];
  const { faults, warnings, executions } = await run(model, ({ cart, key }) => {
    keys.push(key);
    expect(cart.push("ink")).toBe(1);
  });
  expect([faults.map(({ headline }) => headline), warnings, new Set(keys).size]).toEqual([
    ["Fails whenever cart is full"],
    [],
    executions,
  ]);
  const { rows } = generate(model);
  expect([
    new Set(rows.map(({ cart }) => cart)).size,
    checkSuite(model, rows).passed,
    new Set(rows.map((row) => rowId(model, row))).size,
  ]).toEqual([5, true, 5]);
});

describe("subsets", () => {
  const items = [..."abcdef"];
  const every = Array.from({ length: 64 }, (_, bits) => items.filter((_, i) => bits & (1 << i)));
  const pairsOf = (rows) =>
    new Set(
      rows.flatMap(({ set, os }) =>
        items.flatMap((x) => [
          ...items.map((y) => `${x}${set.includes(x)}${y}${set.includes(y)}`),
          `${x}${set.includes(x)}${os}`,
        ]),
      ),
    );

  test.each([
    [0, 6],
    [1, 2],
    [3, 3],
    [5, 9],
  ])("of %i to %i items are covered item by item", (min, max) => {
    const allows = ({ set, os }) => os === 1 || !set.includes("a");
    const model = defineModel({ parameters: { set: subset(items, { min, max }), os: [1, 2] }, constraints: [allows] });
    const valid = every
      .flatMap((set) => [1, 2].map((os) => ({ set, os })))
      .filter((row) => row.set.length >= min && row.set.length <= max && allows(row));
    const { rows } = generate(model);
    expect(valid).toEqual(expect.arrayContaining(rows));
    expect([pairsOf(rows), countValidRows(model).count, checkSuite(model, rows).passed]).toEqual([
      pairsOf(valid),
      BigInt(valid.length),
      true,
    ]);
  });

  test("a fault names the items, and its combination is one that the model takes", async () => {
    const model = defineModel({ parameters: { set: subset([...items, labelled({}, "other")]), os: [1, 2] } });
    const fails = ({ set }) => set.includes("b") && !set.some((item) => typeof item === "object");
    const { faults, causes } = await run(model, (row) => expect(fails(row)).toBe(false));
    expect(faults).toMatchObject([
      {
        headline: 'Fails whenever set includes "b" and set does not include other',
        when: { 'set.includes("b")': [true] },
      },
    ]);
    expect([showCombination(causes[0].combination), isPossible(model, causes[0].combination)]).toEqual([
      'set includes "b" and set does not include other',
      true,
    ]);
    const { errors } = await discoverErrors(model, (row) => expect(fails(row)).toBe(false));
    expect(generate(defineModel({ ...model.definition, errors })).rows.filter(fails)).toEqual([]);
  });

  test("they work with conditions, errors, seeds and strength groups, and rules read them as arrays", () => {
    const model = defineModel({
      parameters: { on: [false, true], set: subset(["a", "b", "c"], { min: 1 }) },
      conditions: { set: ({ on }) => on },
      errors: { all: ({ set }) => set?.join() === "a,b,c" },
      seeds: [{ combination: { set: ["c", "a"] } }],
      strengthGroups: [{ parameters: ["set"] }],
    });
    const { rows, negativeRows } = generate(model);
    expect(rows.map(({ set }) => set?.join("") ?? "none").sort()).toEqual(["a", "ab", "ac", "b", "bc", "c", "none"]);
    expect([showCombination(rows[0]), negativeRows.map(({ row }) => row.set.length)]).toEqual([
      'on = true and set = ["a", "c"]',
      [3],
    ]);
    expect(() => isPossible(model, { set: ["d"] })).toThrow('"d" is not an item of "set"');
  });

  test("a rule that asks about some of 200 items costs only those", () => {
    const model = defineModel({
      parameters: { set: subset([...Array(200).keys()], { max: 3 }) },
      constraints: [({ set }) => !set.includes(7) || set.includes(199)],
    });
    expect([[7], [7, 199], [1, 2, 3, 4]].map((set) => isPossible(model, { set }))).toEqual([false, true, false]);
  });
});

describe("an id", () => {
  const modelOf = (...user) => defineModel({ parameters: { user, n: [1, 2] } });
  const replayed = async (model, replay) => {
    const seen = [];
    const { warnings } = await run(model, ({ user }) => void seen.push(user), { replay });
    return [seen, warnings];
  };
  const idOfFirst = (model) => rowId(model, { user: model.parameters.user[0], n: 2 });
  const id = idOfFirst(modelOf({ name: "Ada" }, { name: "Bob" }));

  test("replays an equal object, and refuses another", async () => {
    expect(await replayed(modelOf({ name: "Ada" }, { name: "Eve" }), id)).toEqual([[{ name: "Ada" }], []]);
    await expect(replayed(modelOf({ name: "Bob" }, { name: "Ada" }), id)).rejects.toThrow(
      'was made for other values of "user"',
    );
  });

  test("goes by the label, where there is one", async () => {
    const at = (port) => modelOf(labelled({ port }, "local"), {});
    expect(await replayed(at(2), idOfFirst(at(1)))).toEqual([[{ port: 2 }], []]);
  });

  test("that has only places, or that cannot tell two values apart, works with a warning", async () => {
    const warning = [expect.stringContaining('knows the value of "user" only by its place')];
    expect(await replayed(modelOf({ name: "Bob" }, {}), id.replace(/-\w+$/, ""))).toEqual([[{ name: "Bob" }], warning]);
    const twins = () => modelOf(...[1, 2].map((n) => () => n));
    expect((await replayed(twins(), idOfFirst(twins())))[1]).toEqual(warning);
  });
});
