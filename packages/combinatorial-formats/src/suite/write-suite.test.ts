import { checkSuite, defineModel, fresh, generate, labelled, subset } from "@swage/combinatorial-model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readSuite, writeSuite } from "../index.js";

test("names come first, then positive rows, then negative rows, with values as they are", () => {
  const model = defineModel({
    parameters: { text: ['="a", b'], n: [-0, -1], on: [true] },
    errors: { low: ({ n }) => n < 0 },
  });
  expect(writeSuite(model, generate(model))).toBe('text\tn\ton\n="a", b\t-0\ttrue\n="a", b\t-1\ttrue\n');
});

test.each([
  [{ p: ["a\tb"] }, 'parameters.p: cannot be written as tab-separated values: "a\\tb" holds a tab or a line break'],
  [{ "a\nb": [1] }, "holds a tab or a line break"],
  [{ p: [{}] }, "one of its values is an object or a function"],
  [{ p: [1, "1"] }, "two of its values would read the same"],
])("what could not be read back is refused: %#", (parameters, message) => {
  const model = defineModel({ parameters });
  expect(() => writeSuite(model, generate(model))).toThrow(message);
});

test.each(["tsv", "csv", "markdown", "json"])("any text comes back from %s as it was, or is refused", (format) => {
  const unit = fc.constantFrom(..."ab\r\n\t \"',;|\\*=-[]{<\u00A0\u2028\uFEFF", "\r\n", "<br>");
  const anyValues = fc.uniqueArray(fc.string({ unit, maxLength: 3 }), { minLength: 1, maxLength: 3 });
  let written = 0;
  const property = fc.property(fc.array(anyValues, { minLength: 1, maxLength: 2 }), (lists) => {
    const model = defineModel({ parameters: Object.fromEntries(lists.map((values, p) => [`p${p}`, values])) });
    const suite = generate(model, { effort: "fast" });
    let text = "";
    try {
      text = writeSuite(model, suite, { format });
    } catch (error) {
      return void expect(error.message).toContain("cannot be written as");
    }
    written++;
    expect(readSuite(model, text).rows).toEqual(suite.rows);
  });
  fc.assert(property, { seed: 3, numRuns: 400 });
  expect(written).toBeGreaterThan(50);
});

test("CSV keeps line breaks apart, and still opens when its line endings have been changed", () => {
  const both = defineModel({ parameters: { text: ["a\r\nb", "a\nb", "a\rb"] } });
  expect(readSuite(both, writeSuite(both, generate(both), { format: "csv" }))).toEqual({
    rows: generate(both).rows,
    lines: [2, 4, 6],
  });
  const one = defineModel({ parameters: { text: ["a\nb", "a b"], size: ['5"'] } });
  expect(readSuite(one, 'size,text\r\n5",a b\r\n5","a\r\nb"\r\n').rows).toEqual([
    { size: '5"', text: "a b" },
    { size: '5"', text: "a\nb" },
  ]);
});

test.each(["tsv", "csv", "json", "markdown"])(
  "labels, fresh values and subsets are written as %s, and read back",
  (format) => {
    const own = defineModel({
      parameters: {
        user: [
          labelled({ id: 1 }, "admin"),
          labelled(
            fresh(() => ({})),
            "new",
          ),
        ],
        size: [labelled(5000, "huge")],
        flags: subset(["-g", labelled(/x/, "odd"), 3]),
      },
    });
    const text = writeSuite(own, generate(own), { format });
    expect(text).toMatch(format === "json" ? /"user":"new","size":5000,"flags":\[.*"odd"/ : /new.*huge.*\[.*odd/);
    expect(checkSuite(own, readSuite(own, text).rows).passed).toBe(true);
  },
);
