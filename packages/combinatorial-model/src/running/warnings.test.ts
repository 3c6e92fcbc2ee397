import assert from "node:assert";
import { describe, expect, test } from "vitest";
import { defineModel, discoverErrors, generate, run } from "../index.js";

const uniform = (count, size) =>
  Object.fromEntries(Array.from({ length: count }, (_, p) => [`p${p}`, [...Array(size).keys()]]));
const signed = defineModel({ parameters: { n: [-1, 1], on: [true, false] }, errors: { negative: ({ n }) => n < 0 } });
const validate = ({ n }) => assert.ok(n > 0);
const slip = ({ n }) => n > 0 || new Function("return missing()")();

describe("a doubtful pass", () => {
  test.each([
    ["returns false", (row) => validate(row) ?? false, {}, /returned false.*throw/],
    ["resolves to false", async (row) => validate(row) ?? false, {}, /returned false/],
    ["returns false for a row that it judges", ({ n }) => n > 0, { negativeRows: "assert" }, /returned false/],
    ["has a slip", slip, {}, /ReferenceError: missing is not defined.*mend/],
    ["asserts with Node", (_, { expectedError }) => assert.ok(!expectedError), {}, /negativeRows: "assert"/],
    ["asserts with Vitest", (_, context) => expect(context.expectedError).toBe(undefined), {}, /an assertion failed/],
  ])("is warned of once, if the test %s", async (_, body, options, warning) => {
    const { passed, warnings, summary } = await run(signed, body, options);
    expect([passed, warnings]).toEqual([true, [expect.stringMatching(warning)]]);
    expect(summary).toContain(`Warning: ${warnings[0]}`);
  });

  test.each([
    ["leaves the rejection to the system's own assertion", validate, {}],
    ["has only its set-up read the error", validate, { setUp: (_, { expectedError }) => expectedError }],
    ["reads the error, and throws something else", (_, { expectedError }) => expectedError && Promise.reject(), {}],
    ["returns false as its rejection", ({ n }) => n > 0, { isRejection: ({ value }) => value === false }],
  ])("is none, if the test %s", async (_, body, options) => {
    expect(await run(signed, body, options)).toMatchObject({ passed: true, warnings: [] });
  });

  test("is warned of in a discovery too", async () => {
    const { warnings } = await discoverErrors(defineModel({ parameters: signed.parameters }), slip);
    expect(warnings).toEqual([expect.stringContaining("ReferenceError")]);
  });
});

test('under negativeRows: "assert" the test judges a negative row itself', async () => {
  const check = (statusOf) =>
    run(signed, (row, { expectedError }) => expect(statusOf(row)).toBe(expectedError ? 400 : 200), {
      negativeRows: "assert",
    });
  expect(await check(({ n }) => (n < 0 ? 400 : 200))).toMatchObject({ passed: true, warnings: [] });
  expect((await check(() => 200)).causes).toMatchObject([
    { headline: 'Fails to reject "negative" whenever n = -1', error: { actual: 200, expected: 400 } },
  ]);
});

describe("a value that the test changes", () => {
  class Cart {
    items = [];
  }
  const cyclic = () => {
    const node = { count: 0 };
    return Object.assign(node, { self: node });
  };

  test.each([
    ["an array", () => [1, 2], (list) => list.reverse()],
    ["a nested field", () => ({ user: { tags: [] } }), ({ user }) => user.tags.push("x")],
    ["a removed field", () => ({ id: undefined }), (fields) => Reflect.deleteProperty(fields, "id")],
    ["an instance", () => new Cart(), (cart) => cart.items.push("x")],
    ["a Map", () => new Map([["a", 1]]), (map) => map.set("a", 2)],
    ["a Set", () => new Set(), (set) => set.add(1)],
    ["a Date", () => new Date(0), (date) => date.setUTCFullYear(2000)],
    ["a URL", () => new URL("http://localhost/"), (url) => url.searchParams.set("a", "b")],
    ["the end of a Buffer", () => Buffer.alloc(100_000), (bytes) => bytes.fill(1, 99_999)],
    ["a cycle", cyclic, (node) => node.count++],
  ])("is named, if it is %s", async (_, make, change) => {
    const modelOf = () => defineModel({ parameters: { input: [make()], other: [{}, [1]] } });
    expect((await run(modelOf(), () => {})).warnings).toEqual([]);
    const { warnings } = await run(modelOf(), ({ input }) => change(input));
    expect(warnings).toEqual([expect.stringMatching(/changed a value of "input".*copy it/)]);
  });

  test("is printed as it was declared, in this run and the next", async () => {
    const model = defineModel({ parameters: { cart: [[], ["book"]], pay: ["card", "cash"] } });
    for (const _ of [1, 2]) {
      const { causes } = await run(model, ({ cart }) => expect(cart.push("fee") && cart[0]).not.toBe("book"));
      expect(causes.map(({ headline }) => headline)).toEqual(['Fails whenever cart = ["book"]']);
    }
  });

  test("is no matter if the tear-down restores it", async () => {
    const model = defineModel({ parameters: { cart: [[], ["book"]] } });
    const { warnings } = await run(model, ({ cart }) => cart.push("fee"), { tearDown: ({ cart }) => cart.pop() });
    expect(warnings).toEqual([]);
  });
});

