// Makes the tree of places for a schema, level by level, so that a limit on its size cuts the deepest parts.
import { ModelError } from "@swage/combinatorial-model";
import { didYouMean, showValue } from "@swage/combinatorial-model/messages";
import type { SchemaOptions } from "../sources/options.js";
import { DEPENDENT_KEYWORDS, dependentsOf, keywordsOf, NOTHING, type Schema, type Warn } from "../sources/schema.js";
import { valuesLike } from "../values/candidates.js";
import { type Applied, chainOf, expand, recursionsIn } from "./applied.js";
import { schemasOfMember } from "./conformance.js";
import { addInvalidChoices, addMissing } from "./invalid-choices.js";
import { otherKeysFor } from "./other-keys.js";
import { addChoice, type Choice, newPlace, type Place, pathBelow, ROOT_PATH } from "./place.js";
import { addValidChoices, alternativesOf } from "./valid-choices.js";

/** Past this many places, an object gets only the members that it must have, and none recurs. Past the second, the schema is refused. */
const USUAL_PLACES = 300;
const MAX_PLACES = 2000;
/** A warning names no more paths than this. */
const MAX_NAMED = 20;

/** The places of a schema's values. */
export interface Tree {
  readonly root: Place;
  /** Those that the schema names, and that should therefore have some valid value. */
  readonly named: ReadonlySet<Place>;
}

export function growTree(schema: Schema, options: SchemaOptions<never>, warn: Warn): Tree {
  return new Grower(options, warn).grow(schema);
}

class Grower {
  readonly #values: ReadonlyMap<string, readonly unknown[]>;
  readonly #depth: number;
  readonly #warn: Warn;
  /** In the order in which they are made. */
  readonly #applied = new Map<Place, readonly Applied[]>();
  readonly #named = new Set<Place>();
  readonly #thinned: string[] = [];
  #firstCut: string | undefined;

  constructor({ values = {}, depth = 2 }: SchemaOptions<never>, warn: Warn) {
    this.#values = new Map(Object.entries(values));
    this.#depth = depth;
    this.#warn = warn;
  }

