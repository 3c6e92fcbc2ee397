import { countValidRows, generate, isPossible, lintModel, whyImpossible } from "@swage/combinatorial-model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readModel } from "../index.js";

const read = (text, options) => readModel(text, { fileName: "m", ...options });
const range = (length) => Array.from({ length }, (_, i) => i);
/** The valid rows, each as the names of its selected features. */
const productsOf = (text) =>
  generate(read(text, { strength: "max" }))
    .rows.map((row) =>
      Object.keys(row)
        .filter((name) => row[name])
        .sort()
        .join(" "),
    )
    .sort();

/** Feature i + 1 is a child of `parents[i]`. Each feature's children are one group, of its kind. */
const anyTree = (kinds) =>
  fc.record({
    parents: fc
      .array(fc.nat(), { minLength: 1, maxLength: 7, size: "max" })
      .map((draws) => draws.map((draw, i) => draw % Math.ceil((i + 1) / 2))),
    kinds: fc.array(kinds, { minLength: 8, maxLength: 8 }),
    rule: fc.tuple(fc.nat(), fc.nat(), fc.constantFrom("imp", "eq", "disj")),
  });
const NAMED_KINDS = fc.constantFrom("mandatory", "optional", "optional", "or", "alternative");
const BOUNDS = fc.tuple(fc.nat(3), fc.nat(3)).map(([least, more]) => [least, least + more]);

function describeTree({ parents, kinds, rule }) {
  const count = parents.length + 1;
  const childrenOf = (f) => range(count).filter((child) => parents[child - 1] === f);
  const [a, b, operator] = [rule[0] % count, rule[1] % count, rule[2]];
  const isValid = (has) =>
    has(0) &&
    { imp: !has(a) || !has(b), eq: has(a) === !has(b), disj: has(a) || !has(b) }[operator] &&
    range(count).every((f) => {
      const [all, chosen] = [childrenOf(f).length, childrenOf(f).filter(has).length];
      const [least, most] =
        { mandatory: [all, all], optional: [0, all], or: [1, all], alternative: [1, 1] }[kinds[f]] ?? kinds[f];
      return has(f) && all > 0 ? chosen >= least && chosen <= most : chosen === 0;
    });
  const products = range(2 ** count)
    .map((bits) => (f) => (bits & (1 << f)) !== 0)
    .filter(isValid)
    .map((has) =>
      range(count)
        .filter(has)
        .map((f) => `f${f}`)
        .join(" "),
    );

  const uvlOf = (f, indent) => {
    const group = `${indent}  ${Array.isArray(kinds[f]) ? `[${kinds[f].join("..")}]` : kinds[f]}\n`;
    const below = childrenOf(f).map((child) => uvlOf(child, `${indent}    `));
    return `${indent}f${f}\n${below.length > 0 ? group : ""}${below.join("")}`;
  };
  const xmlOf = (f) => {
    const tag = childrenOf(f).length === 0 ? "feature" : ({ or: "or", alternative: "alt" }[kinds[f]] ?? "and");
    return `<${tag} name="f${f}" mandatory="${kinds[parents[f - 1]] !== "optional"}">${childrenOf(f).map(xmlOf).join("")}</${tag}>`;
  };
  const formula = `<${operator}><var>f${a}</var><not><var>f${b}</var></not></${operator}>`;
  return {
    products: products.sort(),
    uvl: `features\n${uvlOf(0, " ")}constraints\n f${a} ${{ imp: "=>", eq: "<=>", disj: "|" }[operator]} !f${b}`,
    xml: `<featureModel><struct>${xmlOf(0)}</struct><constraints><rule>${formula}</rule></constraints></featureModel>`,
  };
}

test.each([
  ["xml", NAMED_KINDS],
  ["uvl", fc.oneof(NAMED_KINDS, BOUNDS)],
])("a random tree in %s has the products that brute force finds", (format, kinds) => {
  let withSeveral = 0;
  const property = fc.property(anyTree(kinds).map(describeTree), ({ products, [format]: text }) => {
    if (products.length > 0) expect(productsOf(text)).toEqual(products);
    else expect(() => read(text)).toThrow("no row is possible");
    withSeveral += Number(products.length > 2);
  });
  fc.assert(property, { seed: 1, numRuns: 250 });
  expect(withSeveral).toBeGreaterThan(50);
});

const groupOf = (kind, count) =>
  `features\n R\n  ${kind}\n${range(count)
    .map((i) => `   f${i}\n`)
    .join("")}`;

test("every pair of bounds on a group of nine counts as the binomials say", () => {
  const binomials = [1, 9, 36, 84, 126, 126, 84, 36, 9, 1];
  for (const least of range(10)) {
    for (const most of range(11).slice(least)) {
      const expected = binomials.slice(least, most + 1).reduce((a, b) => a + b);
      expect(countValidRows(read(groupOf(`[${least}..${most > 9 ? "*" : most}]`, 9))).count).toBe(BigInt(expected));
    }
  }
});

test("the rule of an alternative group grows with its size, and not its square", () => {
  const model = read(groupOf("alternative", 1000));
  const parts = new Set(Object.values(model.definition.constraints));
  for (const part of parts) for (const inner of part.all ?? part.any ?? (part.not ? [part.not] : [])) parts.add(inner);
  expect(parts.size).toBeLessThan(10 * 1000);
  expect([isPossible(model, { f0: true, f999: true }), isPossible(model, { f999: true })]).toEqual([false, true]);
});

