// For each keyword at a place, a choice that breaks just that.
import { DEPENDENT_KEYWORDS, type Keyword, keywordsOf, NOTHING, type Schema, type Warn } from "../sources/schema.js";
import { ASSERTIONS, isCheckedFormat } from "../values/assertions.js";
import { listedValues, valuesAgainst } from "../values/candidates.js";
import { type Applied, chainOf, decidingSite } from "./applied.js";
import { Conformance } from "./conformance.js";
import { addChoice, type Content, constantPlace, type Place, SINGLE_KEYWORDS } from "./place.js";
import { type Alternative, MAX_ARRAY_LENGTH } from "./valid-choices.js";

/** It comes after the valid choices, among which it looks for one that breaks `not` or `oneOf`. */
export function addInvalidChoices(place: Place, alternative: Alternative, warn: Warn): void {
  const { branch, own, limits } = alternative;
  for (const schema of branch?.isTest ? [] : own) {
    for (const keyword of keywordsOf(schema)) {
      const sites = [decidingSite({ place, schema, keyword }, branch)];
      // A closed tuple often says so twice.
      const keywords = keyword === "maxItems" && schema.items === NOTHING ? [keyword, "items" as const] : [keyword];
      for (const content of containersAgainst(place, keyword, schema, limits.merged))
        addChoice(place, content, { keywords, sites });
      if (!ASSERTIONS.has(keyword) && keyword !== "not" && keyword !== "oneOf") continue;
      const found = constantAgainst(place, keyword, schema, alternative);
      if (found) addChoice(place, { kind: "constant", value: found.value }, { keywords: found.keywords, sites });
      else if (shouldBreak(keyword, schema, alternative))
        warn(`no value was found that breaks just the ${keyword} of ${place.path}`);
    }
  }
}

/** Adds the error of leaving a member out, for each schema of its object that asks for it. */
export function addMissing(member: Place, key: string, place: Place, applied: readonly Applied[]): void {
  for (const { schema, branch } of applied) {
    if (!schema.required?.includes(key) || branch?.isTest) continue;
    const isDependent = branch?.schema === schema && DEPENDENT_KEYWORDS.includes(branch.site.keyword);
    const keywords = [...(isDependent ? [branch.site.keyword] : []), "required" as const];
    addChoice(
      member,
      { kind: "absent" },
      { keywords, sites: [decidingSite({ place, schema, keyword: "required" }, branch)] },
    );
  }
}

function constantAgainst(
  place: Place,
  keyword: Keyword,
  schema: Schema,
  { companions, limits, valid }: Alternative,
): { value: unknown; keywords: readonly Keyword[] } | undefined {
  // It is asked only about constants.
  const lenient = new Conformance(() => false);
  const entries = companions.filter(({ branch }) => chainOf(branch).every(({ site }) => site.place !== place));
  const constants = place.choices.flatMap((choice) =>
    choice.kind === "constant" && !choice.breach ? [choice.value] : [],
  );
  function* candidatesOf(): Generator<unknown> {
    if (!ASSERTIONS.has(keyword)) yield* constants;
    yield* valuesAgainst(keyword, schema, limits, valid);
    // What one branch forbids, another may have.
    yield* constants;
  }
  for (const keywords of excusesFor(keyword, limits.merged)) {
    for (const value of candidatesOf()) {
      const trial = constantPlace(value, { keywords, sites: [] });
      if (lenient.strict.keywordHolds(keyword, schema, trial)) continue;
      const keepsTheRest = companions.every((one) => lenient.holds(one.schema, trial));
      // Another branch of a union may take it.
      if (keepsTheRest && !entries.every((one) => lenient.strict.holds(one.schema, trial))) return { value, keywords };
    }
  }
  return undefined;
}

/** A format often comes with a pattern that says the same, and then neither can be broken alone. */
function excusesFor(keyword: Keyword, { format, formatName, pattern }: Schema): (readonly Keyword[])[] {
  const both = ["format", "pattern"] as const;
  if (keyword === "pattern" && formatName !== undefined) return [both];
  const isPaired = format !== undefined && pattern !== undefined && (keyword === "format" || keyword === "pattern");
  return isPaired ? [[keyword], both] : [[keyword]];
}

/** Whether there is likely to be a value that breaks a keyword alone, so that to find none is worth a warning. */
function shouldBreak(
  keyword: Keyword,
  { minLength, format = "" }: Schema,
  { branch, limits, valid }: Alternative,
): boolean {
  if (branch || SINGLE_KEYWORDS.includes(keyword) || listedValues(limits)) return false;
  if ((keyword === "minLength" && minLength === 0) || (keyword === "format" && !isCheckedFormat(format))) return false;
  const type = /imum$|^multipleOf$/.test(keyword) ? "number" : "string";
  return valid.some((value) => typeof value === type);
}

/** An object or an array that is excused from a keyword. Its members then have to break it. */
function containersAgainst({ choices }: Place, keyword: Keyword, schema: Schema, { minItems = 0 }: Schema): Content[] {
  const [object, array] = ["object", "array"].map((kind) =>
    choices.filter((one) => one.kind === kind && !one.breach).slice(0, 1),
  );
  const ofLength = (length: number, hasRepeat = false): Content[] =>
    array.length === 0 || length < 0 || length > MAX_ARRAY_LENGTH + 1 ? [] : [{ kind: "array", length, hasRepeat }];
  if (keyword === "not" || keyword === "oneOf") return [...object, ...array];
  if (["minProperties", "maxProperties", "propertyNames"].includes(keyword)) return object;
  if (keyword === "additionalProperties" || keyword === "unevaluatedProperties")
    return schema[keyword] === NOTHING ? object : [];
  if (keyword === "minItems") return ofLength((schema.minItems as number) - 1);
  if (keyword === "maxItems") return ofLength((schema.maxItems as number) + 1);
  if (keyword === "items" && schema.items === NOTHING) return ofLength((schema.prefixItems?.length ?? 0) + 1);
  if (keyword === "uniqueItems" && schema.uniqueItems) return ofLength(Math.max(2, minItems), true);
  return keyword === "contains" ? ofLength(Math.max(1, minItems)) : [];
}