  grow(schema: Schema): Tree {
    const root = this.#make(ROOT_PATH, [{ schema, branch: undefined, trail: [schema] }]);
    for (const [place, applied] of this.#applied) {
      if (place.choices.some(({ kind }) => kind === "object")) this.#addMembers(place, applied);
      if (place.choices.some(({ kind }) => kind === "array")) this.#addItems(place, applied);
    }
    const paths = Array.from(this.#applied.keys(), ({ path }) => path as string);
    const stranger = [...this.#values.keys()].find((path) => !paths.includes(path));
    if (stranger !== undefined)
      throw new ModelError(["options", "values"], `unknown path ${showValue(stranger)}${didYouMean(stranger, paths)}`);
    if (this.#firstCut) this.#warn(`the recursion is cut ${this.#firstCut}`);
    const rest = this.#thinned.length - MAX_NAMED;
    if (this.#thinned.length > 0)
      this.#warn(
        `the schema is large, so these have only their required members: ${this.#thinned.slice(0, MAX_NAMED).join(", ")}${rest > 0 ? `, and ${rest} more` : ""}`,
      );
    return { root, named: this.#named };
  }

  #make(path: string, entries: readonly Applied[], isMember = false): Place {
    if (this.#applied.size >= MAX_PLACES)
      throw new ModelError(
        [],
        `the schema's values have more than ${MAX_PLACES} parts; point to a part of it, or lower the depth`,
      );
    const place = newPlace(path, isMember ? [{ kind: "absent" }] : []);
    const applied = expand(entries, place);
    this.#applied.set(place, applied);
    const given = this.#values.get(path);
    const unresolved = applied.find(({ schema }) => schema.unresolved !== undefined)?.schema.unresolved;
    if (unresolved !== undefined) {
      // Nobody can say what is valid here, so only the user can give a value.
      const reason = `${path} refers to ${showValue(unresolved)}, which is not in the document and is not fetched`;
      if (!given && path === ROOT_PATH) throw new ModelError([], reason);
      this.#warn(`${reason}, so ${given ? "its values are not checked against that" : "it is left out"}`);
      if (!given) return place;
    }
    this.#addChoices(place, applied, given);
    return place;
  }

  #addChoices(place: Place, applied: readonly Applied[], given: readonly unknown[] | undefined): void {
    const alternatives = alternativesOf(applied);
    const depth = this.#applied.size > USUAL_PLACES ? 0 : this.#depth;
    const isCut = !given && recursionsIn(applied) > depth;
    if (isCut) this.#firstCut ??= `at depth ${depth}, first at ${place.path}`;
    if (given) for (const value of given) addChoice(place, { kind: "constant", value, isGiven: true });
    else if (applied.length === 0) addChoice(place, { kind: "constant", value: 1 });
    else for (const alternative of alternatives) addValidChoices(place, alternative, isCut, this.#warn);
    if (isCut) return;
    for (const alternative of alternatives) addInvalidChoices(place, alternative, this.#warn);
    const isForbidden = applied.some(
      ({ schema, branch }) => !branch && schema.not && keywordsOf(schema.not).length === 0,
    );
    if (!isForbidden && applied.some(({ schema, branch }) => !branch?.isTest && !schema.not)) this.#named.add(place);
  }

  #addMembers(place: Place, applied: readonly Applied[]): void {
    const schemas = applied.map(({ schema }) => schema);
    const required = new Set(schemas.flatMap((schema) => schema.required ?? []));
    const triggers = schemas.flatMap((schema) =>
      DEPENDENT_KEYWORDS.flatMap((keyword) => dependentsOf(schema, keyword)),
    );
    const named = new Set([
      ...schemas.flatMap(({ properties = {} }) => Object.keys(properties)),
      ...required,
      ...triggers.map(([key]) => key),
    ]);
    const others = otherKeysFor(schemas, named);
    const isWanted = (key: string): boolean =>
      required.has(key) || [...this.#values.keys()].some((path) => path.startsWith(pathBelow(place, key)));
    const isThinned = this.#applied.size > USUAL_PLACES && [...named].some((key) => !isWanted(key));
    if (isThinned) this.#thinned.push(place.path as string);

    for (const key of [...named, ...others].filter((own) => !isThinned || isWanted(own) || others.includes(own))) {
      const entries = applied.flatMap((outer) => {
        const {
          properties = [],
          patternProperties = [],
          additionalProperties = [],
        } = schemasOfMember(outer.schema, key);
        const unevaluated = named.has(key) ? [] : (outer.schema.unevaluatedProperties ?? []);
        // That no other member is allowed is an error of the object.
        const further = [additionalProperties, unevaluated].flat().filter((schema) => schema !== NOTHING);
        return [...properties, ...patternProperties, ...further].map((schema) => ({ ...outer, schema }));
      });
      const member = this.#make(pathBelow(place, key), entries, true);
      if (!named.has(key)) this.#named.delete(member);
      place.members.set(key, member);
      member.homes = homesOf(key, applied);
      addMissing(member, key, place, applied);
    }
  }

  #addItems(place: Place, applied: readonly Applied[]): void {
    const tupleLength = applied.reduce((most, { schema }) => Math.max(most, schema.prefixItems?.length ?? 0), 0);
    const longest = place.choices.reduce(
      (most, choice) => Math.max(most, choice.kind === "array" ? choice.length : 0),
      0,
    );
    for (let index = 0; index < Math.min(longest, tupleLength + 1); index++) {
      const entries = applied.flatMap((outer) => {
        const { prefixItems = [], items, contains } = outer.schema;
        const schema = prefixItems[index] ?? (items === NOTHING ? undefined : items);
        const site = { place, schema: outer.schema, keyword: "contains" } as const;
        const sought = contains && {
          ...outer,
          schema: contains,
          branch: { outer: outer.branch, site, schema: contains, isTest: true },
        };
        return [schema && { ...outer, schema }, sought].filter((entry) => entry !== undefined);
      });
      const isFree = entries.length === 0 && !applied.some(({ schema }) => schema.items === NOTHING);
      place.items.push(this.#make(pathBelow(place, index), isFree ? [{ ...applied[0], schema: {} }] : entries));
    }
    place.isUnique = applied.some(({ schema }) => schema.uniqueItems);
    const rest = place.items[tupleLength]?.choices.filter(({ breach }) => !breach) ?? [];
    if (!place.isUnique || rest.length === 0) return;
    // There may be too few different items for the longest arrays.
    const counts = rest.map((choice) =>
      choice.kind !== "constant"
        ? longest
        : choice.limits
          ? valuesLike(choice.value, longest, choice.limits).length
          : 1,
    );
    const most = tupleLength + Math.max(rest.length, ...counts);
    const isTooLong = (choice: Choice): boolean => choice.kind === "array" && choice.length > most;
    const hasLost = place.choices.some((choice) => isTooLong(choice) && !choice.breach);
    place.choices = place.choices.filter((choice) => !isTooLong(choice));
    if (hasLost) addChoice(place, { kind: "array", length: most });
  }
}

/** The branches of unions that know a key, if nothing else does. */
function homesOf(key: string, applied: readonly Applied[]): Place["homes"] {
  const knowing = applied.filter(
    ({ schema }) => Object.hasOwn(schema.properties ?? {}, key) || schema.required?.includes(key),
  );
  const unions = knowing.map(({ branch }) =>
    chainOf(branch).find(({ site, isTest }) => !isTest && /^(any|one)Of$/.test(site.keyword)),
  );
  if (unions.length === 0 || unions.includes(undefined)) return undefined;
  return unions.flatMap((branch) => (branch ? { place: branch.site.place, schema: branch.schema } : []));
}
