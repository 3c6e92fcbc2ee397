// Ajv judges the documents as they are written, in their own drafts. The product gives it a translation.
import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromSchema } from "./index.js";

const DRAFT_7 = "http://json-schema.org/draft-07/schema#";
const judges = [Ajv, Ajv2020].map((Validator) => addFormats(new Validator({ strict: false, allErrors: true })));
const judgeOf = (schema) => judges[schema.$schema === DRAFT_7 ? 0 : 1].compile(schema);
const distinct = (values) => [...new Set(values)].sort();
const when = (premise, then, otherwise = {}) => ({ if: premise, then, else: otherwise });
const object = (properties, more) => ({ type: "object", properties, ...more });

test.each([
  [
    "numbers",
    { type: "number", exclusiveMinimum: 0, maximum: 10, multipleOf: 0.5 },
    "exclusiveMinimum maximum multipleOf type",
  ],
  [
    "integers",
    { type: "integer", minimum: -3, exclusiveMaximum: 20, multipleOf: 3 },
    "exclusiveMaximum minimum multipleOf type",
  ],
  ["strings", { type: "string", minLength: 3, maxLength: 30, pattern: "^a[0-9]+z$" }, "maxLength pattern type"],
  ["formats", { type: "string", format: "email", maxLength: 20 }, "format maxLength type"],
  [
    "lists",
    { type: "array", minItems: 2, maxItems: 4, uniqueItems: true, items: { type: "string", format: "uuid" } },
    "format maxItems minItems type uniqueItems",
  ],
  ["contains", { type: "array", items: { type: "integer" }, contains: { minimum: 5 } }, "contains type"],
  [
    "tuples",
    { type: "array", prefixItems: [{ const: 1 }, { enum: ["a", null] }], items: false },
    "const enum items type",
  ],
  [
    "old tuples",
    { $schema: DRAFT_7, type: "array", items: [{ type: "null" }], additionalItems: { type: "boolean" } },
    "type",
  ],
  [
    "maps",
    {
      type: "object",
      minProperties: 1,
      maxProperties: 2,
      propertyNames: { pattern: "^[a-z0-9]+$" },
      additionalProperties: { type: "boolean" },
    },
    "maxProperties minProperties propertyNames type",
  ],
  [
    "patterns",
    object({ a: {} }, { patternProperties: { "^x-": { const: 1 } }, additionalProperties: false, required: ["a"] }),
    "additionalProperties const required type",
  ],
  [
    "dependencies",
    object({ a: {}, b: {} }, { $schema: DRAFT_7, dependencies: { a: ["b"], b: object({ a: { type: "string" } }) } }),
    "dependencies type",
  ],
  ["dependentRequired", object({ a: {}, b: {} }, { dependentRequired: { a: ["b"] } }), "dependentRequired type"],
  [
    "unevaluatedProperties",
    { allOf: [object({ a: { type: "null" } })], unevaluatedProperties: false },
    "type unevaluatedProperties",
  ],
  [
    "not",
    object({ a: { type: "boolean" } }, { not: { required: ["a"], properties: { a: { const: true } } } }),
    "not type",
  ],
  ["oneOf", { type: "integer", oneOf: [{ minimum: 0 }, { maximum: 0 }] }, "oneOf type"],
])("%s: each keyword is broken alone, and the model needs no correction", (_, schema, keywords) => {
  const judge = judgeOf(schema);
  const model = fromSchema(schema);
  const examples = model.examples();
  expect(examples.filter(({ valid, value }) => judge(value) !== valid)).toEqual([]);
  const broken = examples
    .filter(({ valid }) => !valid)
    .map(({ error, value }) => {
      const keyword = error.split(": ")[1];
      judge(value);
      const found = distinct(
        judge.errors
          .filter(({ schemaPath }) => !/(contains|propertyNames)\//.test(schemaPath))
          .map((issue) => issue.keyword),
      );
      expect(found).toEqual([keyword]);
      return keyword;
    });
  expect(distinct(broken).join(" ")).toBe(keywords);
  expect(model.warnings.filter((warning) => !warning.startsWith("no value was found that breaks"))).toEqual([]);
});

test("a condition is a constraint: every possible pair is covered, and its branches give errors", () => {
  const schema = object(
    { country: { enum: ["us", "ca", "de"] }, state: { enum: ["ny", "on"] }, tax: { type: "boolean" } },
    {
      required: ["country"],
      ...when(
        object({ country: { const: "us" } }),
        { required: ["state"], properties: { state: { const: "ny" } } },
        object({ tax: { const: true } }),
      ),
    },
  );
  const pairsOf = (values) =>
    distinct(
      values.flatMap(({ country, state, tax }) => [`${country} ${state}`, `${country}, ${tax}`, `${state}; ${tax}`]),
    );
  const every = ["us", "ca", "de"].flatMap((country) =>
    ["ny", "on", undefined].flatMap((state) =>
      [true, false, undefined].map((tax) => JSON.parse(JSON.stringify({ country, state, tax }))),
    ),
  );
  const model = fromSchema(schema);
  expect(pairsOf(model.examples().flatMap(({ valid, value }) => (valid ? value : [])))).toEqual(
    pairsOf(every.filter((value) => judgeOf(schema)(value))),
  );
  expect(model.model.errorNames).toEqual(expect.arrayContaining(["state: required", "state: const", "tax: const"]));
});

test("random schemas are modelled exactly: Ajv agrees with every label, and corrects none", () => {
  const keys = fc.constantFrom("a", "b", "c");
  const { schema } = fc.letrec((tie) => ({
    schema: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      fc.constantFrom(
        { type: "boolean" },
        { type: "integer", minimum: 1, maximum: 3 },
        { type: ["string", "null"], maxLength: 2 },
        { enum: [1, "a", { a: 1 }] },
        { const: 2 },
      ),
      fc.record({
        type: fc.constant("object"),
        properties: fc.dictionary(keys, tie("schema"), { noNullPrototype: true }),
        required: fc.uniqueArray(keys, { maxLength: 2 }),
        additionalProperties: fc.boolean(),
      }),
      fc.record({ type: fc.constant("array"), items: tie("schema"), maxItems: fc.nat(3) }),
      fc
        .tuple(fc.constantFrom("anyOf", "oneOf", "allOf"), tie("schema"), tie("schema"))
        .map(([keyword, ...both]) => ({ [keyword]: both })),
      fc.tuple(tie("schema"), tie("schema"), tie("schema")).map((parts) => when(...parts)),
      fc.tuple(tie("schema"), tie("schema")).map(([kept, not]) => ({ ...kept, not })),
    ),
  }));
  const counts = { valid: 0, invalid: 0 };
  const property = fc.property(schema, schema, (a, b) => {
    const document = object({ a, b });
    const judge = judgeOf(document);
    const model = fromSchema(document);
    for (const { valid, value } of model.examples({ effort: "fast" })) {
      expect(judge(value)).toBe(valid);
      counts[valid ? "valid" : "invalid"]++;
    }
    expect(model.warnings.filter((warning) => /not modelled|accepts a value/.test(warning))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
  expect(Math.min(counts.valid, counts.invalid)).toBeGreaterThan(400);
});

const valuesOf = (model) => model.examples().flatMap(({ valid, value }) => (valid ? JSON.stringify(value) : []));

test("a pointer leads into an OpenAPI document, with its own ways to write things", () => {
  const schemas = {
    Pet: object({ age: { $ref: "#/components/schemas/Age~1s" } }, { required: ["age"] }),
    "Age/s": { type: "integer", nullable: true, minimum: 0, exclusiveMinimum: true, maximum: 2 },
  };
  const document = { openapi: "3.0.3", components: { schemas } };
  expect(distinct(valuesOf(fromSchema(document, { pointer: "#/components/schemas/Pet" })))).toEqual([
    '{"age":1}',
    '{"age":2}',
    '{"age":null}',
  ]);
  expect(() => fromSchema(document)).toThrow("point to a schema in it, such as #/components/schemas/Pet");
  expect(() => fromSchema(document, { pointer: "/nope" })).toThrow('options.pointer: there is nothing at "/nope"');
});

test("references go by ids and anchors, and to documents that the user gives, but are never fetched", () => {
  const schema = {
    $id: "https://example.com/schemas/a.json",
    $defs: { one: { $anchor: "one", const: 1 }, two: { $id: "two.json", const: 2 } },
    ...object(
      {
        a: { $ref: "#one" },
        b: { $ref: "two.json" },
        c: { $ref: "../other/c.json#/$defs/c" },
        d: { $ref: "https://example.org/d.json" },
      },
      { required: ["a", "b", "c"] },
    ),
  };
  const asked = [];
  const documents = {
    "../other/c.json": { $defs: { c: { $ref: "three.json" } } },
    "../other/three.json": { const: 3 },
  };
  const model = fromSchema(schema, { readDocument: (name) => asked.push(name) && documents[name] });
  expect([valuesOf(model), asked.sort()]).toEqual([
    ['{"a":1,"b":2,"c":3}'],
    [...Object.keys(documents), "https://example.org/d.json"],
  ]);
  expect(model.warnings).toEqual([
    'd refers to "https://example.org/d.json", which is not in the document and is not fetched, so it is left out',
  ]);
});

test("what is not modelled is named, and a key such as __proto__ is a key", () => {
  const model = fromSchema(
    JSON.parse(
      '{ "properties": { "__proto__": { "const": 1 }, "a b": { "format": "colour", "maxlength": 3, "contentEncoding": "hex" } } }',
    ),
  );
  expect(model.warnings).toEqual([
    '#/properties/a b/maxlength is no keyword, and is ignored; did you mean "maxLength"?',
    "#/properties/a b/contentEncoding is not modelled, so it gives no values and no error",
    'the format "colour" of ["a b"] is not known, so it gives no error',
  ]);
  expect(valuesOf(model)).toContain('{"__proto__":1,"a b":"text"}');
});

test.each([
  [object({ a: { minimum: "1" } }), '#/properties/a/minimum: expected a number, but found "1"'],
  [{ type: "int" }, "#/type: expected some of null, boolean, integer"],
  [{ pattern: "(" }, '#/pattern: expected a regular expression, but found "("'],
  [{ items: 3 }, "#/items: expected a schema, but found 3"],
  [{ anyOf: [{ $ref: "#/nope" }] }, '#/anyOf/0/$ref: there is nothing at "#/nope"'],
  [{ allOf: [{ $ref: "#" }] }, "#: this schema refers to itself, without going into the value"],
  [{ $ref: "https://example.com/a.json" }, "is not in the document and is not fetched"],
  [{ type: "integer", minimum: 2, maximum: 1 }, "no valid value was found"],
  [false, "no valid value was found"],
  [Array.from({ length: 5000 }).reduce((items) => ({ items }), {}), "schemas may be nested at most 200 deep"],
  [object(Object.fromEntries(Array.from({ length: 2000 }, (_, i) => [i, { const: 1 }]))), "more than 2000 parts"],
])("a faulty schema is refused with its place: %#", (schema, message) => {
  expect(() => fromSchema(schema)).toThrow(message);
});
