// The values that are worth trying under some limits, and those that may break one keyword. Others judge them.
import type { Keyword, Schema } from "../sources/schema.js";
import { isSame } from "./assertions.js";
import type { Limits } from "./limits.js";
import { numbersAfter, numbersAgainst, numbersFor } from "./numbers.js";
import { stringsAfter, stringsAgainst, stringsFor } from "./strings.js";

/** The types that keywords speak of, for a schema that names none. */
const IMPLIED_TYPES: readonly (readonly [type: string, keywords: RegExp])[] = [
  ["object", /[pP]roperties$|^(required|propertyNames|dependen)/],
  ["array", /[iI]tems$|^contains$/],
  ["string", /Length$|^(pattern|format)$/],
  ["number", /imum$|^multipleOf$/],
];

/** Of the types that Zod has and JSON does not. */
const NATIVE_VALUES: ReadonlyMap<string, () => unknown[]> = new Map<string, () => unknown[]>([
  ["date", () => [new Date("2024-02-29T23:59:59Z"), new Date(0), new Date("2100-01-01T00:00:00Z")]],
  ["bigint", () => [0n, 1n, -1n, 2n ** 64n]],
  ["map", () => [new Map()]],
  ["set", () => [new Set()]],
  ["nan", () => [Number.NaN]],
  ["undefined", () => [undefined]],
  ["void", () => [undefined]],
]);

/** The types that all the schemas allow. If they name none, those that their keywords imply. */
export function typesFor({ schemas, merged }: Limits): string[] {
  const lists = schemas.flatMap(({ type }) => (type ? [type] : []));
  if (lists.length === 0)
    return IMPLIED_TYPES.filter(([, keywords]) => Object.keys(merged).some((keyword) => keywords.test(keyword))).map(
      ([type]) => type,
    );
  const isAllowed = (type: string): boolean =>
    lists.every((list) => list.includes(type) || (type === "integer" && list.includes("number")));
  return [...new Set(lists.flat())].filter(isAllowed);
}

/** The values that are listed, where the schemas allow no others. */
export function listedValues({ merged, allows }: Limits): unknown[] | undefined {
  if (merged.nativeType !== undefined) return NATIVE_VALUES.get(merged.nativeType)?.() ?? [];
  return ("const" in merged ? [merged.const] : merged.enum)?.filter(allows);
}

/** The values other than objects and arrays that are worth trying. */
export function scalarsFor(limits: Limits): unknown[] {
  const { merged, allows } = limits;
  const types = typesFor(limits);
  // Where anything goes, a few stand for all. A union has its values in its branches.
  if (types.length === 0) return merged.anyOf || merged.oneOf || merged.type ? [] : ["text", 1, null];
  const byType: Record<string, () => unknown[]> = {
    null: () => [null],
    boolean: () => [false, true],
    integer: () => numbersFor(limits, true),
    number: () => numbersFor(limits, false),
    string: () => stringsFor(limits),
  };
  const usual = typeof merged.default === "number" ? [merged.default] : [];
  return [...types.flatMap((type) => byType[type]?.() ?? []), ...usual].filter(allows);
}

/** @param valid Some values that keep all the limits. */
export function* valuesAgainst(
  keyword: Keyword,
  schema: Schema,
  limits: Limits,
  valid: readonly unknown[],
): Generator<unknown> {
  const numbers = valid.filter((value) => typeof value === "number");
  const strings = valid.filter((value) => typeof value === "string");
  const types = typesFor(limits);
  const isInteger = types.includes("integer") && !types.includes("number");
  if (keyword === "type")
    yield* [...(isInteger ? numbers.map((number) => number + 0.5) : []), "text", 1, true, null, [], {}];
  else if (/imum$|^multipleOf$/.test(keyword)) yield* numbersAgainst(keyword, schema, limits, isInteger, numbers);
  else if (/Length$|^pattern$/.test(keyword)) yield* stringsAgainst(keyword, schema, limits, strings);
  else {
    if (numbers.length > 0) yield* numbersAgainst(keyword, schema, limits, isInteger, numbers);
    if (strings.length > 0) yield* stringsAgainst(keyword, schema, limits, strings);
    yield* [...valid, false, true, "text", 1, null];
  }
}

/** Up to `count` different values that keep the limits, for a list whose items must differ. `value` is the first. */
export function valuesLike(value: unknown, count: number, limits: Limits): unknown[] {
  const values = [value];
  const more =
    listedValues(limits) ??
    (typeof value === "string"
      ? stringsAfter(value, count, limits)
      : typeof value === "number"
        ? numbersAfter(value, count, limits)
        : scalarsFor(limits));
  for (const other of more) {
    if (values.length >= count) break;
    if (limits.allows(other) && !values.some((known) => isSame(known, other))) values.push(other);
  }
  return values;
}
