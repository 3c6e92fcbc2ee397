// A value is a tree of places. Each place is a parameter, whose choices say what stands there.
import { isRecord, type Keyword, type Schema } from "../sources/schema.js";
import { isSame } from "../values/assertions.js";
import type { Limits } from "../values/limits.js";

/** One keyword of one schema, where it applies. */
export interface Site {
  readonly place: Place;
  readonly schema: Schema;
  readonly keyword: Keyword;
}

/** What stands at a place: nothing, a given value, or an object or an array whose members have places of their own. */
export type Content =
  | { readonly kind: "absent" }
  | {
      readonly kind: "constant";
      readonly value: unknown;
      readonly limits?: Limits | undefined;
      readonly isGiven?: boolean;
    }
  | { readonly kind: "object" }
  | { readonly kind: "array"; readonly length: number; readonly hasRepeat?: boolean };

/** What makes a choice an error. */
export interface Breach {
  /** The keywords that it is excused from at its place. The first names the error. */
  readonly keywords: readonly Keyword[];
  /** One of these must really fail. It is the keyword itself, or the outermost union or condition that it is in. */
  readonly sites: Site[];
}

export type Choice = Content & { readonly breach?: Breach };

export interface Place {
  /** Such as `shipping.zone` or `items[0]`. A part of a constant has none. */
  readonly path: string | undefined;
  choices: Choice[];
  /** Those of the object that may stand here. */
  readonly members: Map<string, Place>;
  /** Those of the array that may stand here. The last stands for all further items too. */
  readonly items: Place[];
  /** Whether the items of that array must differ. */
  isUnique?: boolean;
  /** If only some branches of unions know this member: those branches. Elsewhere it is left out. */
  homes?: readonly { readonly place: Place; readonly schema: Schema }[];
}

export const ROOT_PATH = "the value";

export function newPlace(path: string | undefined, choices: Choice[] = []): Place {
  return { path, choices, members: new Map(), items: [] };
}

/** A place that always has one value, so that the same rules can judge it. */
export function constantPlace(value: unknown, breach?: Breach): Place {
  return newPlace(undefined, [{ kind: "constant", value, breach }]);
}

export function pathBelow({ path }: Place, step: string | number): string {
  const above = path === ROOT_PATH ? "" : path;
  if (typeof step === "string" && /^[\p{ID_Continue}$-]+$/u.test(step)) return above ? `${above}.${step}` : step;
  return `${above}[${JSON.stringify(step)}]`;
}

/** The members that a choice has, if it is an object. */
export function membersOf(place: Place, choice: Choice): ReadonlyMap<string, Place> | undefined {
  if (choice.kind === "object") return place.members;
  if (choice.kind !== "constant" || !isRecord(choice.value)) return undefined;
  return new Map(Object.entries(choice.value).map(([key, value]) => [key, constantPlace(value)]));
}

/** The length and the places of the items, if a choice is an array. */
export function itemsOf(place: Place, choice: Choice): { length: number; items: readonly Place[] } | undefined {
  if (choice.kind === "array") return { length: choice.length, items: place.items.slice(0, choice.length) };
  if (choice.kind !== "constant" || !Array.isArray(choice.value)) return undefined;
  return { length: choice.value.length, items: choice.value.map((value) => constantPlace(value)) };
}

/** A place and all below it, each after its parent. */
export function placesFrom(root: Place): Place[] {
  const places = [root];
  for (const { members, items } of places) for (const below of [...members.values(), ...items]) places.push(below);
  return places;
}

/** Each gives one error of a kind at a place, however many branches have it. */
export const SINGLE_KEYWORDS: readonly Keyword[] = ["type", "enum", "const", "not", "oneOf"];

/** Adds a choice, unless the place has it already. */
export function addChoice(place: Place, content: Content, breach?: Breach): void {
  const [keyword] = breach?.keywords ?? [];
  const isTwin = (known: Choice): boolean =>
    isSameContent(known, content) || (SINGLE_KEYWORDS.includes(keyword) && known.kind === content.kind);
  const twin = place.choices.find((known) => known.breach?.keywords[0] === keyword && isTwin(known));
  if (twin) twin.breach?.sites.push(...(breach?.sites ?? []));
  else place.choices.push(breach ? { ...content, breach: { ...breach, sites: [...breach.sites] } } : content);
}

function isSameContent(a: Choice, b: Content): boolean {
  if (a.kind === "constant" && b.kind === "constant") return isSame(a.value, b.value);
  return a.kind === b.kind && Object(a).length === Object(b).length;
}
