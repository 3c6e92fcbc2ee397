import { GroupSpecificTestModel, POSITIVE_TESTS_ID } from "@swage/combinatorial-algorithmic";
import { ModelError } from "../messages/model-error.js";
import { showCombination } from "../messages/show.js";
import type { Translation } from "../translation/translate.js";
import type { Executor } from "./executor.js";
import type { Investigation } from "./investigation.js";
import { GroupNames } from "./naming.js";
import { rowOf } from "./row-id.js";
import type { RunOptions } from "./run-options.js";
import { Scheduler } from "./scheduler.js";

/** A test runner replays each row of a suite in turn, and a checker is dear to make for a large model. */
const groupsByTranslation = new WeakMap<Translation, readonly GroupSpecificTestModel[]>();

/** Runs one row, once. If it fails, it is unresolved. */
export async function replay(
  translation: Translation,
  executor: Executor,
  id: string,
  options: RunOptions,
): Promise<Investigation> {
  const { table, errorNames } = translation;
  const row = rowOf(table, id);
  const group = groupsOf(translation).find(({ constraintChecker }) => constraintChecker.isValid(row));
  if (!group) {
    const reason = `the row with ${showCombination(table.toNamed(row))} breaks a constraint, or makes several errors`;
    throw new ModelError(["options", "replay"], reason);
  }
  const names = new GroupNames(table, group, errorNames.get(group.id));
  options.onEvent?.({ type: "planned", rows: 1 });
  const scheduler = new Scheduler(executor, options);
  const job = { row, expectedError: names.expectedError, purpose: "repetition" } as const;
  const result = await scheduler.resultOf(job, () => []).finally(() => scheduler.close());
  const isComplete = result !== undefined;
  const outcome = {
    causes: [],
    flaky: [],
    unresolved: result && !result.isSuccessful ? [{ row, result }] : [],
    isComplete,
  };
  const warnings = isComplete ? [] : ["the run was aborted"];
  return {
    groups: [{ names, outcome }],
    executions: scheduler.executions,
    warnings,
    isComplete,
    isAborted: !isComplete,
  };
}

function groupsOf(translation: Translation): readonly GroupSpecificTestModel[] {
  const { integerModel: model, errorNames } = translation;
  const groups =
    groupsByTranslation.get(translation) ??
    [POSITIVE_TESTS_ID, ...errorNames.keys()].map((id) =>
      GroupSpecificTestModel.negative(id, model, model.createConstraintChecker(id)),
    );
  groupsByTranslation.set(translation, groups);
  return groups;
}
