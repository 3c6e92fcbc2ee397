import fc from "fast-check";
import { expect, test } from "vitest";
import { DataConverter as convert } from "../index.js";

const bytes = (hex) => new Uint8Array(Buffer.from(hex, "hex"));

test("full-width conversions agree with Buffer", () => {
  const property = fc.property(fc.uint8Array({ minLength: 8, maxLength: 8 }), (eight) => {
    const [buffer, four] = [Buffer.from(eight), eight.slice(0, 4)];
    expect([convert.bytesToInt(four), convert.uInt32BytesToLong(four)]).toEqual([
      buffer.readInt32BE(),
      BigInt(buffer.readUInt32BE()),
    ]);
    expect([convert.bytesToLong(eight), convert.uInt64BytesToLong(eight)]).toEqual([
      buffer.readBigInt64BE(),
      buffer.readBigUInt64BE(),
    ]);
    expect([convert.intToBytes(buffer.readInt32BE(), 4), convert.longToUint64Bytes(buffer.readBigInt64BE())]).toEqual([
      four,
      eight,
    ]);
    expect(convert.hexStringToByteArray(buffer.toString("hex"))).toEqual(eight);
    expect(convert.bytesToRawHexString(eight)).toBe(buffer.toString("hex").toUpperCase());
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ["intToBytes", [-1, 6], "0000ffffffff"],
  ["intToBytes", [0x10203, 2], "0203"],
  ["longToBytes", [-1n, 9], "00ffffffffffffffff"],
  ["longToUint48Bytes", [-2n], "fffffffffffe"],
  ["longToUint32Bytes", [2n ** 32n + 1n], "00000001"],
  ["bigIntegerToByteArray", [0n], ""],
  ["bigIntegerToByteArray", [255n], "ff"],
  ["bigIntegerToByteArray", [-1n], "ff"],
  ["bigIntegerToByteArray", [-129n], "ff7f"],
  ["bigIntegerToByteArray", [255n, { removeSignByte: false }], "00ff"],
  ["bigIntegerToByteArray", [65_536n, { blockSize: 2 }], "00010000"],
  ["bigIntegerToByteArray", [-1n, { blockSize: 2 }], "00ff"],
  ["bigIntegerToByteArray", [0n, { blockSize: 2 }], "0000"],
  ["bigIntegerToByteArray", [5n, { blockSize: 0 }], ""],
  ["bigIntegerToNullPaddedByteArray", [-1n, 2], "ffff"],
  ["bigIntegerToNullPaddedByteArray", [0x10203n, 2], "0203"],
  ["hexStringToByteArray", ["0x54 0Xa1\n\tb2"], "54a1b2"],
  ["concatenate", [bytes("01"), bytes(""), bytes("0203")], "010203"],
  ["reverseByteOrder", [Buffer.from([1, 2])], "0201"],
  ["makeArrayNonZero", [bytes("0002")], "0102"],
])("%s of %o is %s", (name, args, hex) => {
  expect(convert[name](...args)).toEqual(bytes(hex));
});

test("short inputs have no sign, hex has Java's layout, and bytes can be searched", () => {
  expect([convert.bytesToInt(bytes("ffff")), convert.bytesToLong(bytes("")), convert.byteToUnsignedInt(-1)]).toEqual([
    65_535,
    0n,
    255,
  ]);
  expect(convert.bytesToHexString(new Uint8Array(17))).toBe("\n00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00\n00");
  expect(["0102", "0201"].map((needle) => convert.indexOf(bytes("010102"), bytes(needle)))).toEqual([1, undefined]);
});

test.each([
  ["intToBytes", [1, 0], "at least 1"],
  ["intToBytes", [2 ** 32, 8], "not an integer of 32 bits"],
  ["bytesToInt", [new Uint8Array(5)], "at most 4 bytes"],
  ["uInt32BytesToLong", [new Uint8Array(3)], "exactly 4 bytes"],
  ["hexStringToByteArray", ["abc"], "two digits for each byte"],
  ["hexStringToByteArray", ["100x20"], '"x" is not a hex digit'],
  ["indexOf", [bytes("01"), bytes("")], "may not be empty"],
])("%s refuses %o", (name, args, message) => {
  expect(() => convert[name](...args)).toThrow(message);
});
