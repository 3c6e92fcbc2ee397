import { generateTestInputGroups, ModelTooLargeError, type TestInputGroup } from "@swage/combinatorial-algorithmic";
import { ModelError } from "./messages/model-error.js";
import { show } from "./messages/show.js";
import { checkKeys } from "./translation/shape.js";
import type { Translation } from "./translation/translate.js";

/** How to generate a suite. */
export interface GenerateOptions {
  /** Any whole number. The same model, seed and version of Swage give the same rows everywhere. Default: 0. */
  readonly seed?: number | undefined;
}

/** A suite on integers, group by group: what `generate` names and `run` starts from. */
export interface Plan {
  /** The groups that have rows. */
  readonly groups: readonly TestInputGroup[];
  readonly warnings: readonly string[];
}

export function plan({ integerModel, errorNames }: Translation, options: GenerateOptions): Plan {
  checkKeys(["options"], options, ["seed"]);
  const groups = withinLimits(() => generateTestInputGroups(integerModel, options));
  const warnings = groups
    .filter(({ rows }) => rows.length === 0)
    .map(
      ({ model }) =>
        `the error ${show(errorNames.get(model.id))} is not tested, because no possible row makes it and no other`,
    );
  return { groups: groups.filter(({ rows }) => rows.length > 0), warnings };
}

/** Runs `work`, and reports a model that is too large for it like any other faulty model. */
export function withinLimits<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof ModelTooLargeError ? new ModelError([], cause.message, { cause }) : cause;
  }
}
