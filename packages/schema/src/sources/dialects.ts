// The keywords of JSON Schema, and the older ways to write them.
import { isRecord, regExpOf } from "./schema.js";

type Requirement = readonly [text: string, isMet: (value: unknown) => boolean];

const TYPES = ["null", "boolean", "integer", "number", "string", "array", "object"];

const isNames = (value: unknown): boolean => Array.isArray(value) && value.every((name) => typeof name === "string");
const ANYTHING: Requirement = ["", () => true];
const NUMBER: Requirement = ["a number", Number.isFinite];
const COUNT: Requirement = ["a whole number of at least 0", (value) => Number.isInteger(value) && Number(value) >= 0];
const TEXT: Requirement = ["a text", (value) => typeof value === "string"];
const FLAG: Requirement = ["true or false", (value) => typeof value === "boolean"];

/** The keywords that hold no schema, with what each must hold. */
export const PLAIN_KEYWORDS: ReadonlyMap<string, Requirement> = new Map<string, Requirement>([
  ["type", [`some of ${TYPES.join(", ")}`, (value) => (value as string[]).every((type) => TYPES.includes(type))]],
  ["enum", ["a list of values", (value) => Array.isArray(value) && value.length > 0]],
  ["multipleOf", ["a number above 0", (value) => Number.isFinite(value) && Number(value) > 0]],
  ["pattern", ["a regular expression", isPattern]],
  ["required", ["a list of names", isNames]],
  ["dependentRequired", ["lists of names", (value) => isRecord(value) && Object.values(value).every(isNames)]],
  ...["const", "default", "examples"].map((keyword) => [keyword, ANYTHING] as const),
  ...["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"].map((keyword) => [keyword, NUMBER] as const),
  ...["Length", "Items", "Properties", "Contains"]
    .flatMap((noun) => [`min${noun}`, `max${noun}`])
    .map((keyword) => [keyword, COUNT] as const),
  ...["format", "formatName", "nativeType"].map((keyword) => [keyword, TEXT] as const),
  ...["uniqueItems", "isRefined"].map((keyword) => [keyword, FLAG] as const),
]);

export const ONE_SCHEMA: readonly string[] = [
  ...["items", "contains", "unevaluatedItems", "additionalProperties", "unevaluatedProperties", "propertyNames"],
  ...["not", "if", "then", "else"],
];
export const LIST_OF_SCHEMAS: readonly string[] = ["prefixItems", "allOf", "anyOf", "oneOf"];
export const SCHEMAS_BY_NAME: readonly string[] = [
  "properties",
  "patternProperties",
  "dependencies",
  "dependentSchemas",
];

/** They mean nothing in a document of draft 7 or before. */
export const NEWER_KEYWORDS: readonly string[] = [
  ...["prefixItems", "dependentRequired", "dependentSchemas", "unevaluatedItems", "unevaluatedProperties"],
  ...["minContains", "maxContains"],
];

/** They bear on a value, but give no values and no error. */
export const UNMODELLED_KEYWORDS: readonly string[] = [
  ...["minContains", "maxContains", "unevaluatedItems", "contentEncoding", "contentMediaType", "contentSchema"],
];

export function isPattern(value: unknown): boolean {
  try {
    return typeof value === "string" && Boolean(regExpOf(value));
  } catch {
    return false;
  }
}

/**
 * The keywords of a schema as 2020-12 has them, each with the key under which it was written. That undoes the tuples of
 * draft 7, the exclusive bounds of draft 4, and the `nullable` of OpenAPI 3.0.
 */
export function modernKeywordsOf(schema: Record<string, unknown>): Map<string, { key: string; value: unknown }> {
  const keywords = new Map(Object.entries(schema).map(([key, value]) => [key, { key, value }]));
  const move = (from: string, to: string): void => {
    const entry = keywords.get(from);
    keywords.delete(from);
    if (entry) keywords.set(to, entry);
  };
  if (Array.isArray(schema.items)) {
    move("items", "prefixItems");
    move("additionalItems", "items");
  }
  for (const [exclusive, bound] of [
    ["exclusiveMinimum", "minimum"],
    ["exclusiveMaximum", "maximum"],
  ]) {
    if (typeof schema[exclusive] === "boolean") keywords.delete(exclusive);
    if (schema[exclusive] === true) move(bound, exclusive);
  }
  if (schema.type !== undefined)
    keywords.set("type", {
      key: "type",
      value: [...new Set([schema.type, schema.nullable === true ? "null" : []].flat())],
    });
  // Draft 3 marks a property itself as required, which later drafts pass over.
  if (typeof schema.required === "boolean") keywords.delete("required");
  const examples = [
    ...(Array.isArray(schema.examples) ? schema.examples : []),
    ...("example" in schema ? [schema.example] : []),
  ];
  keywords.set("examples", { key: "examples", value: examples.length > 0 ? examples : undefined });
  return keywords;
}
