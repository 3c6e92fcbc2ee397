import type { AnyRow, Rule } from "@swage/combinatorial-model";
import { atMost as atMostRules } from "@swage/combinatorial-model/rules";

/** A rule, or its answer where that is known without a row. */
export type Formula = Rule<AnyRow> | boolean;

export function not(formula: Formula): Formula {
  return typeof formula === "boolean" ? !formula : { not: formula };
}

export function all(formulas: readonly Formula[]): Formula {
  const open = [...new Set(formulas)].filter((formula) => typeof formula !== "boolean");
  return formulas.includes(false) ? false : open.length > 1 ? { all: open } : (open[0] ?? true);
}

export function any(formulas: readonly Formula[]): Formula {
  const open = [...new Set(formulas)].filter((formula) => typeof formula !== "boolean");
  return formulas.includes(true) ? true : open.length > 1 ? { any: open } : (open[0] ?? false);
}

export function implies(premise: Formula, conclusion: Formula): Formula {
  return any([not(premise), conclusion]);
}

export function atMost(most: number, formulas: readonly Formula[]): Formula {
  const open = formulas.filter((formula) => typeof formula !== "boolean");
  const left = most - formulas.filter((formula) => formula === true).length;
  return left < 0 ? false : left >= open.length || atMostRules(left, open);
}

export function toRule(formula: Formula): Rule<AnyRow> {
  return typeof formula !== "boolean" ? formula : formula ? { all: [] } : { any: [] };
}
