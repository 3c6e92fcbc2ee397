import {
  applyModifications,
  BigIntegerModificationFactory as BigIntegers,
  ByteArrayModificationFactory as Bytes,
  IntegerModificationFactory as Integers,
  listVariables,
  ModifiableInteger,
} from "@swage/modvar-core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bytes, int, list, Message, optional, ParseError, struct, uint, variant, vector } from "./index.js";

const hex = (value) => Buffer.from(value).toString("hex");
const of = (text) => new Uint8Array(Buffer.from(text.replaceAll(" ", ""), "hex"));

const Option = variant(
  uint(1),
  { name: [1, bytes()], ports: [2, list(uint(2, { names: { https: 443 } }))], fast: [3, struct({})] },
  { length: uint(1), isOpen: true },
);
const Hello = struct({
  flags: uint(1),
  nonce: optional(uint(8), ({ flags }) => flags === 1),
  offsets: list(int(2, { littleEndian: true }), uint(1)),
  options: optional(vector(uint(2), list(Option), { max: 1000 })),
});
const hello = {
  flags: 1,
  nonce: 2n ** 64n - 1n,
  offsets: [-2],
  options: [
    { type: "name", data: of("6869") },
    { type: "ports", data: [443, 80] },
    { type: 9, data: of("00") },
    { type: "name", data: of("") },
  ],
};
const WIRE = "01 ffffffffffffffff 01 feff 000f 01026869 020401bb0050 090100 0100";

test("a message is written and parsed as it is laid out by hand", () => {
  expect([Hello.write(hello), Hello.parse(Buffer.from(of(WIRE)))]).toEqual([of(WIRE), hello]);
  expect(Hello.parse(of("00 00"))).toStrictEqual({ flags: 0, offsets: [] });
});

