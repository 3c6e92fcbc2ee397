import { type GenerationOptions, ModelTooLargeError, type TestInputGroup } from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "./definition/definition.js";
import { ModelError } from "./messages/model-error.js";
import { counted, listed, showCombination, showValue } from "./messages/show.js";
import { checkKeys } from "./translation/shape.js";
import type { Translation } from "./translation/translate.js";

/** A warning names no more of an error's untested combinations than this. */
const MISSING_SHOWN = 3;

/** How to generate a suite. */
export interface GenerateOptions<Row = AnyRow> extends GenerationOptions {
  /** An existing suite. Its legal rows are kept, and completed where they lack a parameter. As few as possible are added. */
  readonly extend?: readonly Partial<Row>[] | undefined;
}

/** A suite on integers, group by group: what `generate` names and `run` starts from. */
export interface Plan {
  /** The groups that have rows. */
  readonly groups: readonly TestInputGroup[];
  readonly warnings: readonly string[];
}

export function checkGenerateOptions(options: object): void {
  checkKeys(["options"], options, ["seed", "effort", "algorithm", "timeLimitMs", "onProgress", "signal", "extend"]);
}

export function planOf({ errorNames, table }: Translation, groups: readonly TestInputGroup[]): Plan {
  const warnings: string[] = [];
  for (const { model, rows, missingErrorTuples, isTooLargeToShrink } of groups) {
    const error = errorNames.has(model.id) && `the error ${showValue(errorNames.get(model.id))}`;
    if (rows.length === 0) {
      warnings.push(`${error} is not tested, because no possible row makes it and no other`);
    } else if (missingErrorTuples.length > 0) {
      const shown = missingErrorTuples
        .slice(0, MISSING_SHOWN)
        .map((tuple) => `(${showCombination(table.toNamedShort(tuple))})`);
      const rest = missingErrorTuples.length - shown.length;
      const ways = listed(rest > 0 ? [...shown, counted(rest, "other combination")] : shown);
      warnings.push(
        `${error} is not tested with ${ways}, because no possible row makes it that way and no other error`,
      );
    }
    if (isTooLargeToShrink) {
      const subject = error ? `the suite for ${error}` : "the suite";
      warnings.push(
        `${subject} is complete but was not shrunk, because it has too many rows or tuples to keep count of`,
      );
    }
  }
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
