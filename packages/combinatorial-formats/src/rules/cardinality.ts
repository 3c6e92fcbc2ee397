// Rules about how many of some rules hold. They halve the list again and again, and share the rules about each half,
// as the totalizer of Bailleux and Boufkhad does. So they grow with the length of the list, and not with its square.
import type { AnyRow, Rule } from "@swage/combinatorial-model";
import { ALWAYS, NEVER } from "./connectives.js";

/** The rule that at most `most` of `rules` hold. Its size is about `countingCost`. */
export function atMost(most: number, rules: readonly Rule<AnyRow>[]): Rule<AnyRow> {
  if (most < 0) return NEVER;
  if (most >= rules.length) return ALWAYS;
  const leastFalse = rules.length - most;
  // Whichever number is the lower is counted.
  return most < leastFalse
    ? limitsOn(rules, most)[most]
    : { not: limitsOn(negated(rules), leastFalse - 1)[leastFalse - 1] };
}

export function atLeast(least: number, rules: readonly Rule<AnyRow>[]): Rule<AnyRow> {
  return least === 1 ? { any: rules } : { not: atMost(least - 1, rules) };
}

/** About how many parts a rule has that sets a bound on that many rules. */
export function countingCost(bound: number, count: number): number {
  return count * Math.max(0, Math.min(bound, count - bound));
}

function negated(rules: readonly Rule<AnyRow>[]): Rule<AnyRow>[] {
  return rules.map((rule) => ({ not: rule }));
}

/** Entry i says that at most i of `rules` hold. The list ends at `highest`, or before an entry that is always true. */
function limitsOn(rules: readonly Rule<AnyRow>[], highest: number): Rule<AnyRow>[] {
  if (rules.length === 1) return negated(rules);
  const middle = rules.length >> 1;
  const [left, right] = [rules.slice(0, middle), rules.slice(middle)].map((half) => limitsOn(half, highest));
  return Array.from({ length: Math.min(highest + 1, rules.length) }, (_, most) => {
    const all = [left[most], right[most]].filter((limit) => limit !== undefined);
    // More than i on the left leave room for fewer than `most - i` on the right.
    for (let i = Math.max(0, most - right.length); i < Math.min(most, left.length); i++)
      all.push({ any: [left[i], right[most - 1 - i]] });
    return { all };
  });
}