test("UVL has comments, quotes, attributes with rules, and several groups", () => {
  const text = `// a: b\nnamespace a.b\ninclude\n\tBoolean.*\nimports\n\nfeatures\n\t"R" {abstract, x {y [1, -2.5, 'a, }']}} /* c\n d */
\t\toptional\n\t\t\t"http://a b" {constraint B | C,\n z true}\n\t\t\tBoolean B {constraints [!(B & C), R]}\n
        \t[0..1]\n\t\t\tC\nconstraints\n\tB <=> "http://a b" & (C\n=> !R) | B\n\t!C | C => R`;
  expect(productsOf(text)).toEqual(["B R", "B R http://a b", "C R", "C R http://a b"]);
});

test("FeatureIDE's notes are passed over, and a long chain of pairs costs no depth", () => {
  const chain = `${"<disj><var>b</var>".repeat(1400)}<atmost1><var>a</var><var>c</var></atmost1>${"</disj>".repeat(1400)}`;
  const text = `\n<?xml version="1.0"?><extendedFeatureModel><properties/><struct><and name="R"><description>x</description>
    <feature name="a"><graphics/></feature><feature name="b"/><feature mandatory="true" name="c"><attribute name="w"/></feature></and></struct>
    <constraints><rule><description/><conj>${chain}</conj></rule></constraints><featureOrder><feature name="b"/></featureOrder></extendedFeatureModel>`;
  expect(productsOf(text)).toEqual(["R a b c", "R b c", "R c"]);
});

test("a sound model has no findings, and the tree's rules are named at their places", () => {
  const model = read("features\n R\n  mandatory\n   M\n  optional\n   P\n    alternative\n     a\n     b");
  expect([lintModel(model).passed, generate(model).warnings]).toEqual([true, []]);
  expect(whyImpossible(model, { a: true, b: true })).toEqual(["m:7:5: P has exactly 1 of a, b"]);
  expect(whyImpossible(model, { a: true, P: false })).toEqual(["m:8:6: a => P"]);
});

test("two rules that are cut short to the same text both hold", () => {
  const name = "x".repeat(200);
  const xml = `<featureModel><struct><and name="R"><and name="p"><alt name="${name}"><feature name="a"/><feature name="b"/></alt></and></and></struct></featureModel>`;
  expect(productsOf(xml)).toEqual(["R", "R a p x…", "R b p x…", "R p"].map((text) => text.replace("x…", name)));
});

const UVL = "features\n R\n  optional\n   A\n";
const xml = (struct, rule = "<var>R</var>") =>
  `<featureModel>\n<struct>${struct}</struct>\n<constraints><rule>${rule}</rule></constraints></featureModel>`;
const ROOT = '<feature name="R"/>';

test.each([
  [`imports\n a as b\n${UVL}`, "1:1: Swage does not read UVL's imports"],
  [`${UVL}   B cardinality [1..2]`, "5:6: Swage does not read UVL's feature cardinality"],
  [`${UVL}   Integer B`, "5:4: Swage does not read UVL's typed features, such as this Integer"],
  [`${UVL}constraints\n sum(Price) < 3`, "6:2: Swage does not read UVL's arithmetic and aggregates, such as sum()"],
  [`${UVL}constraints\n R => A.price > 3`, "6:7: Swage does not read UVL's arithmetic and comparisons, as in A.price"],
  [`${UVL}constraints\n A => Rr`, '6:7: unknown feature "Rr"; did you mean "R"?'],
  [`${UVL}constraints\n A R`, '6:4: expected an operator, or the end of the line, but found "R"'],
  [`${UVL}   "A"`, '5:4: the feature "A" is declared twice, first in line 4'],
  [`${UVL}   Big lamp`, '5:8: expected the end of the line, but found "lamp"'],
  [`${UVL}    B`, '5:5: expected mandatory, optional, or, alternative, or bounds like [1..2], but found "B"'],
  [`${UVL}   or`, '5:4: expected a feature, but found "or"; a group goes below a feature'],
  [`${UVL}  or`, "5:3: this group has no feature"],
  [`${UVL}  or\n     B\n    C`, "7:5: this line is indented unlike any above it"],
  [`${UVL}  [2..1]\n   B`, "5:3: the upper bound is below the lower one"],
  [`${UVL} S`, "5:2: a feature model has one root"],
  [`${UVL}   B {a 1`, '5:6: this "{" is never closed'],
  [`${UVL}   B {a constraint A}`, '5:6: the attribute "constraint" needs a comma before it'],
  ["features", "1:9: expected the root feature, indented, but the file ends"],
  [groupOf("[500..1000]", 2000), "3:3: the sizes of the groups times their bounds may add up to at most 500,000"],
  [
    `features\n${range(1200)
      .map((i) => `${" ".repeat(i + 1)}${i % 2 ? "or" : `f${i}`}\n`)
      .join("")}`,
    "1004:1004: features may be nested at most 500 deep",
  ],
  [xml(""), "1:1: no features"],
  [xml('<and name="R"><xor name="a"/></and>'), "2:23: expected <feature>, <and>, <or> or <alt>, but found <xor>"],
  [xml("<feature/>"), '2:9: <feature> needs the attribute "name"'],
  [xml(ROOT, "<var>S</var>"), '3:20: unknown feature "S"'],
  [xml(ROOT, "<imp><var>R</var></imp>"), "3:20: <imp> has 1 operands, but needs 2"],
  [xml(ROOT, "<xor/>"), "3:20: unknown formula <xor>"],
  [
    xml(ROOT, `${"<not>".repeat(1490)}<var>R</var>${"</not>".repeat(1490)}`),
    "3:14: rules may be nested at most 1000 deep",
  ],
  [
    xml(ROOT, "<not><conj><var>R</var><var>R</var></conj></not>"),
    " no row is possible, because of this rule:\n  m:3:14: !(R & R)",
  ],
])("a mistake is reported with its place: %#", (text, message) => {
  expect(() => read(text)).toThrow(`m:${message}`);
});
