import { readFileSync } from "node:fs";
import {
  IntegerModificationFactory as Integers,
  LegacyByteArrayModificationFactory as Legacy,
  ModifiableByteArray,
  ModifiableInteger,
  ModifiableLong,
  ModifiableString,
} from "@swage/modvar-core";
import { NEWEST_KINDS } from "@swage/modvar-core/format";
import Ajv from "ajv";
import fc from "fast-check";
import { anyVariable, contentOf, spelt } from "modvar-testing";
import { describe, expect, test } from "vitest";
import { z as z3 } from "zod/v3";
import { z as z4 } from "zod/v4";
import { documentFromJson, FormatError, fromJson, jsonSchema, Registry, toJson } from "./index.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const validatorOf = (schema) => new Ajv({ strictRequired: false }).compile(schema);
const isValid = validatorOf(JSON.parse(read("../dist/ModifiableVariable.schema.json")));
const accepts = (text, options) => {
  try {
    return fromJson(text, options) !== undefined;
  } catch (error) {
    if (error instanceof FormatError) return false;
    throw error;
  }
};

test("what the Java library wrote reads to its value, and is written back byte for byte", () => {
  const cases = read("testing/java-results.jsonl")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(new Set(cases.flatMap(({ json }) => json.match(/\w+Modification/g) ?? [])).size).toBe(42);
  for (const { json, value } of cases) {
    expect(spelt(fromJson(json))).toBe(value);
    if (json.isWellFormed()) expect(toJson(fromJson(json))).toBe(json);
  }
});

