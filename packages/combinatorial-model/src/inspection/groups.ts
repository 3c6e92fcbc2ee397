import {
  ConstraintExplainer,
  GroupSpecificTestModel,
  POSITIVE_TESTS_ID,
  type Tuple,
} from "@swage/combinatorial-algorithmic";
import { ruleNameOf } from "../messages/model-error.js";
import type { Translation } from "../translation/translate.js";

/** Solvers are dear to make for a large model, and these are asked about one row after another. */
interface Solvers {
  groups?: readonly GroupSpecificTestModel[];
  exclusions?: ConstraintExplainer;
  all?: ConstraintExplainer;
}

const solversByTranslation = new WeakMap<Translation, Solvers>();

function solversOf(translation: Translation): Solvers {
  const solvers = solversByTranslation.get(translation) ?? {};
  solversByTranslation.set(translation, solvers);
  return solvers;
}

/** The positive group, and then each error's. */
export function groupsOf(translation: Translation): readonly GroupSpecificTestModel[] {
  const { integerModel: model, errorNames } = translation;
  const solvers = solversOf(translation);
  solvers.groups ??= [
    GroupSpecificTestModel.positive(model, model.createConstraintChecker(POSITIVE_TESTS_ID)),
    ...Array.from(errorNames.keys(), (id) =>
      GroupSpecificTestModel.negative(id, model, model.createConstraintChecker(id)),
    ),
  ];
  return solvers.groups;
}

/** The first group that has a row with the tuple. */
export function groupOf(translation: Translation, tuple: Tuple): GroupSpecificTestModel | undefined {
  return groupsOf(translation).find(({ constraintChecker }) => constraintChecker.isValid(tuple));
}

export function exclusionExplainerOf(translation: Translation): ConstraintExplainer {
  const { parameterSizes, exclusionConstraints } = translation.integerModel;
  const solvers = solversOf(translation);
  solvers.exclusions ??= new ConstraintExplainer(parameterSizes, exclusionConstraints);
  return solvers.exclusions;
}

/** For a tuple that is in no group: the constraints that rule it out, or else the errors that it makes together. */
export function rulesAgainst(translation: Translation, tuple: Tuple): string[] {
  const { parameterSizes, exclusionConstraints, errorConstraints } = translation.integerModel;
  let ids = exclusionExplainerOf(translation).whyImpossible(tuple);
  if (!ids) {
    const solvers = solversOf(translation);
    const all = [...exclusionConstraints, ...errorConstraints];
    solvers.all ??= new ConstraintExplainer(parameterSizes, all);
    const first = solvers.all.whyImpossible(tuple) ?? [];
    // One error alone would be legal, so there is a second behind it.
    const error = errorConstraints.find(({ id }) => first.includes(id));
    const second =
      new ConstraintExplainer(
        parameterSizes,
        all.filter((other) => other !== error),
      ).whyImpossible(tuple) ?? [];
    ids = [...new Set([...first, ...second])].sort((a, b) => a - b);
  }
  return ids.map((id) => ruleNameOf(translation.culpritOf(id)));
}
