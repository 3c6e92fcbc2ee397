import { showValue } from "@swage/combinatorial-model/messages";
import { keywordsOf, NOTHING, type Schema, type Warn } from "../sources/schema.js";
import { ASSERTIONS, isKnownFormat } from "../values/assertions.js";
import { listedValues, scalarsFor, typesFor, valuesAgainst } from "../values/candidates.js";
import { type Limits, limitsOf } from "../values/limits.js";
import { MAX_STRING_LENGTH } from "../values/strings.js";
import { type Applied, type Branch, companionsOf } from "./applied.js";
import { addChoice, type Place } from "./place.js";

/** Two longer lists would have too many pairs. */
const MAX_LISTED = 200;
/** No longer array is made. */
export const MAX_ARRAY_LENGTH = 1000;

/** One branch at one place. */
export interface Alternative {
  readonly branch: Branch | undefined;
  /** The schemas of that branch. */
  readonly own: readonly Schema[];
  /** Those, and all that apply whenever they do. */
  readonly companions: readonly Applied[];
  readonly limits: Limits;
  /** Values other than objects and arrays that keep the limits, or the values that are listed. */
  readonly valid: readonly unknown[];
}

export function alternativesOf(applied: readonly Applied[]): Alternative[] {
  return [...new Set(applied.map(({ branch }) => branch))].map((branch) => {
    const companions = companionsOf(branch, applied);
    const limits = limitsOf(companions.map(({ schema }) => schema));
    const own = applied.flatMap((one) => (one.branch === branch ? one.schema : []));
    return { branch, own, companions, limits, valid: listedValues(limits) ?? scalarsFor(limits) };
  });
}

/** @param isCut Whether an object or an array must be empty here. */
export function addValidChoices(
  place: Place,
  { branch, own, limits, valid }: Alternative,
  isCut: boolean,
  warn: Warn,
): void {
  // A test that asks nothing of a value has no values to add.
  const isSilent = branch?.isTest && !own.flatMap(keywordsOf).some((keyword) => ASSERTIONS.has(keyword));
  if (isSilent && valid.length > 0 && place.choices.some(({ kind }) => kind !== "absent")) return;
  if (valid.length > MAX_LISTED)
    warn(`only the first ${MAX_LISTED} of the ${valid.length} values of ${place.path} are used`);
  for (const value of valid.slice(0, MAX_LISTED)) addChoice(place, { kind: "constant", value, limits });

  const types = listedValues(limits) ? [] : typesFor(limits);
  if (types.includes("object")) addChoice(place, isCut ? { kind: "constant", value: {} } : { kind: "object" });
  const lengths = !types.includes("array") ? [] : isCut ? [0] : lengthsFor(limits.merged);
  for (const length of lengths) {
    if (length > MAX_ARRAY_LENGTH) warn(`${place.path} is not tried with more than ${MAX_ARRAY_LENGTH} items`);
    else addChoice(place, length > 0 ? { kind: "array", length } : { kind: "constant", value: [] });
  }
  for (const schema of own) {
    if (branch?.isTest) addFailing(place, schema, limits, valid);
    warnOfGaps(place, schema, warn);
  }
}

/** The bounds, and what lies between them: none, one and several. */
function lengthsFor({ minItems = 0, maxItems = Number.POSITIVE_INFINITY, prefixItems = [], items }: Schema): number[] {
  const most = items === NOTHING ? Math.min(maxItems, prefixItems.length) : maxItems;
  const wanted = [minItems, 1, 2, minItems + 1, prefixItems.length, prefixItems.length + 1, most];
  return wanted.filter((length) => Number.isFinite(length) && length >= minItems && length <= most);
}

/** For the schema of an `if` or a `not`: a value on the other side of each keyword. */
function addFailing(place: Place, schema: Schema, limits: Limits, valid: readonly unknown[]): void {
  const others = limitsOf(limits.schemas.filter((other) => other !== schema));
  for (const keyword of keywordsOf(schema).filter((own) => ASSERTIONS.has(own))) {
    for (const value of valuesAgainst(keyword, schema, limits, valid)) {
      if (!others.allows(value) || ASSERTIONS.get(keyword)?.(value, schema as Required<Schema>)) continue;
      addChoice(place, { kind: "constant", value });
      break;
    }
  }
}

function warnOfGaps({ path }: Place, { format, isRefined, maxLength = 0 }: Schema, warn: Warn): void {
  if (format !== undefined && !isKnownFormat(format))
    warn(`the format ${showValue(format)} of ${path} is not known, so it gives no error`);
  if (isRefined)
    warn(`the refinement of ${path} is not modelled: values that it rejects are left out, and it gives no error`);
  if (maxLength > MAX_STRING_LENGTH) warn(`${path} is not tried with more than ${MAX_STRING_LENGTH} characters`);
}