test("values that can never run are named, but not one that only a negative row can have", async () => {
  const model = defineModel({
    parameters: { a: [1, 7, 8], b: [-1, 1], c: [1, 2] },
    constraints: [({ a }) => a === 1, ({ b, c }) => c === 1 || b < 0],
    errors: { negative: ({ b }) => b < 0 },
  });
  const warnings = [expect.stringMatching(/^a = 7 and a = 8 can never run; remove them/)];
  expect(generate(model).warnings).toEqual(warnings);
  expect((await run(model, ({ b }) => assert.ok(b > 0))).warnings).toEqual(warnings);
});

describe("a system that changes during the run", () => {
  const model = defineModel({ parameters: uniform(5, 3), errors: { low: ({ p4 }) => p4 === 0 }, negativeStrength: 1 });
  const positiveRows = generate(model).rows.length;
  const expectDoubt = ({ passed, isComplete, causes, warnings, summary }) => {
    expect(summary).toMatch(/^Cut short: the run stopped when the system changed/);
    expect([passed, isComplete, causes.filter(({ isConfirmed }) => isConfirmed)]).toEqual([false, false, []]);
    expect(warnings[0]).toMatch(/the system changed during the run.*passed at first, and now fails \(Error: down\)/);
  };
  const diesAfter = (lifetime, isAffected = () => true) => {
    let calls = 0;
    return (row) => {
      if (++calls > lifetime && isAffected(row)) throw new Error("down");
    };
  };

  test.each(["bisection", "ofot", "tuple-relationship", "ben", "delta-debugging", "mixtgte"])(
    "has no cause confirmed by %s",
    async (strategy) => {
      for (const concurrency of [1, 3])
        expectDoubt(await run(model, diesAfter(4), { strategy, concurrency, negativeRows: "assert" }));
    },
  );

  test("is noticed when it dies between two groups", async () => {
    expectDoubt(await run(model, diesAfter(positiveRows), { negativeRows: "assert" }));
  });

  test.each([0, 1, 2])("is noticed when only the part with p0 = %i dies", async (part) => {
    expectDoubt(
      await run(
        model,
        diesAfter(5, ({ p0 }) => p0 === part),
        { negativeRows: "assert" },
      ),
    );
  });

  test("is not made out of one chance failure", async () => {
    const purposes = [];
    const onEvent = ({ type, purpose }) => type === "rowStarted" && purposes.push(purpose);
    const system = ({ p0, p1 }) => assert.ok(p0 + p1 < 4 && purposes.indexOf("repetition") !== purposes.length - 1);
    const result = await run(model, system, { onEvent, negativeRows: "assert" });
    expect(result).toMatchObject({ isComplete: true, warnings: [], flaky: [{}] });
    expect(result.causes[0]).toMatchObject({ combination: { p0: 2, p1: 2 }, isConfirmed: true });
  });
});

describe("a passing summary", () => {
  const chain = (count, step) => {
    const parameters = uniform(count, 2);
    const notBoth = (i, j) => (row) => row[`p${i}`] + row[`p${j}`] < 2;
    const pairs = [...Array(count).keys()].flatMap((i) =>
      step(i)
        .filter((j) => j < count && j !== i)
        .map((j) => notBoth(i, j)),
    );
    return defineModel({ parameters, constraints: pairs });
  };

  test.each([
    [defineModel({ parameters: uniform(6, 3) }), { strength: 3 }, "of 729 valid rows, at strength 3."],
    [signed, {}, "That is 3 of 4 valid rows (2 to accept, 2 to reject), at strength 2."],
    // Strings of n bits without two ones in a row number F(n + 2).
    [chain(60, (i) => [i + 1]), {}, "of 4052739537881 valid rows"],
    [defineModel({ parameters: uniform(100, 2) }), {}, "of about 1.3e30 valid rows"],
    [chain(120, (i) => [i + 1, (i * 37 + 11) % 120]), {}, "of at most "],
  ])("says how much it shows: %#", async (model, options, text) => {
    const { summary } = await run(model, ({ n }) => assert.notEqual(n, -1), { ...options, effort: "fast" });
    expect(summary).toContain(text);
  });

  test("says first that it was cut short", async () => {
    const { summary } = await run(defineModel({ parameters: uniform(6, 3) }), () => {}, { maxExecutions: 2 });
    expect(summary.split("\n")).toEqual([
      "Cut short: the run reached its cap on executions, so not everything was covered.",
      "Ran 2 rows, and none failed.",
      "That is 2 of 729 valid rows, short of strength 2.",
    ]);
  });
});
