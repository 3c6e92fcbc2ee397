import { defineModel, generate } from "@swage/combinatorial-model";
import { expect, test } from "vitest";
import { filterSuite, readSuite, writeSuite } from "../index.js";

test.each(["tsv", "csv", "json", "markdown"])(
  "in %s, the file is as if only the kept rows had been written",
  (format) => {
    const model = defineModel({ parameters: { a: [format === "tsv" ? "x" : "x\ny", "z"], b: [1, 2] } });
    const { rows } = generate(model);
    const write = (some) => writeSuite(model, { rows: some, negativeRows: [] }, { format });
    for (let bits = 0; bits < 16; bits++) {
      const isKept = (index) => (bits & (1 << index)) !== 0;
      expect(filterSuite(model, write(rows), isKept).replace("[\n  \n]", "[\n\n]")).toBe(
        write(rows.filter((_, i) => isKept(i))),
      );
    }
  },
);

test("a title, other columns, line ends and the byte order mark stay", () => {
  const model = defineModel({ parameters: { a: [1, 2], b: ["é"] } });
  const lines = ["\uFEFFMy suite", "b;note;a", 'é;"two\r\nlines";1', "", "é;;2"];
  const content = Buffer.from(lines.join("\r\n"), "utf16le");
  const options = { onWarning: () => {} };
  expect(readSuite(model, content, options).lines).toEqual([3, 6]);
  expect(filterSuite(model, content, (index) => index === 1, options)).toBe(lines.toSpliced(2, 1).join("\r\n"));
  expect(filterSuite(model, content, (index) => index === 0, options)).toBe(lines.with(4, "").join("\r\n"));
});
