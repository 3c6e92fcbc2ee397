// Rules about how many of some rules hold. They halve the list again and again, and share the rules about each half,
// as the totalizer of Bailleux and Boufkhad does. So they grow with the length of the list, and not with its square.
import type { Rule } from "../definition/definition.js";

/** The rule that at most `most` of `rules` hold. It is cheap also where they read hundreds of parameters. */
export function atMost<Row>(most: number, rules: readonly Rule<Row>[]): Rule<Row> {
  if (!Number.isInteger(most) && Math.abs(most) !== Number.POSITIVE_INFINITY)
    throw new RangeError(`the number of rules that hold must be a whole number, but is ${most}`);
  if (most < 0) return { any: [] };
  if (most >= rules.length) return { all: [] };
  const leastFalse = rules.length - most;
  // Whichever number is the lower is counted.
  return most < leastFalse
    ? limitsOn(rules, most)[most]
    : { not: limitsOn(negated(rules), leastFalse - 1)[leastFalse - 1] };
}

/** The rule that at least `least` of `rules` hold. */
export function atLeast<Row>(least: number, rules: readonly Rule<Row>[]): Rule<Row> {
  return least === 1 ? { any: rules } : { not: atMost(least - 1, rules) };
}

function negated<Row>(rules: readonly Rule<Row>[]): Rule<Row>[] {
  return rules.map((rule) => ({ not: rule }));
}

/** Entry i says that at most i of `rules` hold. The list ends at `highest`, or before an entry that is always true. */
function limitsOn<Row>(rules: readonly Rule<Row>[], highest: number): Rule<Row>[] {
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
