// What a schema means, as a formula over the choices at a place and below it.
import {
  dependentsOf,
  isRecord,
  type Keyword,
  keywordsOf,
  NOTHING,
  regExpOf,
  type Schema,
  targetOf,
} from "../sources/schema.js";
import { ASSERTIONS, isSame } from "../values/assertions.js";
import { all, any, atMost, type Formula, implies, not } from "./formula.js";
import { type Choice, constantPlace, itemsOf, membersOf, type Place } from "./place.js";

/** The formula that the choice at a place is among those that `isWanted` accepts. */
export type Selector = (place: Place, isWanted: (choice: Choice) => boolean) => Formula;

/** The schemas that a schema has for one member of an object. */
export function schemasOfMember(schema: Schema, key: string): Partial<Record<Keyword, Schema[]>> {
  const { properties = {}, patternProperties = {}, additionalProperties } = schema;
  const named = Object.hasOwn(properties, key) ? [properties[key]] : [];
  const matching = Object.entries(patternProperties).flatMap(([pattern, own]) =>
    regExpOf(pattern).test(key) ? own : [],
  );
  const isAdditional = additionalProperties && named.length + matching.length === 0;
  return {
    properties: named,
    patternProperties: matching,
    additionalProperties: isAdditional ? [additionalProperties] : [],
  };
}

/**
 * Each formula is about a place where something stands. A lenient conformance excuses each choice from the keywords
 * that it is meant to break, so it holds for the values that are valid but for that.
 */
export class Conformance {
  /** The same without excuses. Conditions and negations always go by that. */
  readonly strict: Conformance;
  readonly #select: Selector;
  readonly #known = new Map<Place, Map<Schema, Formula>>();

  constructor(select: Selector, isLenient = true) {
    this.#select = (place, isWanted) =>
      place.path === undefined ? place.choices.some(isWanted) : select(place, isWanted);
    this.strict = isLenient ? new Conformance(select, false) : this;
  }

  holds(schema: Schema, place: Place): Formula {
    const known = this.#known.get(place) ?? new Map<Schema, Formula>();
    this.#known.set(place, known);
    const formula =
      known.get(schema) ?? all(keywordsOf(schema).map((keyword) => this.keywordHolds(keyword, schema, place)));
    known.set(schema, formula);
    return formula;
  }

  isPresent(place: Place | undefined): Formula {
    return place !== undefined && this.#select(place, ({ kind }) => kind !== "absent");
  }

  keywordHolds(keyword: Keyword, schema: Schema, place: Place): Formula {
    const each = (schemas: readonly Schema[] = [], by: Conformance = this): Formula[] =>
      schemas.map((one) => by.holds(one, place));
    const isExcused = (): Formula => this.#select(place, (choice) => this.#excuses(choice, keyword));
    switch (keyword) {
      case "$ref":
        return this.holds(targetOf(schema) as Schema, place);
      case "allOf":
        return all(each(schema.allOf));
      case "anyOf":
        return any(each(schema.anyOf));
      case "oneOf":
        return all([any(each(schema.oneOf)), any([isExcused(), atMost(1, each(schema.oneOf, this.strict))])]);
      case "not":
        return any([isExcused(), not(this.strict.holds(schema.not as Schema, place))]);
      case "if": {
        const premise = this.strict.holds(schema.if as Schema, place);
        const [ifTrue, ifFalse] = each([schema.then ?? {}, schema.else ?? {}]);
        return all([implies(premise, ifTrue), any([premise, ifFalse])]);
      }
      default:
        return this.#holdsForEachChoice(keyword, schema, place);
    }
  }