test("integers agree with Buffer's", () => {
  const cases = fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 8 }), fc.boolean(), fc.boolean());
  fc.assert(
    fc.property(cases, ([wire, isSigned, littleEndian]) => {
      fc.pre(wire.length !== 7);
      const layout = (isSigned ? int : uint)(wire.length, { littleEndian });
      const name = `${isSigned ? "Int" : "UInt"}${wire.length === 8 ? "64" : ""}${littleEndian ? "LE" : "BE"}`;
      const value = Buffer.from(wire)[`read${wire.length === 8 ? "Big" : ""}${name}`](0, wire.length);
      expect([layout.parse(wire), new Message(layout).write(value)]).toEqual([value, wire]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("whatever is changed in a message, it is refused with its place or written back byte for byte", () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.nat(26), fc.nat(2), fc.uint8Array({ maxLength: 2 }), (at, count, inserted) => {
      const wire = Uint8Array.from([...of(WIRE)].toSpliced(at, count, ...inserted));
      const { fault } = Hello.decode(wire);
      outcomes.add(fault?.name);
      if (fault) expect(() => Hello.parse(wire)).toThrow(fault);
      else expect(Hello.write(Hello.parse(wire))).toEqual(wire);
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(outcomes).toEqual(new Set([undefined, "ParseError"]));
});

test.each([
  [Hello, "01 ff", "nonce", 1, "it needs 8 bytes, but has only 1"],
  [Hello, "00 00 0002 0105", "options.name.data.length", 5, "it says 5 bytes, but only 0 can follow"],
  [Hello, "00 00 0003 020100", "options.ports.data[0]", 6, "it needs 2 bytes, but has only 1"],
  [Hello, "00 00 0005 0300 030100", "options.fast#2.data", 8, "it has 1 byte too many"],
  [Hello, "00 00 0400", "options.length", 2, "it says 1024 bytes, but may be at most 1000"],
  [Hello, "00 00 0000 00", "", 4, "it has 1 byte too many"],
  [vector(uint(1), bytes(), { min: 1 }), "00", "length", 0, "it says 0 bytes, but must be at least 1"],
  [variant(uint(1), { a: [1, bytes()] }), "02", "", 0, "no case has the tag 2"],
  [list(struct({}), uint(4)), "ffffffff", "[0]", 4, "an item must have at least one byte"],
])("a fault has its place: %#", (layout, wire, path, offset, reason) => {
  expect(() => layout.parse(of(wire))).toThrow(new ParseError(path, offset, reason));
});

describe("modifications", () => {
  const written = (modify) => {
    const message = new Message(Hello);
    modify(message);
    return hex(message.write(hello));
  };

  test("lengths follow the content, and can be altered themselves", () => {
    const longer = (message) => message.bytes("options.name#2.data").addModification(Bytes.append(of("aa")));
    expect(written(longer)).toMatch(/feff0010.*0101aa$/);
    expect(written((message) => message.length("options.name#2.data").addModification(Integers.subtract(1)))).toMatch(
      /feff000f.*01ff$/,
    );
    expect(written((message) => message.bytes("options.ports").addModification(Bytes.explicitValue(of(""))))).toMatch(
      /feff000901026869090100/,
    );
  });

  test("an unsigned integer of 64 bits keeps its value", () => {
    const message = new Message(Hello);
    message.bigInteger("nonce").addModification(BigIntegers.shiftRight(8));
    expect([hex(message.write(hello)).slice(2, 8), message.bigInteger("nonce").originalValue]).toEqual([
      "00ffff",
      hello.nonce,
    ]);
    expect(message.length("options").value).toBe(15);
  });

  test("every field that is listed can be altered", () => {
    const value = { ...hello, options: [...hello.options, { type: "fast", data: {} }] };
    const changes = { bytes: Bytes.append(of("77")), bigInteger: BigIntegers.add(1n) };
    expect(Hello.fields).toHaveLength(25);
    for (const { path, kind } of Hello.fields) {
      const message = new Message(Hello);
      message.variableAt(path.replace("[]", "[0]")).addModification(changes[kind] ?? Integers.add(1));
      expect(message.write(value), path).not.toEqual(Hello.write(value));
    }
  });

  test("stored ones are applied by path", () => {
    const stored = listVariables({ "options.length": new ModifiableInteger(undefined, Integers.add(1)) });
    expect(written((message) => applyModifications(message, stored))).toContain("feff0010");
  });

  test.each([
    [(message) => message.bytes("options.nme"), 'unknown field "options.nme"; did you mean "options.name"?'],
    [(message) => message.integer("nonce"), "for nonce, call bigInteger, and not integer"],
    [(message) => message.integer("offsets[1]").addModification(Integers.add(1)), "offsets[1] is modified, but"],
    [
      (message) => message.bytes("options.name.data").addModification(Bytes.append(new Uint8Array(254))),
      "options.name.data: its length of 256 does not fit a uint(1)",
    ],
  ])("none is lost in silence: %#", (modify, message) => {
    expect(() => written(modify)).toThrow(message);
  });
});

test.each([
  [() => Hello.write({ ...hello, flags: 256 }), "flags: expected an integer from 0 to 255, but got 256"],
  [() => Hello.write({ ...hello, flags: 0 }), "nonce: expected no value, by the members before it"],
  [() => Hello.write({ ...hello, flag: 0 }), 'unknown member "flag"; did you mean "flags"?'],
  [() => Option.write({ type: "nam", data: of("") }), 'unknown case "nam"; did you mean "name"?'],
  [() => bytes(2).write(of("00")), "expected a Uint8Array of 2 bytes"],
  [() => struct({ a: bytes }), "the member a must be a layout"],
  [() => struct({ "a.b": bytes() }), "a name must be an identifier"],
  [() => vector(2, bytes()), "a length must be a uint"],
  [() => vector(uint(1), vector(uint(1), bytes())), 'may not have a "length" of its own'],
  [() => variant(uint(1), { a: [1, bytes()], b: [1, bytes()] }), "a and b have the same tag"],
])("a faulty value or declaration is refused: %#", (act, message) => {
  expect(act).toThrow(message);
});

test("a tree shows the fields, as far as a faulty message can be read", () => {
  const { tree, text } = Hello.decode(of(WIRE));
  expect(text.split("\n")).toEqual([
    "flags: 1",
    "nonce: 18446744073709551615",
    "offsets: -2",
    "options",
    '  name: "hi"',
    "  ports: https, 80",
    "  unknown",
    "    type: 9",
    "    data: 00",
    "  name#2",
  ]);
  expect(tree.children[3].children[2]).toMatchObject({ path: "options.ports", offset: 18, size: 6 });
  expect(Hello.decode(of("01 ff")).text).toBe("flags: 1\nnonce\n! nonce, at byte 1: it needs 8 bytes, but has only 1");
});
