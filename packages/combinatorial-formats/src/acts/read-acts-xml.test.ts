import { checkSuite, generate } from "@swage/combinatorial-model";
import { expect, test } from "vitest";
import { filterSuite, readModel, readSuite } from "../index.js";

const list = (outer, inner, items) =>
  `<${outer}>${items.map((item) => `<${inner}>${item}</${inner}>`).join("")}</${outer}>`;
const parameter = (name, type, values, base = [""], invalid = []) =>
  `<Parameter id="7" name="${name}" type="${type}">${list("values", "value", values)}` +
  `${list("basechoices", "basechoice", base)}${list("invalidValues", "invalidValue", invalid)}</Parameter>`;
const PARAMETERS = [
  parameter("pay", 1, ["card", "gift &amp; card"], ["gift &amp; card"]),
  parameter("n", 0, [1, 5], [], [-1]),
  parameter("member", 2, [true, false], [true, false]),
  parameter("x", 0, [0, 1]),
].join("");
const system = (rest, parameters = PARAMETERS) =>
  `<?xml version="1.0"?>\n<System name="Shop">\n<Parameters>${parameters}</Parameters><OutputParameters />\n${rest}\n</System>`;
const relation = (attributes, names) =>
  `<Relations><Relation ${attributes}>${names.map((name) => `<Parameter name="${name}"><value>1</value></Parameter>`).join("")}</Relation></Relations>`;
const constraint = (text) =>
  `<Constraints><Constraint text="${text}"><Parameters><Parameter name="pay" /></Parameters></Constraint></Constraints>`;
const read = (text, options) => readModel(text, { fileName: "m", ...options });

test("it means what the same model means as text", () => {
  const xml = system(
    relation('Strength="3" Default="false"', ["pay", "n", "x"]) +
      constraint("member =&gt;&#xD;&#xA; pay = &quot;gift &amp; card&quot;"),
  );
  const text = `[Parameter]\npay (enum) : card, [gift & card]\nn (int) : 1, 5 ; -1\nmember (boolean) : true, false\nx (int) : 0, 1
    [Relation]\nR : (pay, n, x, 3)\n[Constraint]\nmember => pay = "gift & card"`;
  for (const options of [{}, { baseChoice: true }]) {
    const [fromXml, fromText] = [xml, text].map((content) => generate(read(content), options));
    expect([fromXml.rows, fromXml.negativeRows]).toEqual([fromText.rows, fromText.negativeRows]);
  }
  expect(generate(read(xml)).rows).toHaveLength(8);
  expect(read(xml).definition.baseChoices).toEqual({ pay: ["gift & card"] });
});

test("the default relation gives the strength, unless one is asked for", () => {
  const xml = system(relation('Strength="3" Default="true"', ["pay", "n", "member", "x"]));
  expect([read(xml).strength, generate(read(xml, { strength: 1 })).rows.length]).toEqual([3, 2]);
});

test("the stored suite is no seed, but is read as a suite", () => {
  const cases = [
    [1, "card", 5, true, 0],
    [2, "gift &amp; card", "*", false, 1],
  ].map((cells) => `\n  ${list("Testcase", "Value", cells)}`);
  const withSuite = (rows) => system(`${constraint("!member")}<Testset doi="">${rows.join("")}\n</Testset>`);
  const model = read(withSuite(cases));
  const { rows, lines } = readSuite(model, withSuite(cases));
  expect([rows, lines]).toEqual([
    [
      { pay: "card", n: 5, member: true, x: 0 },
      { pay: "gift & card", member: false, x: 1 },
    ],
    [5, 6],
  ]);
  expect(checkSuite(model, rows).illegalRows).toMatchObject([{ index: 0 }]);
  expect(filterSuite(model, withSuite(cases), (index) => index === 1)).toBe(withSuite(cases.slice(1)));
  expect(() => readSuite(model, system(""))).toThrow("suite:2:1: this XML has no suite");
  expect(() => readSuite(model, withSuite([list("Testcase", "Value", [1, "card"])]))).toThrow("this row has 1 values");
});

test("a declared code page is no cause for a warning", () => {
  const xml = system("", parameter("pay", 1, ["crédit"])).replace("?>", ' encoding="ISO-8859-1"?>');
  expect(read(Buffer.from(xml, "latin1")).parameters).toEqual({ pay: ["crédit"] });
  expect(read(Buffer.from(xml.replace("ISO-8859-1", "windows-1251"), "latin1")).parameters).toEqual({
    pay: ["crйdit"],
  });
});

test.each([
  [system(constraint("member =&gt;&#xA; membr")), '4:50: unknown parameter "membr"; did you mean "member"?'],
  [system(constraint("member &amp;&amp;")), "4:49: expected a parameter or a value, but the constraint ends"],
  [system("<Constraints><Constraint /></Constraints>"), '4:14: <Constraint> needs the attribute "text"'],
  [system('<Constraints><Rule text="x" /></Constraints>'), "4:14: <Rule> does not belong here"],
  [system(relation('Strength="3"', ["pay", "n"])), "4:12: the strength must be a whole number from 1 to 2"],
  [system("", parameter("a", 3, [1])), '3:13: unknown type "3"'],
  [system("", parameter("a", 0, [1.5])), '3:57: expected an integer, but found "1.5"'],
  [system("", parameter("a", 0, [])), '3:13: the parameter "a" has no valid value'],
  [system("", parameter("a", 0, [1], [2])), '3:95: the base choice "2" is no valid value of "a"'],
  [system("", ""), "2:1: no parameters"],
  [system("<!-- 😀 --><a></b>"), "4:15: this is not XML: Missing end tag for element a"],
  [
    `<!DOCTYPE a [<!ENTITY e SYSTEM "file:///x">]><System>&e;</System>`,
    "1:54: this is not XML: Named entity isn't defined",
  ],
  ["<a>".repeat(100_000), "1:4501: elements may be nested at most 1500 deep"],
])("a mistake is reported with its place: %#", (text, message) => {
  expect(() => read(text)).toThrow(`m:${message}`);
});
