import type { AnyRow, Rule } from "@swage/combinatorial-model";

export const ALWAYS: Rule<AnyRow> = { all: [] };
export const NEVER: Rule<AnyRow> = { any: [] };

export function implies(premise: Rule<AnyRow>, conclusion: Rule<AnyRow>): Rule<AnyRow> {
  return { any: [{ not: premise }, conclusion] };
}

export function equivalent(left: Rule<AnyRow>, right: Rule<AnyRow>): Rule<AnyRow> {
  return { all: [implies(left, right), { any: [left, { not: right }] }] };
}
