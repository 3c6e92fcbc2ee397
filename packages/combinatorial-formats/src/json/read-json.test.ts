import { readFileSync } from "node:fs";
import { generate } from "@swage/combinatorial-model";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { readModel } from "../index.js";

const schema = JSON.parse(readFileSync(new URL("../../dist/model.schema.json", import.meta.url), "utf8"));
const isValid = new Ajv({ strict: false, validateSchema: false }).compile({ ...schema, $schema: undefined });
const parameters = { pay: ["card", "cash"], brand: ["visa", "amex"], items: [-1, { value: 1, weight: 2 }, 5] };
const model = {
  version: 1,
  parameters,
  conditions: { brand: { parameter: "pay", equals: "card" } },
  constraints: [
    {
      any: [
        { parameter: "pay", in: ["card"] },
        { parameter: "items", lessThan: 5 },
      ],
    },
  ],
  errors: { negative: { parameter: "items", atMost: -1 } },
  strength: 3,
};

test("a JSON model fits the shipped schema, and gives its rows", () => {
  expect(isValid(model)).toBe(true);
  const { rows, negativeRows } = generate(readModel(JSON.stringify(model)));
  const expected = ["card,amex,1", "card,amex,5", "card,visa,1", "card,visa,5"];
  expect(
    rows
      .filter(({ pay }) => pay === "card")
      .map((row) => Object.values(row).join())
      .sort(),
  ).toEqual(expected);
  expect(negativeRows).toMatchObject([{ expectedError: "negative", row: { items: -1 } }]);
  expect(rows.filter(({ pay }) => pay === "cash")).toStrictEqual([{ pay: "cash", items: 1 }]);
});

test.each([
  [{ parameters, constriants: [] }, /unknown key "constriants".*constraints/, false],
  [{ parameters, version: 2 }, /version 1/, false],
  [{ parameters: { a: [] } }, /model:\d+:\d+/, false],
  [
    { parameters, constraints: [{ parameter: "pya", equals: "card" }] },
    /model:\d+:\d+: unknown parameter "pya".*pay/,
    true,
  ],
  [{ parameters, constraints: [{ parameter: "pay", equals: "crad" }] }, /"crad" is not a value.*card/, true],
])("%j is refused", (faulty, message, fitsSchema) => {
  expect(() => readModel(JSON.stringify(faulty, null, 2))).toThrow(message);
  expect(isValid(faulty)).toBe(fitsSchema);
});

const rule = { parameter: "pay", equals: "card" };

test.each([
  { parameters: {} },
  { parameters: { a: [1, 1] } },
  { parameters, constraints: { not: rule } },
  { parameters, errors: { not: rule } },
  { parameters, constraints: [{ not: { any: [{ ...rule, more: 1 }] } }] },
  { parameters, errors: { card: { when: rule, errorStrength: 0 } } },
  { parameters, strengthGroups: [{ parameters: ["pay", "brand"], strength: 0 }] },
])("the schema refuses what the reader does: %j", (faulty) => {
  expect(isValid(faulty)).toBe(false);
  expect(() => readModel(JSON.stringify(faulty), { fileName: "model.json" })).toThrow(/^model.json:1:/);
});
