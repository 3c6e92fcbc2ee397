// What FeatureIDE and UVL have in common. Each feature is a boolean parameter, and the tree becomes constraints.
import type { AnyRow, Model, Rule } from "@swage/combinatorial-model";
import { didYouMean } from "@swage/combinatorial-model/messages";
import { atLeast, atMost } from "@swage/combinatorial-model/rules";
import { equivalent, implies } from "../rules/connectives.js";
import { SourceMap } from "../text/source-map.js";
import type { Span } from "../text/span.js";
import { type AskedStrength, strengthFor } from "../text/strength.js";

/** The most that the bounds of a model's groups may cost together, as `countingCost` gives it. */
const MAX_COUNTING_COST = 500_000;

/** Children of a feature. Each implies it, and where it is selected, so are from `least` to `most` of them. */
export interface Group {
  readonly place: Span;
  readonly parent: Span;
  readonly members: readonly Span[];
  readonly least: number;
  readonly most: number;
}

/** The bounds of each named kind of group, for that many members. */
export const GROUP_KINDS = {
  mandatory: (count: number): Pick<Group, "least" | "most"> => ({ least: count, most: count }),
  optional: (count: number): Pick<Group, "least" | "most"> => ({ least: 0, most: count }),
  or: (count: number): Pick<Group, "least" | "most"> => ({ least: 1, most: count }),
  alternative: (): Pick<Group, "least" | "most"> => ({ least: 1, most: 1 }),
} as const;

/** Collects the parts of a feature model in any order, and makes a model of them. A feature is its name, at its place. */
export class FeatureModel {
  readonly #fileName: string;
  /** By name, with accents composed. Parents come before their children, so the first is the root. */
  readonly #features = new Map<string, Span>();
  readonly #groups: Group[] = [];
  readonly #constraints: [Span, Rule<AnyRow>][] = [];
  /** One predicate for each feature, so that it is explored once; and where it was first asked for. */
  readonly #tests = new Map<string, { readonly name: Span; readonly rule: Rule<AnyRow> }>();
  #countingCost = 0;

  constructor(fileName: string) {
    this.#fileName = fileName;
  }

  /** The root must come first, and each parent before its children. */
  addFeature(name: Span): void {
    if (name.text === "") throw name.error("a feature needs a name");
    const earlier = this.#features.get(keyOf(name));
    if (earlier) throw name.error(`the feature ${name.quoted} is declared twice, first in line ${earlier.line}`);
    this.#features.set(keyOf(name), name);
  }

  addGroup(group: Group): void {
    const { length } = group.members;
    this.#countingCost += countingCost(group.least, length) + countingCost(group.most, length);
    if (this.#countingCost > MAX_COUNTING_COST) {
      const limit = MAX_COUNTING_COST.toLocaleString("en");
      throw group.place.error(`the sizes of the groups times their bounds may add up to at most ${limit}`);
    }
    this.#groups.push(group);
  }

  addConstraint(place: Span, rule: Rule<AnyRow>): void {
    this.#constraints.push([place, rule]);
  }

  /** The rule that a feature is selected. It may be declared later. */
  selected(name: Span): Rule<AnyRow> {
    const key = keyOf(name);
    const test = this.#tests.get(key) ?? {
      name,
      rule: (row: AnyRow) => row[(this.#features.get(key) as Span).text] === true,
    };
    this.#tests.set(key, test);
    return test.rule;
  }

  /** There must be a root. It, and what is mandatory below it, has no value but `true`, and so needs no rule. */
  toModel(strength: AskedStrength): Model {
    const features = [...this.#features.values()];
    for (const [key, { name }] of this.#tests) {
      if (!this.#features.has(key))
        throw name.error(`unknown feature ${name.quoted}${didYouMean(name.text, this.#features.keys())}`);
    }
    const order = new Map(features.map((feature, index) => [feature, index]));
    const groups = this.#groups.toSorted((a, b) => (order.get(a.parent) as number) - (order.get(b.parent) as number));
    const core = new Set([features[0]]);
    const treeRules = groups.flatMap((group) => {
      if (!core.has(group.parent)) return [...this.#memberRules(group), ...this.#boundRules(group, false)];
      if (isMandatory(group)) for (const member of group.members) core.add(member);
      return this.#boundRules(group, true);
    });
    const sources = new SourceMap(this.#fileName);
    return sources.define(
      features.map((feature) => [feature.text, core.has(feature) ? [true] : [false, true]]),
      {
        strength: strengthFor(strength, features.length),
        constraints: sources.nameRules([...treeRules, ...this.#constraints]),
      },
    );
  }

  #memberRules(group: Group): [Span, Rule<AnyRow>][] {
    const [arrow, join] = isMandatory(group) ? ["<=>", equivalent] : ["=>", implies];
    return group.members.map((member) => [
      member.withText(`${member.text} ${arrow} ${group.parent.text}`),
      join(this.selected(member), this.selected(group.parent)),
    ]);
  }

  /** The rule on the number of members, unless those on each member say it all. */
  #boundRules(group: Group, isParentCore: boolean): [Span, Rule<AnyRow>][] {
    const { place, parent, members, least, most } = group;
    if (isMandatory(group) || (least === 0 && most >= members.length)) return [];
    const rules = members.map((member) => this.selected(member));
    const enough = atLeast(least, rules);
    const rule = { all: [isParentCore ? enough : implies(this.selected(parent), enough), atMost(most, rules)] };
    const names = members.map(({ text }) => text).join(", ");
    return [[place.withText(`${parent.text} has ${boundsText(group)} of ${names}`), rule]];
  }
}

/** About how many parts a rule has that sets a bound on that many rules. */
function countingCost(bound: number, count: number): number {
  return count * Math.max(0, Math.min(bound, count - bound));
}

function keyOf({ text }: Span): string {
  return text.normalize();
}

function isMandatory({ least, members }: Group): boolean {
  return least === members.length;
}

function boundsText({ least, most, members }: Group): string {
  if (least === most) return `exactly ${least}`;
  return most >= members.length ? `at least ${least}` : `${least} to ${most}`;
}