  #holdsForEachChoice(keyword: Keyword, schema: Schema, place: Place): Formula {
    let ofObject: Formula | undefined;
    const verdicts = new Map(
      place.choices.map((choice): [Choice, Formula] => {
        if (choice.kind === "absent" || this.#excuses(choice, keyword)) return [choice, true];
        if (choice.kind !== "object") return [choice, this.#verdictOn(choice, keyword, schema, place)];
        ofObject ??= this.#verdictOn(choice, keyword, schema, place);
        return [choice, ofObject];
      }),
    );
    const distinct = [...new Set(verdicts.values())].filter((verdict) => verdict !== true);
    return all(
      distinct.map((verdict) =>
        implies(
          this.#select(place, (choice) => verdicts.get(choice) === verdict),
          verdict,
        ),
      ),
    );
  }

  #verdictOn(choice: Choice, keyword: Keyword, schema: Schema, place: Place): Formula {
    const assertion = ASSERTIONS.get(keyword);
    if (assertion && choice.kind === "constant") return assertion(choice.value, schema as Required<Schema>);
    if (keyword === "type") return schema.type?.includes(choice.kind) ?? true;
    if (keyword === "enum" || keyword === "const")
      return any(
        (keyword === "enum" ? (schema.enum ?? []) : [schema.const]).map((value) => this.#equals(place, choice, value)),
      );
    if (assertion) return true;
    const members = membersOf(place, choice);
    if (members) return this.#verdictOnObject(members, keyword, schema, place);
    const array = itemsOf(place, choice);
    return array ? this.#verdictOnArray(choice, array, keyword, schema) : true;
  }

  #verdictOnObject(members: ReadonlyMap<string, Place>, keyword: Keyword, schema: Schema, place: Place): Formula {
    const forEach = (holds: (key: string, member: Place) => Formula): Formula =>
      all(Array.from(members, ([key, member]) => implies(this.isPresent(member), holds(key, member))));
    const presences = (): Formula[] => Array.from(members.values(), (member) => this.isPresent(member));
    const has = (member: Place | undefined): Formula =>
      member !== undefined &&
      this.#select(member, (choice) => choice.kind !== "absent" || this.#excuses(choice, "required"));
    switch (keyword) {
      case "properties":
      case "patternProperties":
      case "additionalProperties":
        return forEach((key, member) =>
          all(schemasOfMember(schema, key)[keyword]?.map((own) => this.holds(own, member)) ?? []),
        );
      case "unevaluatedProperties":
        return forEach((key, member) => knowsKey(schema, key) || this.holds(schema[keyword] as Schema, member));
      case "propertyNames":
        return forEach((key) => this.holds(schema[keyword] as Schema, constantPlace(key)));
      case "required":
        return all(schema.required?.map((key) => has(members.get(key))) ?? []);
      case "minProperties":
        return not(atMost((schema.minProperties as number) - 1, presences()));
      case "maxProperties":
        return atMost(schema.maxProperties as number, presences());
      default:
        return all(
          dependentsOf(schema, keyword).map(([key, own]) =>
            implies(this.isPresent(members.get(key)), this.holds(own, place)),
          ),
        );
    }
  }

  #verdictOnArray(
    choice: Choice,
    { length, items }: { length: number; items: readonly Place[] },
    keyword: Keyword,
    schema: Schema,
  ): Formula {
    const { prefixItems = [] } = schema;
    switch (keyword) {
      case "minItems":
        return length >= (schema.minItems as number);
      case "maxItems":
        return length <= (schema.maxItems as number);
      case "prefixItems":
        return all(items.slice(0, prefixItems.length).map((item, i) => this.holds(prefixItems[i], item)));
      case "items":
        if (schema.items === NOTHING) return length <= prefixItems.length;
        return all(items.slice(prefixItems.length).map((item) => this.holds(schema.items as Schema, item)));
      case "contains":
        return any(items.map((item) => this.strict.holds(schema.contains as Schema, item)));
      case "uniqueItems":
        return !schema.uniqueItems || !hasRepeat(choice);
      default:
        return true;
    }
  }

  /** That a choice, with what stands below it, is a given value. */
  #equals(place: Place, choice: Choice, value: unknown): Formula {
    const has = (below: Place, part: unknown): Formula =>
      any(below.choices.map((own) => all([this.#select(below, (one) => one === own), this.#equals(below, own, part)])));
    if (choice.kind === "constant") return isSame(choice.value, value);
    if (choice.kind === "array") {
      const isAsLong = Array.isArray(value) && value.length === choice.length;
      return isAsLong && all(value.map((item, i) => has(place.items[Math.min(i, place.items.length - 1)], item)));
    }
    if (choice.kind === "absent" || !isRecord(value) || Object.keys(value).some((key) => !place.members.has(key)))
      return false;
    return all(
      Array.from(place.members, ([key, member]) =>
        Object.hasOwn(value, key) ? has(member, value[key]) : not(this.isPresent(member)),
      ),
    );
  }

  #excuses({ breach }: Choice, keyword: Keyword): boolean {
    return this.strict !== this && breach !== undefined && breach.keywords.includes(keyword);
  }
}

/** Whether a schema, or one that may apply in its place, says something about a key. It may say yes too often. */
function knowsKey(schema: Schema, key: string): boolean {
  if (Object.values(schemasOfMember(schema, key)).some(({ length }) => length > 0)) return true;
  const { allOf = [], anyOf = [], oneOf = [] } = schema;
  const dependents = dependentsOf(schema, "dependentSchemas").map(([, own]) => own);
  const inner = [targetOf(schema), ...allOf, ...anyOf, ...oneOf, schema.if, schema.then, schema.else, ...dependents];
  return inner.some((own) => own && knowsKey(own, key));
}

function hasRepeat(choice: Choice): boolean {
  if (choice.kind !== "constant") return choice.kind === "array" && choice.hasRepeat === true;
  const items = choice.value as unknown[];
  return items.some((item, i) => items.findIndex((other) => isSame(other, item)) < i);
}