test("every variable survives the round trip, also indented and through a file, and keeps to the schema", () => {
  const property = fc.property(anyVariable(NEWEST_KINDS, 4), fc.nat(2), (variable, indent) => {
    const json = toJson(variable, { indent });
    expect(contentOf(fromJson(Buffer.from(json)))).toEqual(contentOf(variable));
    expect(isValid(JSON.parse(json))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("short names, $schema and @class are read", () => {
  const variable = fromJson(
    '{"$schema":"ModifiableVariable.schema.json","@type":"BigInteger","modifications":[{"@type":"BigIntegerAdd","summand":10},{"@type":"BigIntegerMultiply","factor":5}]}',
  );
  variable.originalValue = 10n;
  expect(variable.value).toBe(100n);
  const old =
    '{"@class":"de.rub.nds.modifiablevariable.mlong.ModifiableLong","originalValue":9223372036854775807,"modifications":[{"@class":"a.LongSubtractModification","subtrahend":"1"}]}';
  expect(fromJson(old, { type: ModifiableLong }).value).toBe(9223372036854775806n);
  expect(() => fromJson(old, { type: ModifiableInteger })).toThrow(
    "expected a ModifiableInteger, but found a ModifiableLong",
  );
});

test.each(["utf8", "utf16le"])("a file in %s with a byte order mark is read", (encoding) => {
  expect(fromJson(Buffer.from('\ufeff{"@type":"String",\r\n"originalValue":"é"}', encoding)).value).toBe("é");
});

const integer = (...modifications) => `{"@type":"ModifiableInteger","modifications":[${modifications}]}`;
test.each([
  [
    integer('{"@type":"IntegerAdd","sumand":1}'),
    'line 1, column 78: modifications[0].sumand: unknown key "sumand"; did you mean "summand"?',
  ],
  [integer('{"@type":"IntegerAdd"}'), 'modifications[0]: "summand" is missing'],
  [
    integer('{"@type":"IntegerAdd","summand":7.9}'),
    "summand: expected an integer from -2147483648 to 2147483647, but got 7.9",
  ],
  [integer('{"@type":"IntegerAdModification"}'), 'did you mean "IntegerAddModification"?'],
  [
    integer('{"@type":"LongAdd","summand":1}'),
    'a ModifiableInteger cannot have the modification "LongAddModification"; did you mean "IntegerAddModification"?',
  ],
  [integer(...Array(1001).fill('{"@type":"IntegerSwapEndian"}')), "at most 1000 modifications"],
  ['{"@type":"Long","originalValue":9223372036854775808}', "to 9223372036854775807, but got 9223372036854775808"],
  ['{"@type":"BigInteger","originalValue":1e30}', "with all its digits"],
  ['{"@type":"ByteArray","originalValue":"0G"}', '"G" is not a hex digit'],
  ['{"@type":"LengthField","ref":{"@type":"String"}}', "ref: expected a ModifiableByteArray"],
  [
    '{"@type":"Integer","originalValue":1,\n"originalValue":2}',
    'line 2, column 16: the key "originalValue" is given twice',
  ],
  ['{"originalValue":1}', '"@type" is missing'],
  ['{"@type":"Integer",}', 'expected a key in double quotes, but found "}"'],
  ['{"@type":"Integer"} x', "expected the end of the document"],
  ['{"@type":"Inte', "this string has no end"],
  ["[".repeat(100_000), "nested at most 200 deep"],
  [`[${"0,".repeat(1e6)}0]`, "at most 1000000 values"],
  ["9".repeat(400_000), "at most 315654 digits"],
  [Buffer.from('{"@type":"String","originalValue":"\xe9"}', "latin1"), "cannot be read as UTF-8"],
])("bad document %# is refused with its place", (text, message) => {
  expect(() => fromJson(text)).toThrow(message);
});

test("the schema and the reader agree on damaged documents", () => {
  const junk = [
    null,
    true,
    -129,
    255,
    256,
    2 ** 31,
    1.5,
    "",
    "7",
    "-128",
    "-129",
    "0256",
    "2147483648",
    "9223372036854775808",
    "0x0a 0B",
    "0x",
    "abc",
    "a b",
    [],
    [1, "2"],
    {},
    "Integer",
    "ByteAdd",
    "ModifiableByte",
  ];
  const keys = [
    "@type",
    "@class",
    "$schema",
    "originalValue",
    "assertEquals",
    "modifications",
    "ref",
    "summand",
    "shuffle",
    "count",
    "xor",
    "other",
  ];
  const verdicts = { true: 0, false: 0 };
  const damage = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(undefined, ...junk));
  const property = fc.property(anyVariable(NEWEST_KINDS, 2), damage, (variable, [part, key, value]) => {
    // Ajv sees numbers as doubles, so the large ones are put in quotes.
    const data = JSON.parse(toJson(variable).replace(/:(-?\d{16,})/g, ':"$1"'));
    const parts = [data, ...(data.modifications ?? []), ...(data.ref ? [data.ref] : [])];
    const target = parts[part % parts.length];
    const choices = key % 3 === 0 ? keys : Object.keys(target);
    target[choices[(key >> 2) % choices.length]] = value;
    const text = JSON.stringify(data);
    expect([text, accepts(text)]).toEqual([text, isValid(JSON.parse(text))]);
    verdicts[accepts(text)]++;
  });
  fc.assert(property, { seed: 2, numRuns: 5000 });
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(500);
});

describe("a user's document", () => {
  test("holds variables anywhere, and keeps its own data", () => {
    const own = {
      id: 2n ** 70n,
      ratio: 0.5,
      tags: [null, { "@type": "Person", name: "x" }, { "@type": "String" }],
      ["__proto__"]: 1,
    };
    const back = documentFromJson(
      toJson(
        { own, when: new Date(0), gone: undefined, records: [{ length: new ModifiableInteger(1, Integers.add(2)) }] },
        { indent: 2 },
      ),
    );
    expect([back.own, back.when, back.records[0].length.value]).toEqual([own, "1970-01-01T00:00:00.000Z", 3]);
    expect(toJson({ a: [1, {}], b: "\u001f" }, { indent: 2 })).toBe(
      JSON.stringify({ a: [1, {}], b: "\u001f" }, null, 2).replace("1f", "1F"),
    );
  });

  test("does not hide a misspelt variable", () => {
    expect(() => documentFromJson('{"a":[{"@type":"ModifiableIntger"}]}')).toThrow(
      'a[0]["@type"]: unknown type "ModifiableIntger"; did you mean "ModifiableInteger"?',
    );
  });

  const loop = { list: [] };
  loop.list.push(loop);
  test.each([
    [loop, "list[0]: it contains itself"],
    [{ a: new Map() }, "a: JSON has no form for a Map"],
    [{ a: [Number.NaN] }, "a[0]: JSON has no form for NaN"],
    [{ a: Buffer.from("a") }, "no form for a Buffer"],
    [
      {
        a: new ModifiableInteger(
          1,
          Integers.callback((value) => value),
        ),
      },
      "a.modifications[0]: a callback cannot be written",
    ],
    [new ModifiableByteArray(undefined, Legacy.delete(-1, 1)), "with the old rules for positions"],
  ])("%# is not written with something lost", (document, message) => {
    expect(() => toJson(document)).toThrow(message);
  });
});

describe.each([
  ["Zod 3", z3],
  ["Zod 4", z4],
])("a type that is declared with %s", (_, z) => {
  const registry = new Registry();
  const short = z.number().int().min(-32_768).max(32_767);
  const ModifiableShort = registry.defineVariable("Short", short);
  const add = registry.defineModification(
    ModifiableShort,
    "Add",
    { summand: short },
    (value, { summand }) => ((value + summand) << 16) >> 16,
  );
  const repeat = registry.defineModification(
    ModifiableString,
    "Repeat",
    { times: z.number().int().min(0).max(9) },
    (value, { times }) => value.repeat(times),
  );
  const json =
    '{"@type":"ModifiableShort","modifications":[{"@type":"ShortAddModification","summand":2}],"originalValue":32767}';

  test("is written and read", () => {
    expect(toJson(new ModifiableShort(32_767, add({ summand: 2 })), { registry })).toBe(json);
    expect(fromJson(json, { registry, type: ModifiableShort }).value).toBe(-32_767);
    expect(fromJson(toJson(new ModifiableString("ab", repeat({ times: 2 })), { registry }), { registry }).value).toBe(
      "abab",
    );
    expect(() => add({ summand: 40_000 })).toThrow("the summand of ShortAddModification must be");
  });

  test("is in the schema, with its range and only its own modifications", () => {
    const validate = validatorOf(jsonSchema({ registry }));
    const documents = [
      json,
      json.replace("32767", "32768"),
      json.replace(":2}", ":2.5}"),
      json.replace("ShortAdd", "ByteAdd"),
      json.replace("ModifiableShort", "Integer"),
      json.replace(',"summand":2', ""),
    ];
    const expected = documents.map((text) => text === json);
    expect([
      documents.map((text) => validate(JSON.parse(text))),
      documents.map((text) => accepts(text, { registry })),
    ]).toEqual([expected, expected]);
  });

  test("is unknown to other registries, and its name cannot be taken twice", () => {
    expect([accepts(json), accepts(json, { registry: new Registry() })]).toEqual([false, false]);
    expect(() => toJson(new ModifiableShort(1))).toThrow("ModifiableShort is not in the registry");
    for (const name of ["Short", "Integer"])
      expect(() => registry.defineVariable(name, short)).toThrow("is already taken");
    expect(() => registry.defineModification(ModifiableInteger, "Add", {}, (value) => value)).toThrow(
      "IntegerAddModification is already taken",
    );
  });
});

test("a document with too many values to be read is not written", () => {
  expect(() => toJson(Array(1e6).fill(0))).toThrow("at most 1000000 values");
});
