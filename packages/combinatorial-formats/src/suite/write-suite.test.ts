import { defineModel, generate } from "@swage/combinatorial-model";
import { expect, test } from "vitest";
import { writeSuite } from "../index.js";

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
