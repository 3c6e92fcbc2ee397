import { expect, test } from "vitest";
import { defineModel, isPossible, ModelError, weighted } from "./index.js";
import { didYouMean } from "./messages/index.js";

const parameters = { os: ["linux", "macos"], browser: ["chrome", "safari"], items: [0, 1] };

function faultOf(definition) {
  try {
    defineModel({ parameters, ...definition });
  } catch (error) {
    expect(error).toBeInstanceOf(ModelError);
    return error;
  }
  throw new Error("the model was accepted");
}

test("a model that allows no row names just the rules that clash", () => {
  const fault = faultOf({
    constraints: {
      safariOnMac: ({ os, browser }) => browser !== "safari" || os === "macos",
      someItems: ({ items }) => items > 0,
      onlySafari: ({ browser }) => browser === "safari",
      "no Macs": { not: ({ os }) => os === "macos" },
    },
  });
  expect(fault.message.split("\n")).toEqual([
    "no row is possible, because these 3 rules clash:",
    '  constraints.safariOnMac: ({ os, browser }) => browser !== "safari" || os === "macos"',
    '  constraints.onlySafari: ({ browser }) => browser === "safari"',
    '  constraints["no Macs"]',
  ]);
});

test("a predicate that throws is named, with its values and its error", () => {
  const thrown = new TypeError("boom");
  const throwsOnMac = ({ os }) => {
    if (os === "macos") throw thrown;
    return true;
  };
  const fault = faultOf({ constraints: [() => true, throwsOnMac] });
  expect(fault.message).toBe('constraints[1]: the predicate threw TypeError: boom for os = "macos"');
  expect([fault.path, fault.cause]).toEqual([["constraints", 1], thrown]);
});

let calls = 0;
const cyclic = { not: undefined };
cyclic.not = cyclic;
const digits = Object.fromEntries([..."abcdefg"].map((name) => [name, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]]));
const swallowing = (row) => {
  try {
    return row.itmes > 0;
  } catch {
    return true;
  }
};

