import { generate } from "@swage/combinatorial-model";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAX_FILE_SIZE, ModelFileError, readModel } from "./index.js";

const HEAD = `[System]
Name: Shop
[Parameter]
pay (enum) : card, cash, crédit
n (int) : -3, 0, 2, 5
member (boolean) : TRUE, false
`;
const read = (text, options) => readModel(text, { fileName: "shop.acts", ...options });
const everyRow = ["card", "cash", "crédit"].flatMap((pay) =>
  [-3, 0, 2, 5].flatMap((n) => [true, false].map((member) => ({ pay, n, member }))),
);
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();
const allowedBy = (constraint) => sorted(generate(read(`${HEAD}[Constraint]\n${constraint}`, { strength: 3 })).rows);

test("values get their types, and layout is free", () => {
  const model = read(
    "-- note\n\n[system]\n[ Parameters ]\n  p0(INTEGER):+1,-0\n-- note\nos ( Enum ) : [linux], Mac OS\nb(Bool):true\n[Constraints]",
  );
  expect(model).toMatchObject({ parameters: { p0: [1, 0], os: ["linux", "Mac OS"], b: [true] }, strength: 2 });
});

describe("constraints", () => {
  test.each([
    ['(pay = "cash") => (member && n > 0)', ({ pay, n, member }) => pay !== "cash" || (member && n > 0)],
    ['(pay)!=("crédit")', ({ pay }) => pay !== "crédit"],
    ['"cash" == pay || member = FALSE && n <= -3', ({ pay, n, member }) => pay === "cash" || (!member && n <= -3)],
    ['member => n > 0 => pay = "card"', ({ pay, n, member }) => !member || n <= 0 || pay === "card"],
    ["! (member) || !!member && n >= 2", ({ n, member }) => !member || n >= 2],
    ["member != (n < 1)", ({ n, member }) => member !== n < 1],
    ["1 + n * 2 - 3 - 2 = 0", ({ n }) => n === 2],
    ["n / 2 = -1 || n % 3 = 2", ({ n }) => n !== 0],
    ["10 / n != 5", ({ n }) => n !== 0 && n !== 2],
    ["n-1 = - -1", ({ n }) => n === 2],
    ["n != 7", () => true],
    ["Rule 1: ~member || ~(pay != cash)", ({ pay, member }) => !member || pay === "cash"],
  ])("%s", (constraint, expected) => {
    expect(allowedBy(constraint)).toEqual(sorted(everyRow.filter(expected)));
  });

  test("random ones without brackets mean what they mean in JavaScript", () => {
    const joined = (operand, operators) =>
      fc
        .tuple(operand, fc.array(fc.tuple(fc.constantFrom(...operators), operand), { maxLength: 3 }))
        .map((parts) => parts.flat(2).join(" "));
    const number = joined(fc.constantFrom("n", "2", "-3", "(n - 1)"), ["+", "-", "*"]);
    const comparison = fc
      .tuple(number, fc.constantFrom("==", "!=", "<", "<=", ">", ">="), number)
      .map((parts) => parts.join(" "));
    const atom = fc.oneof(comparison, fc.constantFrom("member", "!member", 'pay == "cash"', 'pay != "card"'));
    const inner = joined(atom, ["&&", "||"]).map((text) => `!(${text})`);
    const property = fc.property(joined(fc.oneof(atom, inner), ["&&", "||"]), (constraint) => {
      const expected = everyRow.filter(new Function("{ pay, n, member }", `return ${constraint}`));
      if (expected.length > 0) expect(allowedBy(constraint)).toEqual(sorted(expected));
      else expect(() => allowedBy(constraint)).toThrow("no row is possible");
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("enums compare with each other, and with bare numbers", () => {
    const text = "[Parameter]\na (enum) : 1, 2, x\nb (enum) : x, 2, 1\n[Constraint]\na = b && a != 1";
    expect(sorted(generate(read(text)).rows)).toEqual(
      sorted([
        { a: "2", b: "2" },
        { a: "x", b: "x" },
      ]),
    );
  });

  test("a line of 600,000 characters is read", () => {
    const long = Array.from({ length: 25_000 }, (_, i) => `(n = ${i + 3} && member)`).join(" || ");
    expect(allowedBy(long)).toEqual(sorted(everyRow.filter(({ n, member }) => n === 5 && member)));
  });

  test("an int tested against an undeclared word is a warning for a listener, and otherwise an error", () => {
    const text = `${HEAD}[Constraint]\nn != minus && !(n = minus)`;
    const warnings = [];
    const { rows } = generate(read(text, { strength: 3, onWarning: ({ message }) => warnings.push(message) }));
    expect(rows).toHaveLength(everyRow.length);
    expect(warnings).toEqual(
      [6, 21].map(
        (column) => `shop.acts:8:${column}: "minus" is neither a parameter nor an integer, so "n" never equals it`,
      ),
    );
    expect(() => read(text)).toThrow(warnings[0]);
  });
});

test("a relation adds to the coverage, and one that adds nothing does no harm", () => {
  const { rows } = generate(read(`${HEAD}x (int) : 1, 2\n[Relation]\nR1 : (pay, n, member, 3)\nR2:(x,n,2)`));
  expect(new Set(rows.map(({ pay, n, member }) => `${pay}${n}${member}`)).size).toBe(24);
});

test("each invalid value meets each valid value, and no other invalid one", () => {
  const { rows, negativeRows } = generate(read("[Parameter]\nage (int) : 18, 65 ; -1, 200\nos (enum) : a, b ; none"));
  expect(rows.map(({ age, os }) => age + os).sort()).toEqual(["18a", "18b", "65a", "65b"]);
  expect(negativeRows.map(({ row }) => row.age + row.os).sort()).toEqual([
    "-1a",
    "-1b",
    "18none",
    "200a",
    "200b",
    "65none",
  ]);
});

test("the test set is kept and extended", () => {
  const text = `${HEAD}x (int) : 1 ; 9\n[Test Set]\nmember, pay, n, x\nFALSE, cash, *, *\ntrue, *, 5, 1\ntrue, crédit, 2, 9`;
  const { rows, negativeRows } = generate(read(text));
  expect(rows.slice(0, 2)).toMatchObject([
    { member: false, pay: "cash" },
    { member: true, n: 5 },
  ]);
  expect(negativeRows[0]).toEqual({ row: { member: true, pay: "crédit", n: 2, x: 9 }, expectedError: "x = 9" });
});

describe("files as people save them", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");

  test.each([
    ["UTF-8", Buffer.from(HEAD)],
    ["a byte order mark", Buffer.from(`\uFEFF${HEAD}`)],
    ["a byte order mark in a string", `\uFEFF${HEAD}`],
    ["UTF-16LE", utf16(`\uFEFF${HEAD}`)],
    ["UTF-16BE", utf16(`\uFEFF${HEAD}`).swap16()],
    ["UTF-16 without a mark", utf16(HEAD)],
    ["CRLF", HEAD.replaceAll("\n", "\r\n")],
    ["CR", HEAD.replaceAll("\n", "\r")],
    ["tabs and hard spaces", HEAD.replaceAll(" : ", "\t:\u00a0")],
    ["Ctrl-Z", `${HEAD}\x1a`],
  ])("%s", (_, content) => {
    expect(read(content).parameters).toEqual({
      pay: ["card", "cash", "crédit"],
      n: [-3, 0, 2, 5],
      member: [true, false],
    });
  });

  test("an accent that is saved apart from its letter still matches, and values stay as declared", () => {
    const text = `${"[Parameter]\ncafé (enum) : crédit, cash".normalize("NFD")}\n[Constraint]\ncafé = "crédit"`;
    expect(generate(read(text)).rows).toEqual([{ ["café".normalize("NFD")]: "crédit".normalize("NFD") }]);
  });

  test("a legacy code page is refused, not guessed", () => {
    expect(() => read(Buffer.from(HEAD, "latin1"))).toThrow(
      "shop.acts:4:28: these bytes are not UTF-8; save the file as UTF-8",
    );
  });

  test("a file beyond the limit is refused", () => {
    expect(() => read(new Uint8Array(MAX_FILE_SIZE + 1))).toThrow(
      "shop.acts: the file is larger than the limit of 32 MiB",
    );
  });
});

test.each([
  ["x (float) : 1", '7:4: unknown type "float"'],
  ["x : 1, 2", "7:1: expected a parameter like"],
  ["my name (int) : 1", '7:1: "my name" cannot be a name'],
  ["pay (int) : 1", '7:1: the parameter "pay" is declared twice'],
  ["x (int) : 1, 01", '7:14: the value "01" is listed twice'],
  ["x (int) : 1..5", '7:11: expected an integer, but found "1..5"'],
  ["x (int) : 99999999999999999999", "7:11: 99999999999999999999 is beyond the limit"],
  ["x (enum) : a,,b", "7:14: expected a value"],
  ["x (enum) : a; b; c", '7:18: a second ";"'],
  ["x (boolean) : yes, no", '7:15: expected true or false, but found "yes"'],
  ["[Constrain]", '7:1: unknown heading "[Constrain]"; did you mean "[Constraint]"?'],
  ["[System]\nx (int) : 1", '8:1: expected "Name: ..." or the next heading'],
  ["[Relation]\nR : pay, n, 2", "8:1: expected a relation like"],
  ["[Relation]\nR : (pay, n)", "8:11: a relation must end with its strength"],
  ["[Relation]\nR : (pya, n, 2)", '8:6: unknown parameter "pya"; did you mean "pay"?'],
  ["[Relation]\nR : (pay, n, 3)", "8:1: the strength must be a whole number from 1 to 2"],
  ["[Constraint]\n  membr", '8:3: unknown parameter "membr"; did you mean "member"?'],
  ["[Constraint]\nn > limit", '8:5: unknown parameter "limit"'],
  ["[Constraint]\nn = membr", '8:5: unknown parameter "membr"'],
  ['[Constraint]\npay = "cahs"', '8:8: "cahs" is not a value of "pay"; did you mean "cash"?'],
  ["[Constraint]\npay = cahs", '8:7: "cahs" is neither a parameter nor a value of "pay"; did you mean "cash"?'],
  [
    "[Constraint]\npay = “cash”",
    '8:7: expected a parameter or a value, but found "“"; text goes in plain double quotes',
  ],
  ['[Constraint]\npay = "cash', "8:7: this quote is never closed"],
  ['[Constraint]\npay < "cash"', '8:1: expected an int, but "pay" is an enum'],
  ["[Constraint]\npay = n", '8:5: cannot compare: "pay" is an enum, and "n" is an int'],
  ["[Constraint]\n! n = 2", '8:3: expected a condition, but "n" is an int; "!" binds tightest'],
  ["[Constraint]\nn + 1", '8:1: expected a condition, but "n + 1" is an int'],
  ["[Constraint]\n(member || n = 2", '8:17: expected ")" for the "(" in column 1, but the line ends'],
  ["[Constraint]\nmember &&", "8:10: expected a parameter or a value, but the line ends"],
  ["[Constraint]\nmember & n = 2", '8:8: expected an operator, but found "&"'],
  [
    "[Constraint]\n(member) (n = 2)",
    '8:10: expected an operator, but found "("; each constraint needs a line of its own',
  ],
  ["[Constraint]\nn * 9007199254740991 > 0", "8:1: n * 9007199254740991 can go beyond the limit"],
  [`[Constraint]\n${"(".repeat(100_000)}`, "8:151: a constraint may be nested at most 150 deep"],
  [
    "[Constraint]\nmember => n > 9\nn != 0\nmember",
    " no row is possible, because these 2 rules clash:\n  shop.acts:8:1: member => n > 9\n  shop.acts:10:1: member",
  ],
  ["[Test Set]\nn\n*\n0\n[Constraint]\nn != 0", "10:1: the seed n = 0 is ruled out by:\n  shop.acts:12:1: n != 0"],
  ["[Test Set]\nn, pay\n2", "9:1: expected 2 cells, as in line 8, but found 1"],
  ["[Test Set]\ncard, 2", "8:1: expected 3 cells, one for each parameter, but found 2"],
  ["[Test Set]\ncrad, 2, *", '8:1: "crad" is not a value of "pay"'],
  ["[Test Set]\npya, n", '8:1: unknown parameter "pya"'],
  ["[Test Set]\nn, n", '8:4: the column "n" is there twice'],
  ["[Test Set]\nn\n4", '9:1: "4" is not a value of "n"'],
  [
    "x (int) : 1 ; 2\ny (int) : 1 ; 2\n[Test Set]\nx, y\n2, 2",
    "11:1: a row may have one invalid value, but this has x = 2 and y = 2",
  ],
])("a mistake is reported with its place: %#", (rest, message) => {
  expect(() => read(HEAD + rest, { onWarning: () => {} })).toThrow(`shop.acts:${message}`);
});

test("a file that is no model, and a strength that does not fit, are reported", () => {
  expect(() => read("")).toThrow("shop.acts: the model has no parameter");
  expect(() => read(`OS: linux, mac\n${HEAD}`)).toThrow("shop.acts:1:1: expected [System] or [Parameter]");
  expect(() => read(HEAD, { strength: 4 })).toThrow("shop.acts: the strength must be a whole number from 1 to 3");
});

test("brackets at the limit of depth are read", () => {
  const deep = `${'(n = 0 => n = 2 || pay = "cash" && member = '.repeat(150)}member${")".repeat(150)}`;
  expect(allowedBy(deep).length).toBeGreaterThanOrEqual(18);
});

test("a damaged file gives a model or a ModelFileError, and nothing else", () => {
  const sound = `${HEAD}x (int) : 1 ; 2\n[Relation]\nR : (pay, n, x, 3)\n[Constraint]\n(pay = "cash") => !member && n / x > 0\n[Test Set]\nn, x\n2, *\n`;
  const damage = fc.tuple(
    fc.nat(sound.length),
    fc.nat(4),
    fc.string({ unit: fc.constantFrom(...'()[]",;:=!-*/&|\n 0nx'), maxLength: 3 }),
  );
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(fc.array(damage, { minLength: 1, maxLength: 2 }), (edits) => {
    const text = edits.reduce(
      (before, [at, cut, insert]) => before.slice(0, at) + insert + before.slice(at + cut),
      sound,
    );
    try {
      generate(read(text));
      outcomes.read++;
    } catch (error) {
      expect(error).toBeInstanceOf(ModelFileError);
      outcomes.refused++;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(100);
});
