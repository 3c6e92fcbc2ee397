import { baseChoiceModel, NO_VALUE } from "@swage/combinatorial-algorithmic";
import { groupsOf } from "../inspection/groups.js";
import { showCombination } from "../messages/show.js";
import type { Translation } from "../translation/translate.js";
import { withinLimits } from "../translation/within-limits.js";

/** The model whose suite is the base-choice suite of another. */
export function forBaseChoice(translation: Translation): Translation {
  const { integerModel, baseChoices } = translation;
  return { ...translation, integerModel: withinLimits(() => baseChoiceModel(integerModel, baseChoices)) };
}

/** What a model asks for, and its base-choice suite does not have. */
export function baseChoiceWarnings(translation: Translation): string[] {
  const { integerModel, baseChoices, table } = translation;
  const warnings: string[] = [];
  if ([...integerModel.mixedStrengthGroupsMap.values()].some(({ length }) => length > 0))
    warnings.push("a base-choice suite does not cover the model's strength groups");
  const chosen = baseChoices.map((values) => (values.length === 1 ? values[0] : NO_VALUE));
  const [positive] = groupsOf(translation);
  if (chosen.some((value) => value !== NO_VALUE) && !positive.constraintChecker.isValid(chosen)) {
    const shown = showCombination(table.toNamed(chosen));
    warnings.push(`no row to accept has the base choices ${shown}, so the base row has only some of them`);
  }
  return warnings;
}
