import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NEWEST_KINDS } from "./format/index.js";
import {
  BigIntegerModificationFactory as BigIntegers,
  BooleanModificationFactory as Booleans,
  ByteArrayModificationFactory as ByteArrays,
  ByteModificationFactory as Bytes,
  boundaryModifications,
  declareProperties,
  IntegerModificationFactory as Integers,
  LegacyByteArrayModificationFactory as Legacy,
  LongModificationFactory as Longs,
  listVariables,
  ModifiableBigInteger,
  ModifiableBoolean,
  ModifiableByte,
  ModifiableByteArray,
  ModifiableInteger,
  ModifiableLengthField,
  ModifiableLong,
  ModifiableString,
  randomModification,
  resetVariables,
  StringModificationFactory as Strings,
} from "./index.js";

const bytes = (hex) => new Uint8Array(Buffer.from(hex, "hex"));
const hexOf = ({ value }) => Buffer.from(value).toString("hex");
const CLASSES = [
  ModifiableInteger,
  ModifiableLong,
  ModifiableByte,
  ModifiableBigInteger,
  ModifiableBoolean,
  ModifiableByteArray,
  ModifiableString,
];
const ORIGINALS = [5, 5n, 5, 5n, true, bytes("010203"), "abc"];

test.each([
  [ModifiableByte, Bytes, Int8Array, fc.integer({ min: -128, max: 127 })],
  [ModifiableInteger, Integers, Int32Array, fc.integer()],
  [ModifiableLong, Longs, BigInt64Array, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
])("%o wraps around as a typed array does", (Variable, factory, Store, anyValue) => {
  const exact = { add: (a, b) => a + b, subtract: (a, b) => a - b, xor: (a, b) => a ^ b, multiply: (a, b) => a * b };
  const property = fc.property(anyValue, anyValue, (a, b) => {
    for (const name of Object.keys(exact).filter((key) => key in factory)) {
      const [wrapped] = new Store(BigInt64Array.of(exact[name](BigInt(a), BigInt(b))).buffer);
      expect(new Variable(a, factory[name](b)).value).toBe(wrapped);
    }
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [ByteArrays.insert(bytes("ff"), -1), "0102ff03"],
  [ByteArrays.insert(bytes("ff"), 4), "ff010203"],
  [ByteArrays.insert(bytes("ff"), -4), "010203ff"],
  [ByteArrays.delete(-1, 1), "0103"],
  [ByteArrays.delete(1, 2 ** 31 - 1), "01"],
  [ByteArrays.xor(bytes("ffff"), 2), "0102fc"],
  [ByteArrays.shuffle([256, 2, 1]), "030201"],
  [Legacy.delete(-1, 1), "0102"],
  [Legacy.delete(1, 2 ** 31 - 1), "010203"],
  [Legacy.xor(bytes("ffff"), 2), "010203"],
  [Legacy.xor(bytes("ff"), -4), "010203"],
  [Legacy.insert(bytes("ff"), 4), "010203"],
  [Legacy.payload({ payload: bytes("bb"), prependPayload: bytes("aa") }), "aabb"],
  [Legacy.payload({ payload: bytes("bb"), insert: true, insertPosition: -1 }), "0102bb03"],
])("%s makes 01 02 03 into %s", (modification, expected) => {
  expect(hexOf(new ModifiableByteArray(bytes("010203"), modification))).toBe(expected);
});

test("modifications apply in order, before or after the original, and to nothing without one", () => {
  const variable = new ModifiableInteger()
    .addModification(Integers.explicitValue(4))
    .addModification(Integers.shiftLeft(33));
  expect([variable.value, variable.isOriginalValueModified]).toEqual([undefined, false]);
  variable.originalValue = 8;
  expect([variable.value, variable.isOriginalValueModified]).toEqual([8, false]);
  variable.modifications = [Integers.add(1), Integers.callback((value) => value * 3)];
  expect([variable.value, variable.originalValue, variable.isOriginalValueModified]).toEqual([27, 8, true]);
});

test("no array that goes in or comes out can change a variable", () => {
  const [original, operand] = [Buffer.from([1, 2]), bytes("03")];
  const variables = [
    [],
    [ByteArrays.explicitValue(operand)],
    [ByteArrays.append(operand)],
    [ByteArrays.callback((value) => value.fill(7))],
  ].map((modifications) => new ModifiableByteArray(original, ...modifications));
  for (const array of [original, operand, ...variables.flatMap((variable) => [variable.value, variable.originalValue])])
    array.fill(0);
  variables[2].modifications[0].operands.bytesToAppend.fill(0);
  expect(variables.map(hexOf)).toEqual(["0102", "03", "010203", "0707"]);
  expect(variables[3].originalValue).toEqual(bytes("0102"));
});

test("assertions, copies and equality go by the modified value", () => {
  const variable = new ModifiableString("a", Strings.append("b"));
  expect(variable.validateAssertions()).toBe(true);
  variable.assertEquals = "ab";
  const copy = variable.createCopy();
  copy.originalValue = undefined;
  expect([variable.validateAssertions(), copy.validateAssertions(), copy.modifications]).toEqual([
    true,
    false,
    variable.modifications,
  ]);
  expect([
    variable.equals(new ModifiableString("ab")),
    variable.equals(copy),
    copy.equals(new ModifiableString()),
  ]).toEqual([true, false, true]);
  expect(new ModifiableByte(1).equals(new ModifiableInteger(1))).toBe(false);
  expect(
    [Strings.append("b"), Strings.append("c"), Strings.prepend("b")].map((other) =>
      other.equals(variable.modifications[0]),
    ),
  ).toEqual([true, false, false]);
});

test("a length field follows the modified bytes, and then takes its own modifications", () => {
  const data = new ModifiableByteArray();
  const length = new ModifiableLengthField(data, Integers.add(1));
  const copy = length.createCopy();
  expect(length.value).toBeUndefined();
  data.addModification(ByteArrays.duplicate()).originalValue = bytes("0102");
  expect([length.originalValue, copy.value, length.getByteArray(2)]).toEqual([4, 5, bytes("0005")]);
  const five = new ModifiableInteger(5);
  expect([
    length.equals(copy),
    length.equals(five),
    five.equals(length),
    length.equals(new ModifiableLengthField(new ModifiableByteArray(new Uint8Array(5)))),
  ]).toEqual([true, false, false, false]);
  expect(() => Object.assign(length, { originalValue: 1 })).toThrow("cannot be set");
});

test("console.log shows the steps", () => {
  const variable = Object.assign(new ModifiableByteArray(bytes("0104"), ByteArrays.insert(bytes("0203"), 1)), {
    assertEquals: bytes(""),
  });
  expect(
    inspect([variable, Longs.add(2n), new ModifiableBoolean(undefined, Booleans.toggle())], { breakLength: 999 }),
  ).toBe(
    "[ ModifiableByteArray(<01 04> → insertValue(bytesToInsert: <02 03>, startPosition: 1) → <01 02 03 04>, expects <>), Long.add(2n), ModifiableBoolean(undefined → toggle() → undefined) ]",
  );
});

test("a string's bytes are ISO-8859-1", () => {
  expect(new ModifiableString("aé€😀").getByteArray()).toEqual(bytes("61e93f3f"));
});

test.each([
  [() => Bytes.add(128), "the summand of ByteAddModification must be an integer from -128 to 127, but is 128"],
  [() => Integers.xor(0.5), "but is 0.5"],
  [() => Longs.add(1), "must be a bigint"],
  [() => Longs.add(2n ** 63n), "but is 9223372036854775808n"],
  [() => ByteArrays.append([1]), "must be a Uint8Array"],
  [() => ByteArrays.shuffle(new Array(2)), "must be an array of 32-bit integers"],
  [() => new ModifiableInteger(null), "the original value of a ModifiableInteger must be"],
  [
    () => new ModifiableInteger(1, Bytes.add(1)),
    "takes modifications of the type Integer, and not the ByteAddModification",
  ],
  [
    () =>
      new ModifiableInteger(
        1,
        Integers.callback(() => 2 ** 31),
      ).value,
    "the result of a callback for the type Integer must be",
  ],
  [() => new ModifiableInteger().getByteArray(1), "has no original value"],
  [() => new ModifiableInteger(1, ...Array(1001).fill(Integers.add(1))), "at most 1000 modifications"],
  [() => new ModifiableBigInteger(1n, BigIntegers.shiftLeft(2 ** 31 - 1)).value, "more than 1048576 bits"],
  [() => new ModifiableBigInteger(1n, BigIntegers.shiftRight(-(2 ** 31))).value, "more than 1048576 bits"],
  [
    () => new ModifiableByteArray(bytes("01"), ...Array(60).fill(ByteArrays.duplicate())).value,
    "the limit is 33554432",
  ],
  [() => new ModifiableByteArray(new Uint8Array(2 ** 25), ...Array(900).fill(ByteArrays.shuffle([]))).value, "in all"],
])("%s is refused", (attempt, message) => {
  expect(attempt).toThrow(message);
});

describe("ready-made modifications", () => {
  test("random ones depend on the seed alone, and reach all 42 kinds", () => {
    const drawn = CLASSES.flatMap((Variable, i) =>
      Array.from({ length: 100 }, (_, seed) => {
        const modification = randomModification(Variable, seed);
        expect(modification.equals(randomModification(new Variable(), seed))).toBe(true);
        expect(new Variable(ORIGINALS[i], modification).value).toBeDefined();
        return modification.kind;
      }),
    );
    expect([new Set(drawn).size, NEWEST_KINDS.length]).toEqual([42, 42]);
  });

  test("boundary ones are distinct, fit their type, and reach its limits", () => {
    const values = CLASSES.map((Variable, i) => {
      const list = boundaryModifications(Variable);
      expect(list.filter((one, at) => list.findIndex((other) => other.equals(one)) !== at)).toEqual([]);
      return list.map((modification) => new Variable(ORIGINALS[i], modification).value);
    });
    expect(values[0]).toEqual(expect.arrayContaining([4, 6, 0, -1, 255, 256, 2 ** 31 - 1, -(2 ** 31)]));
    expect(values[2]).toEqual([6, 4, 0, 1, -1, 127, -128]);
  });
});

describe("holders", () => {
  class Record {
    data = new ModifiableByteArray(bytes("01"), ByteArrays.duplicate());
    length = new ModifiableLengthField(this.data);
    parent: unknown;
  }
  class Padded extends Record {
    pads = [null, new ModifiableByte(0)];
  }
  declareProperties(Record, { length: { purpose: "LENGTH", maxLength: 2 } });
  declareProperties(Padded, { pads: { purpose: "PADDING" } });
  const messageOf = () => {
    const message = { records: [new Padded()], "odd key": new Map([["sni", new ModifiableString("a")]]) };
    message.records[0].parent = message;
    return message;
  };

  test("list each variable once, with its path and its declared property", () => {
    expect(listVariables(messageOf()).map(({ path, property }) => [path, property?.purpose])).toEqual([
      ["records[0].data", undefined],
      ["records[0].length", "LENGTH"],
      ["records[0].pads[1]", "PADDING"],
      ['["odd key"].sni', undefined],
    ]);
  });

  test("can be of any depth", () => {
    const deep = Array(20_000)
      .fill()
      .reduce((inner) => ({ inner }), { end: new ModifiableByte() });
    expect(listVariables(deep)).toHaveLength(1);
  });

  test("lose their originals on a reset, and keep their modifications", () => {
    const message = messageOf();
    resetVariables(message);
    expect(listVariables(message).map(({ variable }) => variable.value)).toEqual(Array(4).fill(undefined));
    message.records[0].data.originalValue = bytes("0506");
    expect(message.records[0].length.value).toBe(4);
  });

  test("refuse a misspelt property", () => {
    expect(() => declareProperties(Record, { data: { purpose: "LENGHT" } })).toThrow(
      'data: unknown purpose "LENGHT"; did you mean "LENGTH"?',
    );
    expect(() => declareProperties(Record, { data: { minLength: 3, maxLength: 2 } })).toThrow("may not be above");
  });
});
