import { readFileSync } from "node:fs";
import {
  ByteArrayModificationFactory as ByteArrays,
  IntegerModificationFactory as Integers,
  ModifiableByte,
  ModifiableByteArray,
  ModifiableInteger,
  ModifiableLengthField,
  ModifiableString,
} from "@swage/modvar-core";
import { BUILT_IN_CLASSES, LEGACY_KINDS, NEWEST_KINDS } from "@swage/modvar-core/format";
import fc from "fast-check";
import { anyVariable, contentOf, spelt } from "modvar-testing";
import { describe, expect, test } from "vitest";
import { FormatError, fromXml, modificationsFromXml, toXml } from "./index.js";

test("what the Java library wrote reads to its value, and is written back byte for byte", () => {
  const lines = readFileSync(new URL("testing/java-results.jsonl", import.meta.url), "utf8")
    .trim()
    .split("\n");
  expect(lines.length).toBeGreaterThan(150);
  for (const { dialect, xml, value } of lines.map((line) => JSON.parse(line))) {
    expect(spelt(fromXml(xml))).toBe(value);
    if (dialect !== "v3") expect(toXml(fromXml(xml), { dialect })).toBe(xml);
  }
});

test("every variable survives the round trip, also formatted and through a file", () => {
  const property = fc.property(anyVariable(NEWEST_KINDS, 4), fc.boolean(), (variable, formatted) => {
    expect(contentOf(fromXml(Buffer.from(toXml(variable, { formatted }))))).toEqual(contentOf(variable));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each(["v4", "newest"])(
  "writing in the dialect %s either refuses or keeps the meaning, whichever rules a modification has",
  (dialect) => {
    const outcomes = { kept: 0, refused: 0 };
    const classes = [...BUILT_IN_CLASSES.values(), ...Array(6).fill(ModifiableByteArray)];
    const property = fc.property(anyVariable([...NEWEST_KINDS, ...LEGACY_KINDS], 1, classes), (variable) => {
      let xml: string;
      try {
        xml = toXml(variable, { dialect });
      } catch (error) {
        outcomes.refused++;
        return void expect(error).toBeInstanceOf(FormatError);
      }
      outcomes.kept++;
      expect(contentOf(fromXml(xml)).slice(0, 4)).toEqual(contentOf(variable).slice(0, 4));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
    expect([outcomes.kept > 1500, outcomes.refused > 100]).toEqual([true, true]);
  },
);

test("formatted output is Java's", () => {
  expect(toXml(new ModifiableInteger(5, Integers.swapEndian()), { formatted: true, name: "length" })).toBe(
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<length>\n    <modifications>\n        <integerSwapEndianModification/>\n    </modifications>\n    <originalValue>5</originalValue>\n</length>\n',
  );
});

test.each([
  [new ModifiableInteger(1, Integers.add(1), Integers.add(1)), "allows only one modification"],
  [new ModifiableInteger(1, Integers.multiply(2)), 'the dialect "v4" has no IntegerMultiplyModification'],
  [new ModifiableByteArray(undefined, ByteArrays.delete(-1, 1)), "has no ByteArrayDeleteModification"],
  [new ModifiableLengthField(new ModifiableByteArray()), "has no length field"],
])("v4 cannot say %s", (variable, message) => {
  expect(() => toXml(variable, { dialect: "v4" })).toThrow(message);
});

describe("a document as people write it", () => {
  const trace = `
<?xml version="1.0" encoding="UTF-16"?>
<trace><!-- not <!DOCTYPE, and not <b> -->
  <Record><length><originalValue> +7 </originalValue></length></Record>
  <Record>
    <length><originalValue>1</originalValue><IntegerAddModification><summand>2</summand></IntegerAddModification></length>
    <kind><byteExplicitValueModification><explicitValue>255</explicitValue></byteExplicitValueModification></kind>
    <data autoformat="true">
      <byteArrayDeleteModification><startPosition>-1</startPosition><count>1</count></byteArrayDeleteModification>
      <originalValue>
        0x0a0B\t0C <!-- more --> <![CDATA[0D]]>
      </originalValue>
    </data>
  </Record>
</trace>`;

  test.each([trace, Buffer.from(`\ufeff${trace.replaceAll("\n", "\r\n")}`), Buffer.from(`\ufeff${trace}`, "utf16le")])(
    "gives its fields in form %#",
    (source) => {
      expect(fromXml(source, { path: "Record[1]/length", type: ModifiableInteger }).value).toBe(7);
      expect(fromXml(source, { path: "trace/Record[2]/length" }).value).toBe(3);
      expect(spelt(fromXml(source, { path: "data" }))).toBe("0A0B0C");
      const kind = fromXml(source, { path: "kind" });
      kind.originalValue = 0;
      expect([kind.constructor, kind.value]).toEqual([ModifiableByte, -1]);
    },
  );

  test.each([
    [{ path: "length" }, 'line 6, column 5: trace/Record/length: "length" fits this element and an earlier one'],
    [{ path: "lenght" }, 'did you mean "length"?'],
    [{ path: "Record[3]/length" }, "no element is at"],
    [{ path: "Record[1]/length" }, 'give the option "type"'],
    [{ path: "data", type: ModifiableString }, "for the type String"],
    [{ path: "data", dialect: "v4" }, 'this is the dialect "v3", and not "v4"'],
  ])("refuses %o", (options, message) => {
    expect(() => fromXml(trace, options)).toThrow(message);
  });

  test("may be in the encoding that it declares", () => {
    const text =
      '<?xml version="1.0" encoding="ISO-8859-1"?><modifiableString><originalValue>é\\101\\uu00e9\\\'</originalValue></modifiableString>';
    expect(fromXml(Buffer.from(text, "latin1")).value).toBe("éAé'");
  });
});

test.each([
  ["<byteArrayDeleteModification>", undefined, "0103"],
  ["<byteArrayDeleteModification>", "v3", "0102"],
  ["<ByteArrayDeleteModification>", undefined, "0102"],
])("a lone %s in the dialect %s has that dialect's rules", (tag, dialect, expected) => {
  const modifications = modificationsFromXml(
    `${tag}<count>1</count><startPosition>-1</startPosition>${tag.replace("<", "</")}`,
    { dialect },
  );
  expect(spelt(new ModifiableByteArray(Uint8Array.of(1, 2, 3), ...modifications))).toBe(expected);
});

const integer = (inner) => `<modifiableInteger>${inner}</modifiableInteger>`;
const add = (name, inner = "<summand>1</summand>") => `<${name}AddModification>${inner}</${name}AddModification>`;
test.each([
  [
    integer("\n <orginalValue>1</orginalValue>"),
    'line 2, column 2: modifiableInteger/orginalValue: unknown element "orginalValue"; did you mean "originalValue"?',
  ],
  [integer(`<modifications>${add("Integer")}</modifications>`), 'did you mean "integerAddModification"?'],
  [integer("<integerSwapEndianModification/>"), "belongs inside <modifications>"],
  [integer(add("Integer") + add("Integer")), "several modifications must be inside one <modifications>"],
  [integer(add("Long")), 'did you mean "IntegerAddModification"?'],
  [integer(add("Integer", "")), "<summand> is missing"],
  [integer(add("Integer", "<summand>1</summand><AccessModificationFilter/>")), "an access filter is not supported"],
  [integer(add("integer", "<summand>1</summand><modificationFilter/>")), "an access filter is not supported"],
  [integer("<createRandomModification>true</createRandomModification>"), "use randomModification"],
  [integer("<originalValue>2147483648</originalValue>"), "must be an integer from"],
  [integer("<originalValue/>"), 'expected a decimal integer, but got ""'],
  [integer('<originalValue unit="m">1</originalValue>'), 'unknown attribute "unit"'],
  [integer('<assertEquals xsi:type="xs:long">1</assertEquals>'), "xs:long is not the type"],
  ["<modifiableByteArray>01 02</modifiableByteArray>", "a value goes into an element such as <originalValue>"],
  ["<modifiableString><originalValue>C:\\dir</originalValue></modifiableString>", "\\d starts no escape"],
  ["<modifiableIntger/>", 'did you mean "modifiableInteger"?'],
  ['<!DOCTYPE a [<!ENTITY e "1">]>\n<a>&e;</a>', "a DOCTYPE is not allowed"],
  [integer("\n<originalValue>"), "line 2, column"],
  [`<a>${"<b/>".repeat(2e6)}</a>`, "at most 2000000 tags"],
  ["<a>".repeat(100_000), "nested at most 1200 deep"],
  [
    integer(
      Array(1001)
        .fill()
        .reduce((inner) => add("integer", `<summand>1</summand>${inner}`), ""),
    ),
    "at most 1000 modifications",
  ],
])("bad document %# is refused with its place", (text, message) => {
  expect(() => fromXml(text)).toThrow(message);
});
