import { generate } from "@swage/combinatorial-model";
import { expect, test } from "vitest";
import { readModel, writeSuite } from "./index.js";

test.each([
  ["Model Lamp\nParameters:\nBoolean dimmer;\nend", "3:1: Swage does not read CitLab models"],
  ["// a\nModel Lamp\nTypes:\nEnumerativeType T { a b };\nend", "3:1: Swage does not read CitLab models"],
  ["Model Lamp Parameters: Enumerative x { a b }; end", "1:24: Swage does not read CitLab models"],
  ['<feature_model name="a & b">\n<feature_tree>\n:r R', "1:1: Swage does not read SXFM models"],
  ['<?xml version="1.0"?>\n<!-- a -->\n<feature_model>\n<meta/>', "3:1: Swage does not read SXFM models"],
  ['<System name="a">\n<Function name="f"/></System>', "1:1: Swage does not read Tcases models"],
  ['{ "system": "a", "f": { "arg": {} } }', "1:1: Swage does not read Tcases models"],
  [
    '<project xmlns="http://a">\n</project>',
    "1:1: expected the <System> of ACTS or the <featureModel> of FeatureIDE, but found <project>",
  ],
  ["[Parameter]\nage (range) : [1,2], (2,*)", "2:15: Swage does not read CCM's intervals"],
])("what is not read is refused by its name: %#", (text, message) => {
  expect(() => readModel(text)).toThrow(`model:${message}`);
});

test.each([
  ["features: a, b", "features"],
  ["namespace prefix: a, b", "namespace prefix"],
  ["include, a, b", "include"],
  ["Model: a, b\nParameters: c", "Model"],
  ["Model X Parameters: a, b", "Model X Parameters"],
  ["<System>: a, b", "<System>"],
  ["size (integer) : a, b", "size (integer)"],
])("%s is still PICT", (text, name) => {
  expect(readModel(text).parameters[name]).toEqual(["a", "b"]);
});

test.each([
  ["PICT", "b: 1\n2024: 2"],
  ["JSON", '{ "parameters": { "b": [1], "2024": [2] } }'],
  ["CTWedge", "Model M Parameters: b: {1} 2024: {2}"],
])("in %s, a name like 2024 keeps its column", (_, text) => {
  const model = readModel(text);
  expect(writeSuite(model, generate(model))).toBe("b\t2024\n1\t2\n");
  expect(writeSuite(model, generate(model), { format: "json" })).toBe('[\n  {"b":1,"2024":2}\n]\n');
});

test.each([
  ["A: 1, 2,\n3, 4", ['2:1: this line is read as a parameter called "3"; if it goes on with the values of "A"']],
  ["A: 1, 2\n  3, 4\n  5, 6\nB: 1", ['2:3: this line is read as a parameter called "3"', 'values of "A"']],
  ["A: 1..50", ['1:1: "1..50" is one value of "A", since PICT has no ranges']],
  ["A: 0, [1 .. 50]", ['"[1 .. 50]" is one value']],
  ["A: 0..17, 18..64\nB: none, 1..9\nC: 1, 2,\nD: 3\nE, 4, 5", []],
  ["A, 1, 2,\n  B, 3, 4", []],
])("a slip in a legal PICT model is told to a listener, and never thrown: %#", (text, expected) => {
  const warnings = [];
  const { parameters } = readModel(text, { onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual(expected.map((part) => expect.stringContaining(part)));
  expect(readModel(text).parameters).toEqual(parameters);
});
