import type { ZodRawShape, ZodType } from "zod";
import { loadZod } from "#libraries";

export type JsonValue = string | number | boolean | null;

/** One of the keys but `parameter`, `then` and `else` says what kind of rule it is. */
export interface JsonRule {
  readonly all?: readonly JsonRule[];
  readonly any?: readonly JsonRule[];
  readonly not?: JsonRule;
  readonly if?: JsonRule;
  readonly then?: JsonRule;
  readonly else?: JsonRule;
  readonly parameter?: string;
  readonly equals?: JsonValue;
  readonly in?: readonly JsonValue[];
  readonly equalsParameter?: string;
  readonly lessThan?: number;
  readonly atMost?: number;
  readonly greaterThan?: number;
  readonly atLeast?: number;
}

interface JsonGroups {
  readonly seeds?: readonly { readonly combination: Record<string, JsonValue> }[];
  readonly strengthGroups?: readonly { readonly parameters: readonly string[] }[];
  readonly strength?: number;
}

/** A model's definition as JSON. It has the keys of the definition in code. */
export interface JsonModel extends JsonGroups {
  readonly $schema?: string;
  readonly version?: 1;
  readonly parameters: Record<string, readonly (JsonValue | { readonly value: JsonValue; readonly weight: number })[]>;
  readonly conditions?: Record<string, JsonRule>;
  readonly auxiliary?: string[];
  readonly baseChoices?: Record<string, readonly JsonValue[]>;
  readonly constraints?: readonly JsonRule[] | Record<string, JsonRule>;
  readonly errors?: Record<string, JsonRule | (JsonGroups & { readonly when: JsonRule })>;
}

let schema: ZodType<JsonModel> | undefined;

/** What a JSON model must look like. */
export function modelSchema(): ZodType<JsonModel> {
  schema ??= defineSchema();
  return schema;
}

function defineSchema(): ZodType<JsonModel> {
  const z = loadZod();
  const value = z
    .union([z.string(), z.number(), z.boolean(), z.null()], "expected a string, a number, true, false or null")
    .meta({ id: "value" });
  const count = z.int().min(0);
  // What stands in `meta` goes into model.schema.json. The reader leaves it to `defineModel`, which words it better.
  const positive = count.meta({ minimum: 1 });
  const named = (member: ZodType): ZodType => z.record(z.string(), member).meta({ not: { required: ["not"] } });
  const test = <Shape extends ZodRawShape>(shape: Shape): ZodType =>
    z.strictObject({ parameter: z.string(), ...shape });

  const rule: ZodType = z
    .lazy(() =>
      z.union([
        z.strictObject({ all: z.array(rule) }),
        z.strictObject({ any: z.array(rule) }),
        z.strictObject({ not: rule }),
        // biome-ignore lint/suspicious/noThenProperty: it is a key of the format, and never holds a function
        z.strictObject({ if: rule, then: rule, else: rule.optional() }),
        test({ equals: value }),
        test({ in: z.array(value) }),
        test({ equalsParameter: z.string() }),
        ...["lessThan", "atMost", "greaterThan", "atLeast"].map((key) => test({ [key]: z.number() })),
      ]),
    )
    .meta({ id: "rule" });

  const groups = {
    strength: count.optional(),
    seeds: z
      .array(
        z.strictObject({
          combination: z.record(z.string(), value),
          mode: z.enum(["non-exclusive", "exclusive"]).optional(),
          priority: z.number().min(0).optional(),
        }),
      )
      .optional(),
    strengthGroups: z
      .array(z.strictObject({ parameters: z.array(z.string()).min(1), strength: positive.optional() }))
      .optional(),
  };

  return z
    .strictObject({
      $schema: z.string().optional(),
      version: z.literal(1, "this version of Swage reads models of version 1").optional(),
      parameters: z
        .record(
          z.string(),
          z
            .array(z.union([value, z.strictObject({ value, weight: z.number().min(0) })]))
            .min(1)
            .meta({ uniqueItems: true }),
        )
        .meta({ minProperties: 1 }),
      conditions: z.record(z.string(), rule).optional(),
      auxiliary: z.array(z.string()).optional(),
      baseChoices: z.record(z.string(), z.array(value).min(1)).optional(),
      constraints: z.union([z.array(rule), named(rule)]).optional(),
      errors: named(
        z.union([rule, z.strictObject({ when: rule, errorStrength: positive.optional(), ...groups })]),
      ).optional(),
      negativeStrength: count.optional(),
      ...groups,
    })
    .meta({ title: "Swage model" }) as unknown as ZodType<JsonModel>;
}

/** Every key that a model can have, at any depth. */
export const KEYS: readonly string[] = [
  ...[
    "version",
    "parameters",
    "conditions",
    "auxiliary",
    "baseChoices",
    "constraints",
    "errors",
    "strength",
    "negativeStrength",
    "seeds",
    "strengthGroups",
    "value",
    "weight",
  ],
  ...["combination", "mode", "priority", "when", "errorStrength", "all", "any", "not", "if", "then", "else"],
  ...["parameter", "equals", "in", "equalsParameter", "lessThan", "atMost", "greaterThan", "atLeast"],
];
