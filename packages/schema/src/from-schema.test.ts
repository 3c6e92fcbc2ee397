import { generate, ModelError } from "@swage/combinatorial-model";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { fromSchema } from "./index.js";

const Order = z.object({
  items: z
    .array(z.object({ sku: z.string().regex(/^[A-Z]{3}-\d{4}$/), count: z.int().min(1).max(99) }))
    .min(1)
    .max(5),
  shipping: z.object({ zone: z.enum(["eu", "us"]), express: z.boolean() }).optional(),
  pay: z.discriminatedUnion("type", [
    z.object({ type: z.literal("card"), last4: z.string().length(4) }),
    z.object({ type: z.literal("bank"), iban: z.string().min(15).max(34) }),
  ]),
  email: z.email(),
});
const validOf = (model) => model.examples().flatMap(({ valid, value }) => (valid ? [value] : []));
const distinct = (values) => [...new Set(values)].sort();

describe("a Zod schema", () => {
  const orders = fromSchema(Order);

  test("gives its boundaries, presence and absence, and each branch with only its own members", () => {
    const valid = validOf(orders);
    expect(valid.filter((value) => !Order.safeParse(value).success)).toEqual([]);
    expect(distinct(valid.map(({ items }) => items.length))).toEqual([1, 2, 5]);
    expect(distinct(valid.map(({ items }) => items[0].count))).toEqual([1, 50, 99]);
    expect(distinct(valid.map(({ pay, shipping }) => `${Object.keys(pay)} ${shipping?.zone}`))).toHaveLength(6);
    expect(orders.warnings).toEqual([]);
  });

  test("gives a value for each keyword, which Zod rejects at just that path", () => {
    const invalid = orders.examples().filter(({ valid }) => !valid);
    expect(invalid.map(({ error }) => error)).toEqual(orders.model.errorNames);
    expect(orders.model.errorNames).toEqual(
      expect.arrayContaining([
        "email: format",
        "items: maxItems",
        "pay.iban: minLength",
        "shipping.zone: enum",
        "items[0].sku: required",
      ]),
    );
    for (const { error, value } of invalid) {
      const paths = Order.safeParse(value).error.issues.map(
        ({ path }) => path.join(".").replace(/\.(\d+)/, "[$1]") || "the value",
      );
      expect(distinct(paths)).toEqual([error.split(": ")[0]]);
    }
  });

  test("hands the test whole values, and words faults by path", async () => {
    const { faults, summary } = await orders.run((order) => {
      if (order?.items?.length !== 0) Order.parse(order);
      if (order.items.length > 0 && order.shipping?.zone === "eu" && order.pay.type === "bank")
        throw new Error("no such account");
    });
    expect(distinct(faults.map(({ headline }) => headline)), summary).toEqual([
      'Fails to reject "items: minItems" whenever items is an array of 0 (against minItems)',
      'Fails whenever shipping.zone is "eu" and pay.type is "bank"',
    ]);
    expect(orders.valueFor(faults.find(({ expectedError }) => !expectedError).example)).toMatchObject({
      pay: { type: "bank" },
    });
  });

  test("takes the user's values and constraints", () => {
    const own = fromSchema(Order, {
      values: { "items[0].sku": ["ABC-0001", "bad"], shipping: [{ zone: "eu", express: true }] },
      constraints: [({ pay, items }) => pay.type === "card" || (pay.iban.length > 15 && items[0].count > 1)],
    });
    const valid = validOf(own);
    expect(distinct(valid.map(({ items, shipping }) => `${items[0].sku} ${shipping?.zone}`))).toEqual([
      "ABC-0001 eu",
      "ABC-0001 undefined",
    ]);
    expect(
      distinct(valid.flatMap(({ pay, items }) => (pay.iban ? `${pay.iban.length} ${items[0].count}` : []))),
    ).toEqual(["34 50", "34 99"]);
    expect(own.warnings).toEqual(['"bad" is left out at items[0].sku, since no valid value has it there']);
    expect(() => fromSchema(Order, { values: { "shiping.zone": ["eu"] } })).toThrow(
      'unknown path "shiping.zone"; did you mean "shipping.zone"?',
    );
    expect(() => fromSchema(Order, { constraints: [(order) => order.shipping.express] })).toThrow(
      /^constraints\[0\]: the predicate threw TypeError.* shipping is absent/,
    );
    expect(() => fromSchema(Order, { value: {} })).toThrow('unknown key "value"; did you mean "values"?');
  });
});

