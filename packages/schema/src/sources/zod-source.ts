import { ModelError } from "@swage/combinatorial-model";
import { type $ZodType, toJSONSchema } from "zod/v4/core";
import { ignoreOverride, zodToJsonSchema } from "zod-to-json-schema";
import { readDocument } from "./read-document.js";
import type { Schema, Source, Warn } from "./schema.js";

/** What is used of a schema of Zod 3 or 4. */
interface ZodSchema {
  readonly _zod?: unknown;
  safeParse(value: unknown): {
    readonly error?: { readonly issues: readonly { path: PropertyKey[]; message: string }[] };
  };
}

/** The types whose values JSON does not have. */
const NATIVE_TYPES = [
  "bigint",
  "custom",
  "date",
  "file",
  "function",
  "map",
  "nan",
  "promise",
  "set",
  "symbol",
  "undefined",
  "void",
];

export function isZod(schema: unknown): schema is ZodSchema {
  return typeof Object(schema).safeParse === "function";
}

/** What a Zod schema takes as input, judged by that schema itself. */
export function zodSource(schema: ZodSchema, warn: Warn): Source {
  const { root } = readDocument(schema._zod ? fromZod4(schema as unknown as $ZodType) : fromZod3(schema), {}, warn);
  const issuesOf = (value: unknown): string[] => {
    try {
      const issues = schema.safeParse(value).error?.issues ?? [];
      return issues.map(({ path, message }) => `${path.map(String).join(".") || "the value"}: ${message}`);
    } catch (cause) {
      const { message } = Object(cause);
      if (/synchronous parse/i.test(message))
        throw new ModelError([], "the schema has an asynchronous check, but values are checked at once; leave it out", {
          cause,
        });
      // Such as a transform that cannot do with the value.
      return [`the schema threw ${message ?? cause}`];
    }
  };
  return { root, isApproximate: true, issuesOf };
}

function fromZod4(schema: $ZodType): unknown {
  return toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      const { type, checks = [] } = zodSchema._zod.def;
      if (NATIVE_TYPES.includes(type)) replace(jsonSchema, { nativeType: type });
      useOwnFormat(jsonSchema);
      if (checks.some(({ _zod }) => _zod.def.check === "custom")) jsonSchema.isRefined = true;
    },
  });
}

function fromZod3(schema: ZodSchema): unknown {
  return zodToJsonSchema(schema as never, {
    pipeStrategy: "input",
    removeAdditionalStrategy: "strict",
    override(definition) {
      const type = String(Object(definition).typeName).replace(/^Zod/, "").toLowerCase();
      return NATIVE_TYPES.includes(type) ? { nativeType: type, title: type } : ignoreOverride;
    },
    postProcess: (converted, definition) =>
      converted && Object(definition).effect?.type === "refinement" ? { ...converted, isRefined: true } : converted,
  });
}

/** Where Zod gives a pattern, that is all that its format means, whatever JSON Schema says of the name. */
function useOwnFormat(schema: Record<string, unknown>): void {
  const { format, pattern, allOf } = schema;
  delete schema.contentEncoding;
  if (typeof format !== "string" || (pattern ?? allOf) === undefined) return;
  delete schema.format;
  if (!/_with$|case$|^includes$/.test(format)) schema.formatName = format;
}

function replace(schema: Record<string, unknown>, content: Schema): void {
  for (const key of Object.keys(schema)) delete schema[key];
  Object.assign(schema, content);
}
