import {
  type ClassificationName,
  generateTestInputGroups,
  Localization,
  type LocalizationOutcome,
  type RowRequest,
  type TestInputGroup,
} from "@swage/combinatorial-algorithmic";
import { contains } from "../inspection/given-rows.js";
import { planOf, withinLimits } from "../plan.js";
import type { Translation } from "../translation/translate.js";
import type { Executor, Job } from "./executor.js";
import { GroupNames } from "./naming.js";
import type { RunOptions } from "./run-options.js";
import type { RunResult } from "./run-result.js";
import { Scheduler } from "./scheduler.js";

/** What a run has found, group by group and still on integers. */
export interface Investigation extends Pick<RunResult, "executions" | "warnings" | "isComplete"> {
  readonly groups: readonly { readonly names: GroupNames; readonly outcome: LocalizationOutcome }[];
  readonly isAborted: boolean;
}

interface Stage {
  readonly names: GroupNames;
  readonly localization: Localization;
  readonly plan: readonly Job[];
}

const STOPS = {
  aborted: "the run was aborted",
  capped: "the run reached its cap on executions",
  failFast: "the run stopped after its first failure",
  hopeless: "there were too many failures to look into",
} as const;

/** Generates the suite, and runs it group by group. */
export async function investigate(
  translation: Translation,
  executor: Executor,
  options: RunOptions,
  classification?: ClassificationName,
): Promise<Investigation> {
  const { integerModel, table, errorNames } = translation;
  const { seed, effort, algorithm, strategy, failFast, onEvent } = options;
  withinLimits(() => Localization.checkCapacity(integerModel, strategy));
  const generated = withinLimits(() => generateTestInputGroups(integerModel, { seed, effort, algorithm }));
  const { groups, warnings } = planOf(translation, generated);
  const stages = groups.map((group: TestInputGroup): Stage => {
    const expectedError = errorNames.get(group.model.id);
    return {
      names: new GroupNames(table, group.model, expectedError),
      localization: new Localization(integerModel, group, {
        seed,
        effort,
        algorithm,
        strategy,
        failFast,
        classification,
      }),
      plan: group.rows.map((row) => ({ row, expectedError, purpose: "coverage" })),
    };
  });
  const jobs = stages.flatMap(({ plan }) => plan);
  onEvent?.({ type: "planned", rows: jobs.length });

  const scheduler = new Scheduler(executor, options);
  let fault: { error: unknown } | undefined;
  try {
    let planned = 0;
    for (const stage of stages) {
      planned += stage.plan.length;
      await runStage(stage, scheduler, (count) => jobs.slice(planned, planned + count), onEvent);
      if (scheduler.ending || (failFast && hasFailure(stage.localization.outcome))) break;
    }
  } catch (error) {
    fault = { error };
  }
  const unseen = await scheduler.close(fault);

  const outcomes = stages.map(({ names, localization: { outcome } }) => {
    const unexplained = unseen
      .filter(({ job }) => job.expectedError === names.expectedError)
      .filter(({ job }) => !outcome.causes.some(({ combination }) => contains(job.row, combination)))
      .map(({ job, result }) => ({ row: job.row, result }));
    return { names, outcome: { ...outcome, unresolved: [...outcome.unresolved, ...unexplained] } };
  });
  const isComplete = outcomes.every(({ outcome }) => outcome.isComplete);
  const stop = `${STOPS[scheduler.ending ?? (failFast ? "failFast" : "hopeless")]}, so not everything was covered`;
  return {
    groups: outcomes,
    executions: scheduler.executions,
    warnings: isComplete ? warnings : [...warnings, stop],
    isComplete,
    isAborted: scheduler.ending === "aborted",
  };
}

/** @param later The rows of the groups after this one, to run ahead on when its own are running out. */
async function runStage(
  { names, localization }: Stage,
  scheduler: Scheduler,
  later: (count: number) => readonly Job[],
  onEvent: RunOptions["onEvent"],
): Promise<void> {
  const { expectedError } = names;
  const announced = new Set<string>();
  const announce = (isFinal: boolean): void => {
    const isNew = ({ combination, isConfirmed }: Localization["findings"][number]): boolean =>
      (isConfirmed || isFinal) && !announced.has(combination.join());
    if (!onEvent || !localization.findings.some(isNew)) return;
    for (const { combination, example } of localization.outcome.causes.filter(isNew)) {
      announced.add(combination.join());
      onEvent({ type: "causeFound", combination: names.combination(combination, example.row), expectedError });
    }
  };
  const upcomingAfter = ({ upcoming, purpose }: RowRequest, count: number): Job[] => {
    const own = upcoming(count).map((row) => ({ row, expectedError, purpose }));
    return purpose === "coverage" ? [...own, ...later(count - own.length)] : own;
  };

  const requests = localization.requests();
  for (let step = withinLimits(() => requests.next()); !step.done; ) {
    const request = step.value;
    const job = { row: request.row, expectedError, purpose: request.purpose };
    const result = await scheduler.resultOf(job, (count) => upcomingAfter(request, count));
    if (!result) break;
    step = withinLimits(() => requests.next(result));
    announce(false);
  }
  announce(true);
}

export function hasFailure({
  causes,
  flaky,
  unresolved,
}: Record<"causes" | "flaky" | "unresolved", readonly unknown[]>): boolean {
  return causes.length + flaky.length + unresolved.length > 0;
}