test.each([
  ["Zod 4", z],
  ["Zod 3", z3],
])("in %s, what only a function knows is learnt and named, and nothing is mislabelled", (_, zod) => {
  const digit = zod.number().int().min(0).max(9);
  const Range = zod
    .object({ from: digit, to: digit, at: zod.date(), size: zod.number().catch(1) })
    .refine(({ from, to }) => from < to, "must rise");
  const model = fromSchema(Range);
  const examples = model.examples();
  expect(examples.filter(({ valid, value }) => Range.safeParse(value).success !== valid)).toEqual([]);
  expect(distinct(validOf(model).map(({ from, to }) => `${from}${to}`))).toEqual(["01", "09", "19"]);
  expect(model.warnings).toEqual(
    expect.arrayContaining([
      expect.stringContaining("the refinement of the value is not modelled"),
      expect.stringContaining("must rise"),
      expect.stringContaining('accepts a value where size is "text"'),
    ]),
  );
});

test("a run never hands the test a probe that the schema judges otherwise", async () => {
  const names = [..."abcdefg"];
  const isRefused = (flags) => names.every((name) => flags[name] === name < "c");
  // No pairwise suite need have the one row that is refused, but a search for the cause comes to it.
  const Flags = z
    .object(Object.fromEntries(names.map((name) => [name, z.boolean()])))
    .refine((flags) => !isRefused(flags), "refused");
  const model = fromSchema(Flags);
  const wasKnown = model.warnings.some((warning) => warning.includes("refused"));
  const refused = generate(model.model, { strength: "max" }).rows.find(isRefused);
  const { faults, warnings } = await model.run(
    (flags, { expectedError }) => {
      expect(Flags.safeParse(flags).success).toBe(expectedError === undefined);
      if (!expectedError && flags.a && flags.b) throw new Error("a and b");
    },
    { negativeRows: "assert" },
  );
  expect([wasKnown, faults.map(({ headline }) => headline)]).toEqual([
    false,
    ["Fails whenever a is true and b is true"],
  ]);
  expect(warnings).toContainEqual(expect.stringContaining("refused"));
  expect(() => model.valueFor(refused)).toThrow("otherwise than its model does");
});

test("formats and patterns get strings that fit", () => {
  const Formats = z.object({
    url: z.url(),
    uuid: z.uuid(),
    at: z.iso.datetime(),
    ip: z.ipv6(),
    phone: z.e164(),
    emoji: z.emoji(),
    email: z.email().max(40),
    key: z.string().startsWith("sk_").endsWith("!").min(10),
    password: z
      .string()
      .min(8)
      .regex(/^(?=.*[A-Z])(?=.*\d).+$/),
    price: z.number().positive().multipleOf(0.01).max(9.99),
  });
  const model = fromSchema(Formats);
  expect(model.warnings).toEqual([]);
  expect(validOf(model).flatMap(({ email, password, price }) => [email.length, password.length, price])).toEqual(
    expect.arrayContaining([40, 8, 0.01, 9.99]),
  );
});

test("recursion stops at the depth", () => {
  const Tree = z.object({
    get children() {
      return z.array(Tree).max(1);
    },
  });
  const depthOf = ({ children }) => (children.length > 0 ? 1 + depthOf(children[0]) : 0);
  for (const depth of [0, 3]) {
    const model = fromSchema(Tree, { depth });
    expect([Math.max(...validOf(model).map(depthOf)), model.warnings]).toEqual([
      depth,
      [expect.stringContaining(`the recursion is cut at depth ${depth}`)],
    ]);
  }
});

test("a part without any valid value is named, or refused if it is required", () => {
  const key = z.string().refine((text) => text.startsWith("zz"), "needs zz");
  expect(fromSchema(z.object({ key: key.optional() })).warnings).toContainEqual(
    expect.stringContaining("no valid value was found for key"),
  );
  expect(() => fromSchema(z.object({ key }))).toThrow(
    new ModelError(
      [],
      "no valid value was found (key: needs zz); give some with the option values, or see that the schema and the constraints allow one",
    ).message,
  );
  expect(validOf(fromSchema(z.object({ key }), { values: { key: ["zz1"] } }))).toEqual([{ key: "zz1" }]);
  expect(() => fromSchema(z.string().refine(async () => true))).toThrow("the schema has an asynchronous check");
});
