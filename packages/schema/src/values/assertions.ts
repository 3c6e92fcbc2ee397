// The keywords that judge a value by itself, without its members.
import { fullFormats } from "ajv-formats/dist/formats.js";
import { isRecord, type Keyword, keywordsOf, regExpOf, type Schema } from "../sources/schema.js";

type Assertion = (value: unknown, schema: Required<Schema>) => boolean;

const ofNumbers =
  (holds: (value: number, schema: Required<Schema>) => boolean): Assertion =>
  (value, schema) =>
    typeof value !== "number" || holds(value, schema);
const ofStrings =
  (holds: (value: string, schema: Required<Schema>) => boolean): Assertion =>
  (value, schema) =>
    typeof value !== "string" || holds(value, schema);

export const ASSERTIONS: ReadonlyMap<Keyword, Assertion> = new Map<Keyword, Assertion>([
  ["type", (value, { type }) => typesOf(value).some((own) => type.includes(own))],
  ["enum", (value, schema) => schema.enum.some((allowed) => isSame(allowed, value))],
  ["const", (value, schema) => isSame(schema.const, value)],
  ["minimum", ofNumbers((value, { minimum }) => value >= minimum)],
  ["maximum", ofNumbers((value, { maximum }) => value <= maximum)],
  ["exclusiveMinimum", ofNumbers((value, { exclusiveMinimum }) => value > exclusiveMinimum)],
  ["exclusiveMaximum", ofNumbers((value, { exclusiveMaximum }) => value < exclusiveMaximum)],
  ["multipleOf", ofNumbers((value, { multipleOf }) => Number.isInteger(value / multipleOf))],
  ["minLength", ofStrings((value, { minLength }) => [...value].length >= minLength)],
  ["maxLength", ofStrings((value, { maxLength }) => [...value].length <= maxLength)],
  ["pattern", ofStrings((value, { pattern }) => regExpOf(pattern).test(value))],
  ["format", (value, { format }) => fitsFormat(value, format)],
]);

/** Whether a value keeps those of a schema's keywords that are among the assertions. */
export function passesAssertions(value: unknown, schema: Schema): boolean {
  return keywordsOf(schema).every((keyword) => ASSERTIONS.get(keyword)?.(value, schema as Required<Schema>) ?? true);
}

/** The names that JSON Schema has for the type of a value. One such as a date has none. */
export function typesOf(value: unknown): string[] {
  if (value === null) return ["null"];
  if (Array.isArray(value)) return ["array"];
  if (typeof value === "object") return isRecord(value) ? ["object"] : [];
  return Number.isInteger(value) ? ["number", "integer"] : [typeof value];
}

export function isSame(a: unknown, b: unknown): boolean {
  const areAlike = (Array.isArray(a) && Array.isArray(b)) || (isRecord(a) && isRecord(b));
  if (!areAlike) return a === b || Object.is(a, b);
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, member]) => Object.hasOwn(b, key) && isSame(member, Object(b)[key]))
  );
}

/** Whether some values fail the format. One that nobody knows, or that is only a hint, takes all. */
export function isCheckedFormat(name: string): boolean {
  return Object.hasOwn(fullFormats, name) && !["password", "binary", "float", "double"].includes(name);
}

export function isKnownFormat(name: string): boolean {
  return Object.hasOwn(fullFormats, name);
}

function fitsFormat(value: unknown, name: string): boolean {
  if (!isCheckedFormat(name)) return true;
  const format = fullFormats[name as keyof typeof fullFormats];
  const { type = "string", validate = format } = typeof format === "object" && "validate" in format ? format : {};
  if (typeof value !== type) return true;
  return typeof validate === "function"
    ? validate(value as never) === true
    : new RegExp(validate as RegExp).test(String(value));
}