test.each([
  [{ constraint: [] }, 'unknown key "constraint"; did you mean "constraints"?'],
  [{ constraints: { not: () => true } }, 'constraints: { not: … } is ambiguous here, since "not" would be the name'],
  [{ constraints: { any: [] } }, "write [{ any: … }]"],
  [{ errors: { not: () => true } }, "write { name: { not: … } }"],
  [{ parameters: {} }, "parameters: a model needs at least one parameter"],
  [{ parameters: [["a"]] }, 'parameters: expected an object, but got [["a"]]'],
  [{ parameters: { os: [] } }, "parameters.os: a parameter needs at least one value"],
  [{ parameters: { os: "linux" } }, 'parameters.os: expected an array, but got "linux"'],
  [{ parameters: { os: ["a", weighted("a", 2)] } }, 'parameters.os: the value "a" is listed twice'],
  [{ parameters: { os: [weighted("a", -1)] } }, "parameters.os[0]: the weight must be a finite number of at least 0"],
  [{ strength: 4 }, "strength: the strength must be a whole number from 1 to 3, the number of parameters, but is 4"],
  [{ strength: 0 }, "from 1 to 3, the number of parameters, but is 0"],
  [{ strength: "2" }, 'but is "2"'],
  [{ negativeStrength: 1.5 }, "negativeStrength: the strength must be a whole number from 0 to 3"],
  [{ constraints: () => true }, "constraints: expected an object, but got () => true"],
  [{ constraints: new Map([["a", () => false]]) }, "constraints: expected an object, but got Map"],
  [{ constraints: ["os = linux"] }, "constraints[0]: expected a predicate, { all: [] }, { any: [] } or { not }"],
  [{ constraints: [{ all: [], any: [] }] }, "constraints[0]: expected a predicate"],
  [{ constraints: [cyclic] }, "constraints[0]: rules may be nested at most 1000 deep"],
  [{ constraints: [() => false] }, "no row is possible, because of this rule:\n  constraints[0]: () => false"],
  [
    { constraints: [({ browsr }) => !browsr] },
    'the predicate reads the unknown parameter "browsr"; did you mean "browser"?',
  ],
  [{ constraints: [swallowing] }, 'unknown parameter "itmes"; did you mean "items"?'],
  [{ constraints: [(row) => Reflect.set(row, "os", "linux")] }, 'the predicate assigns to "os"'],
  [{ constraints: [({ items }) => items] }, "the predicate must return true or false, but gave 0 for items = 0"],
  [{ constraints: [async ({ nothing }) => nothing] }, "the predicate returned a promise, but must be synchronous"],
  [{ constraints: [(row) => row[calls++ % 2 ? "os" : "items"] === 0] }, "it must depend on nothing but the row"],
  [
    { parameters: digits, constraints: [(r) => r.a + r.b + r.c + r.d + r.e + r.f + r.g > 3] },
    "more than 2,000,000 combinations",
  ],
  [
    { errors: { always: () => true } },
    "no row that is free of errors is possible, because of this rule:\n  errors.always",
  ],
  [{ errors: [() => false] }, "errors: expected an object"],
  [{ errors: { e: { when: () => false, seed: [] } } }, 'errors.e: unknown key "seed"; did you mean "seeds"?'],
  [{ errors: { e: { when: () => false, strength: 9 } } }, "errors.e.strength: the strength must be"],
  [{ seeds: [{ os: "linux" }] }, 'seeds[0]: unknown key "os"; the keys are combination, mode, priority'],
  [{ seeds: [{ combination: { OS: "linux" } }] }, 'seeds[0].combination: unknown parameter "OS"; did you mean "os"?'],
  [{ seeds: [{ combination: { os: "linx" } }] }, '"linx" is not a value of "os"; did you mean "linux"?'],
  [{ seeds: [{ combination: { items: "1" } }] }, '"1" is not a value of "items"; its values are [0,1]'],
  [{ seeds: [{ combination: {}, mode: "alone" }] }, 'seeds[0]: the mode must be "non-exclusive" or "exclusive"'],
  [{ seeds: [{ combination: {}, priority: -1 }] }, "seeds[0]: the priority must be a finite number"],
  [
    {
      constraints: [() => true, ({ items }) => items > 0],
      seeds: [{ combination: {} }, { combination: { os: "linux", items: 0 } }],
    },
    'seeds[1]: the seed os = "linux" and items = 0 is ruled out by:\n  constraints[1]: ({ items }) => items > 0',
  ],
  [
    { errors: { empty: ({ items }) => items === 0 }, seeds: [{ combination: { items: 0 } }] },
    "belongs in that error's seeds) by:\n  errors.empty",
  ],
  [
    { errors: { empty: { when: ({ items }) => items === 0, seeds: [{ combination: { items: 1 } }] } } },
    "errors.empty.seeds[0]: the seed items = 1 cannot make the error that it is listed under",
  ],
  [
    { strengthGroups: [{ parameters: ["os", "item"] }] },
    'strengthGroups[0]: unknown parameter "item"; did you mean "items"?',
  ],
  [{ strengthGroups: [{ parameters: ["os", "os"] }] }, 'the parameter "os" is listed twice'],
  [{ strengthGroups: [{ parameters: [] }] }, "a strength group needs at least one parameter"],
  [
    { strengthGroups: [{ parameters: ["os", "items"], strength: 3 }] },
    "strengthGroups[0]: the strength must be a whole number from 1 to 2",
  ],
])("a faulty definition names the culprit: %#", (definition, message) => {
  expect(faultOf(definition).message).toContain(message);
});

test("a model shows its parameters, and does not follow later changes to them", () => {
  const os = ["linux", weighted("macos", 2)];
  const model = defineModel({ parameters: { os }, errors: { never: () => false } });
  os.push("windows");
  expect(model.definition.parameters.os).toHaveLength(2);
  expect(model).toMatchObject({ parameters: { os: ["linux", "macos"] }, strength: 1, errorNames: ["never"] });
});

test("only a close name is suggested", () => {
  expect(didYouMean("Plna", ["Plate", "Plan"])).toBe('; did you mean "Plan"?');
  expect([didYouMean("colour", ["size"]), didYouMean("x", ["y"]), didYouMean("a", [])]).toEqual(["", "", ""]);
});

test("a predicate that is far past the limit is refused early, and a long one within it is read whole", () => {
  const parameters = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`p${i}`, [0, 1, 2, 3]]));
  let calls = 0;
  const sumOf = (row, count) => {
    calls++;
    return Array.from({ length: count }, (_, i) => row[`p${i}`]).reduce((a, b) => a + b);
  };
  expect(() => defineModel({ parameters, constraints: [(row) => sumOf(row, 30) < 40] })).toThrow("more than 2,000,000");
  expect(calls).toBeLessThan(25_000);

  const model = defineModel({ parameters, constraints: [(row) => sumOf(row, 8) === 23] });
  const threes = { p0: 3, p1: 3, p2: 3, p3: 3, p4: 3, p5: 3, p6: 3 };
  expect([0, 1, 2, 3].map((p7) => isPossible(model, { ...threes, p7 }))).toEqual([false, false, true, false]);
});
