import { defineModel, generate } from "@swage/combinatorial-model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readSuite, writeSuite } from "../index.js";

const model = defineModel({ parameters: { city: ["Köln", "a, b"], on: [true, false], n: [-1, 1.5] } });
const rows = [
  { city: "Köln", on: true, n: -1 },
  { city: "a, b", on: false, n: 1.5 },
];
const clean = "city\ton\tn\nKöln\ttrue\t-1\na, b\tfalse\t1.5\n";

test.each([
  ["a byte order mark and CRLF", Buffer.from(`\uFEFF${clean.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\uFEFF${clean}`, "utf16le")],
  ["Windows-1252", Buffer.from(clean, "latin1")],
  ["commas and quotes", 'city,on,n\n"Köln",true,-1\n"a, b",false,1.5'],
  ["a spreadsheet's ways", "My suite;;\n;;\nn;city;on\n-1;Köln;TRUE\n;;\n1,5;a, b;FALSE\n"],
])("a suite with %s reads like a clean one", (_, content) => {
  expect(readSuite(model, content, { onWarning: () => {} }).rows).toEqual(rows);
});

test("a faulty table is refused with its line", () => {
  expect(() => readSuite(model, "ctiy\ton\tn\n")).toThrow(/suite:1:1: unknown column "ctiy".*city/);
  expect(() => readSuite(model, `${clean}Köln\ttrue\t-1\t9\n`)).toThrow("suite:4:1: this row has 4 cells");
  expect(() => readSuite(model, "")).toThrow("no line names the model's parameters");
});

test.each(["tsv", "csv", "json", "markdown"])("what is written as %s is read back", (format) => {
  const text = fc.string({ unit: fc.constantFrom(..."ab1=+-@'\",;|\\*<é天"), maxLength: 4 });
  const values = fc.uniqueArray(fc.oneof(text, fc.integer(), fc.boolean()), {
    minLength: 1,
    maxLength: 3,
    selector: String,
  });
  const property = fc.property(values, values, (a, b) => {
    const random = defineModel({ parameters: { a, b } });
    const suite = generate(random, { effort: "fast" });
    expect(readSuite(random, writeSuite(random, suite, { format })).rows).toEqual(suite.rows);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("in CSV a text is never a formula, and a negative number stays a number", () => {
  const risky = defineModel({ parameters: { a: ["=1+1", "@x", "-a", -2] } });
  const lines = writeSuite(risky, generate(risky), { format: "csv" }).trimEnd().split("\n");
  expect(lines.sort()).toEqual(["'-a", "'=1+1", "'@x", "-2", "a"]);
});
