import { NO_VALUE, type TestInputGroup } from "@swage/combinatorial-algorithmic";
import { groupOf } from "../inspection/groups.js";
import { counted, listed, showCombination, showValue } from "../messages/show.js";
import type { Translation } from "../translation/translate.js";

/** A warning names no more of an error's untested combinations than this, and no more values that cannot run. */
const MISSING_SHOWN = 3;
const DEAD_VALUES_SHOWN = 10;

/** What a model asks for, and its generated groups do not have. */
export function warningsOf(translation: Translation, groups: readonly TestInputGroup[]): string[] {
  return [...groups.flatMap((group) => groupWarnings(translation, group)), ...deadValueWarnings(translation, groups)];
}

/** Whether a limit on the rows has left some of its tuples out. */
export function isPartial({ coverage }: TestInputGroup): boolean {
  return coverage !== undefined && coverage.coveredTuples < coverage.possibleTuples;
}

function groupWarnings({ errorNames, table }: Translation, group: TestInputGroup): string[] {
  const { model, rows, missingErrorTuples, isTooLargeToShrink } = group;
  const warnings: string[] = [];
  const error = errorNames.has(model.id) && `the error ${showValue(errorNames.get(model.id))}`;
  if (rows.length === 0 && isPartial(group)) {
    warnings.push(`${error || "valid input"} is not tested, because the limit leaves no row for it`);
  } else if (rows.length === 0) {
    warnings.push(`${error} is not tested, because no possible row makes it and no other`);
  } else if (missingErrorTuples.length > 0) {
    const ways = firstOf(missingErrorTuples, MISSING_SHOWN, "combination", (tuple) => {
      return `(${showCombination(table.toNamedShort(tuple))})`;
    });
    warnings.push(`${error} is not tested with ${ways}, because no possible row makes it that way and no other error`);
  }
  if (isTooLargeToShrink) {
    const subject = error ? `the suite for ${error}` : "the suite";
    const reason = isPartial(group)
      ? "was cut short but not optimised, because it has too many tuples"
      : "is complete but was not optimised, because it has too many rows";
    warnings.push(`${subject} ${reason} to keep count of`);
  }
  return warnings;
}

function deadValueWarnings(translation: Translation, groups: readonly TestInputGroup[]): string[] {
  const { table, integerModel, errorNames } = translation;
  const isUsed = table.values.map(({ length }) => new Uint8Array(length));
  for (const { rows } of groups) for (const row of rows) for (let p = 0; p < row.length; p++) isUsed[p][row[p]] = 1;
  // Complete positive rows have every value that they can. Negative ones need not, so there the solver has to be asked.
  const hasAllValues = integerModel.positiveTestingStrength > 0 && errorNames.size === 0 && !groups.some(isPartial);
  const open = table.names.map(() => NO_VALUE);
  // Nobody has asked for the values of an auxiliary parameter.
  const auxiliary = new Set(integerModel.auxiliaryParameters);
  const dead = table.declaredValues.flatMap((values, p) =>
    (auxiliary.has(p) ? [] : [...values.keys()])
      .filter((position) => !isUsed[p][position] && (hasAllValues || !groupOf(translation, open.with(p, position))))
      .map((position) => ({ parameters: [p], values: [position] })),
  );
  if (dead.length === 0) return [];
  const values = firstOf(dead, DEAD_VALUES_SHOWN, "value", (tuple) => showCombination(table.toNamedShort(tuple)));
  const them = dead.length === 1 ? "it" : "them";
  return [`${values} can never run; remove ${them}, or relax the rules that lintModel or swage lint names for ${them}`];
}

/** `a, b and 3 other values` */
function firstOf<Item>(items: readonly Item[], most: number, noun: string, show: (item: Item) => string): string {
  const shown = items.slice(0, most).map(show);
  return listed(items.length > most ? [...shown, counted(items.length - most, `other ${noun}`)] : shown);
}
