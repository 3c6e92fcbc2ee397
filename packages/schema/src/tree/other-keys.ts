import { keywordsOf, type Schema } from "../sources/schema.js";
import { ASSERTIONS } from "../values/assertions.js";
import { listedValues, scalarsFor, valuesAgainst, valuesLike } from "../values/candidates.js";
import { limitsOf } from "../values/limits.js";
import { expand } from "./applied.js";
import { newPlace } from "./place.js";

/** The name of a member that the schema does not name, and the most such members that are made to reach a bound. */
const OTHER_KEY = "other";
const MAX_OTHER_KEYS = 20;

/** Keys that no schema names: one for each pattern, as many as any other that are needed, and one that is not allowed. */
export function otherKeysFor(schemas: readonly Schema[], named: ReadonlySet<string>): string[] {
  const nameSchemas = schemas.flatMap(({ propertyNames }) =>
    propertyNames ? expand([{ schema: propertyNames, branch: undefined, trail: [] }], newPlace(undefined)) : [],
  );
  const names = nameSchemas.filter(({ branch }) => !branch).map(({ schema }) => schema);
  const keysFor = (count: number, pattern?: string): unknown[] => {
    const limits = limitsOf([
      { type: ["string"], default: OTHER_KEY, ...(pattern !== undefined && { pattern }) },
      ...names,
    ]);
    const [first] = listedValues(limits) ?? scalarsFor(limits);
    return first === undefined
      ? []
      : valuesLike(first, count + named.size, limits)
          .filter((key) => !named.has(key as string))
          .slice(0, count);
  };
  const {
    additionalProperties,
    unevaluatedProperties,
    minProperties = 0,
    maxProperties = -1,
  } = limitsOf(schemas).merged;
  const needed = Math.min(MAX_OTHER_KEYS, Math.max(minProperties, maxProperties + 1) - named.size);
  const patterns = schemas.flatMap(({ patternProperties = {} }) => Object.keys(patternProperties));
  const isOpen =
    additionalProperties ?? unevaluatedProperties ?? names[0] ?? (named.size + patterns.length === 0 || undefined);
  const limits = limitsOf([{ type: ["string"] }, ...names]);
  const breaking = names.flatMap((schema) =>
    keywordsOf(schema).flatMap((keyword) =>
      keyword === "type" || !ASSERTIONS.has(keyword) ? [] : [...valuesAgainst(keyword, schema, limits, [OTHER_KEY])],
    ),
  );
  const forbidden = breaking.find((key) => typeof key === "string" && !limits.allows(key));
  const count = Math.max(needed, isOpen ? 1 : 0);
  const keys = [...patterns.flatMap((pattern) => keysFor(Math.max(1, count), pattern)), ...keysFor(count), forbidden];
  return [...new Set(keys)].filter((key) => typeof key === "string" && !named.has(key)) as string[];
}
