import { type GenerationOptions, ModelTooLargeError, type TestInputGroup } from "@swage/combinatorial-algorithmic";
import { ModelError } from "./messages/model-error.js";
import { show } from "./messages/show.js";
import { checkKeys } from "./translation/shape.js";
import type { Translation } from "./translation/translate.js";

/** How to generate a suite. */
export type GenerateOptions = GenerationOptions;

/** A suite on integers, group by group: what `generate` names and `run` starts from. */
export interface Plan {
  /** The groups that have rows. */
  readonly groups: readonly TestInputGroup[];
  readonly warnings: readonly string[];
}

export function checkGenerateOptions(options: GenerateOptions): void {
  checkKeys(["options"], options, ["seed", "effort", "timeLimitMs", "onProgress", "signal"]);
}

export function planOf({ errorNames }: Translation, groups: readonly TestInputGroup[]): Plan {
  const warnings = groups.flatMap(({ model, rows, isTooLargeToShrink }) => {
    const error = errorNames.has(model.id) && `the error ${show(errorNames.get(model.id))}`;
    if (rows.length === 0) return `${error} is not tested, because no possible row makes it and no other`;
    if (!isTooLargeToShrink) return [];
    const subject = error ? `the suite for ${error}` : "the suite";
    return `${subject} is complete but was not shrunk, because it has too many rows or tuples to keep count of`;
  });
  return { groups: groups.filter(({ rows }) => rows.length > 0), warnings };
}

/** Runs `work`, and reports a model that is too large for it like any other faulty model. */
export function withinLimits<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return rethrowAsModelError(error);
  }
}

export function rethrowAsModelError(cause: unknown): never {
  throw cause instanceof ModelTooLargeError ? new ModelError([], cause.message, { cause }) : cause;
}
