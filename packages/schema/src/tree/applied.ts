// Which schemas may apply at a place, and under what condition.
import { ModelError } from "@swage/combinatorial-model";
import { DEPENDENT_KEYWORDS, dependentsOf, type Keyword, type Schema, targetOf } from "../sources/schema.js";
import type { Place, Site } from "./place.js";

const MAX_APPLIED = 5000;

/** A schema that applies only in some values: a member of a union, a part of a condition, or one that is negated. */
export interface Branch {
  readonly outer: Branch | undefined;
  /** The keyword that opens it. */
  readonly site: Site;
  readonly schema: Schema;
  /** Whether a valid value may fail it, as under `if` and `not`. Then its keywords give values, and no errors. */
  readonly isTest: boolean;
}

export interface Applied {
  readonly schema: Schema;
  /** The innermost that it is in, whether at this place or above. */
  readonly branch: Branch | undefined;
  /** The targets of the references that have led to it. */
  readonly trail: readonly Schema[];
}

/** Adds all that the keywords of `entries` apply at the same place. */
export function expand(entries: readonly Applied[], place: Place): Applied[] {
  const list = [...entries];
  for (const { schema, branch, trail } of list) {
    if (list.length > MAX_APPLIED)
      throw new ModelError([], `more than ${MAX_APPLIED} schemas apply at ${place.path}; give values for it`);
    const open = (keyword: Keyword, inner: Schema | undefined, isTest = false): void => {
      if (!inner) return;
      const own = {
        outer: branch,
        site: { place, schema, keyword },
        schema: inner,
        isTest: isTest || Boolean(branch?.isTest),
      };
      list.push({ schema: inner, branch: own, trail });
    };
    const target = targetOf(schema);
    if (target) list.push({ schema: target, branch, trail: [...trail, target] });
    for (const inner of schema.allOf ?? []) list.push({ schema: inner, branch, trail });
    for (const keyword of ["anyOf", "oneOf"] as const) for (const inner of schema[keyword] ?? []) open(keyword, inner);
    for (const keyword of DEPENDENT_KEYWORDS)
      for (const [, inner] of dependentsOf(schema, keyword)) open(keyword, inner);
    open("not", schema.not, true);
    open("if", schema.if, true);
    if (schema.if) for (const inner of [schema.then, schema.else]) open("if", inner);
  }
  return list;
}

/** A branch and those around it, from the inside out. */
export function chainOf(branch: Branch | undefined): Branch[] {
  return branch ? [branch, ...chainOf(branch.outer)] : [];
}

/** Those that apply whenever a branch does. */
export function companionsOf(branch: Branch | undefined, list: readonly Applied[]): Applied[] {
  const chain = new Set(chainOf(branch));
  return list.filter((applied) => !applied.branch || chain.has(applied.branch));
}

/** What really fails when a keyword is broken: the outermost keyword that opens a branch round it, or else itself. */
export function decidingSite(own: Site, branch: Branch | undefined): Site {
  return chainOf(branch).at(-1)?.site ?? own;
}

/** How often the schema that has come round most has done so. */
export function recursionsIn(list: readonly Applied[]): number {
  const repeatsIn = ({ trail }: Applied): number => trail.filter((target) => target === trail.at(-1)).length - 1;
  return list.reduce((most, applied) => Math.max(most, repeatsIn(applied)), 0);
}
