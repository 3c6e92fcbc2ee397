import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { z as z4 } from "zod";
import { z as z3 } from "zod/v3";
import { fromJson, jsonSchema, Registry } from "./index.js";

test.each([
  ["Zod 4", z4],
  ["Zod 3", z3],
])("in %s, the schema of a custom type agrees with the reader on recursion, defaults and extra keys", (_, z) => {
  const Tree = z.object({
    size: z.number().default(1),
    children: z.array(z.lazy(() => Tree)),
    at: z.object({}).strict().optional(),
  });
  const registry = new Registry();
  registry.defineVariable("Tree", Tree);
  registry.defineVariable("Forest", z.array(Tree));
  const validate = new Ajv({ strict: false }).compile(jsonSchema({ registry }));
  const isRead = (document) => {
    try {
      return Boolean(fromJson(JSON.stringify(document), { registry }));
    } catch {
      return false;
    }
  };
  const trees = [
    [{ children: [{ children: [], size: 2 }], other: 1 }, true],
    [{ children: [{ children: [{ size: "2", children: [] }] }] }, false],
    [{ children: [{ "@type": "Integer" }] }, false],
    [{ children: [], at: { other: 1 } }, false],
  ];
  for (const [tree, isValid] of trees) {
    for (const document of [
      { "@type": "Tree", originalValue: tree },
      { "@type": "Forest", originalValue: [tree] },
    ])
      expect([validate(document), isRead(document)], JSON.stringify(document)).toEqual([isValid, isValid]);
  }
});
