import { type Steps, WORK_PER_MS } from "../../steps/steps.js";
import { orderingWork } from "../early-order.js";
import { TimeLimitError } from "../options.js";
import { MAX_TOTAL_BUDGET, MIN_WORKER_MS, SOLO_MS } from "../tuning.js";
import { canOptimize, finishingWork } from "./budget.js";
import type { Search } from "./search.js";
import type { Supervisor } from "./supervisor.js";

/** Threads that search on the same problem. */
export interface Workers {
  /** Passes on whichever suite is the smallest, theirs or that of the search. */
  exchange(): void;
  terminate(): void;
}

/** Sets workers to work beside a search, each with that much work to plan for. */
export type WorkerFactory = (search: Search, budget: number) => Workers;

/** What it takes to check a cell, and to hand it over. */
const WORK_PER_RESULT_CELL = 20;
/** The same in a row of more parameters than this, which an engine keeps as a hash table once it has names. */
const WIDE_ROW = 1000;
const WORK_PER_WIDE_RESULT_CELL = 60;
/** The closing work runs once, before the engine has optimised it. */
const CLOSING_MARGIN = 2;

/**
 * Optimises each built suite in turn, within its default budget or its share of the time.
 * The smallest go first, because they are likely to end early and leave their time to the others.
 * @param laterMs Under a time limit: what to leave of it for later work.
 */
export function* optimizeAll(
  searches: readonly Search[],
  supervisor: Supervisor,
  laterMs: number,
  startWorkers?: WorkerFactory,
): Steps {
  const turns = searches
    .map((search) => ({ search, weight: search.defaultBudget }))
    .sort((a, b) => a.weight - b.weight);
  const total = sum(turns.map(({ weight }) => weight));
  // One group by itself is never cut down.
  const scale = Math.min(1, Math.max(MAX_TOTAL_BUDGET, turns.at(-1)?.weight ?? 0) / total);
  const reservedMs = laterMs + sum(searches.map(closingWork)) / WORK_PER_MS;
  let rows = sum(searches.map(({ best }) => best.length));
  let done = 0;
  supervisor.report("shrinking", 0, rows);
  for (const { search, weight } of turns) {
    const built = search.best;
    const ms = ((supervisor.msLeft - reservedMs) * weight) / (total - done);
    const report = (fraction: number): void =>
      supervisor.report("shrinking", (done + weight * fraction) / total, rows - built.length + search.best.length);
    try {
      if (!supervisor.hasTimeLimit) yield* optimizeWithin(search, weight * scale, supervisor, report);
      else yield* optimizeFor(search, ms, supervisor, report, search.isBuilderWhole ? startWorkers : undefined);
      if (search.best !== built) yield* search.finish();
    } catch (error) {
      // The solver was deep in a question when the time ran out. The suite from before that is complete.
      if (!(error instanceof TimeLimitError)) throw error;
    }
    report(1);
    rows -= built.length - search.best.length;
    done += weight;
  }
}

type Reporter = (fraction: number) => void;

function* optimizeWithin(search: Search, budget: number, supervisor: Supervisor, report: Reporter): Steps {
  if (supervisor.isAborted) return;
  for (const _ of search.optimizeWithin(budget)) {
    if (supervisor.isAborted) return;
    report(search.work / budget);
    yield;
  }
}

function* optimizeFor(
  search: Search,
  ms: number,
  supervisor: Supervisor,
  report: Reporter,
  startWorkers?: WorkerFactory,
): Steps {
  if (supervisor.isAborted || ms <= 0) return;
  const startMsLeft = supervisor.msLeft;
  let workers: Workers | undefined;
  let spent = 0;
  try {
    for (const _ of search.optimize(ms * WORK_PER_MS, 0, () => spent)) {
      spent = startMsLeft - supervisor.msLeft;
      workers?.exchange();
      if (spent >= ms || supervisor.isAborted) return;
      if (spent > SOLO_MS && ms - spent > MIN_WORKER_MS) workers ??= startWorkers?.(search, (ms - spent) * WORK_PER_MS);
      report(spent / ms);
      yield;
    }
  } finally {
    workers?.terminate();
  }
}

/** The work that is left to do on a suite when its search has ended. */
function closingWork({ problem, best, counting }: Search): number {
  const width = problem.sizes.length;
  const handingOver = (width > WIDE_ROW ? WORK_PER_WIDE_RESULT_CELL : WORK_PER_RESULT_CELL) * best.length * width;
  // The longest stretch without a pause may have just begun when the time is up.
  const overrun = canOptimize(best.length) ? counting.unpausedWork : 0;
  return (
    overrun +
    finishingWork(problem, best.length) +
    CLOSING_MARGIN * (orderingWork(problem.demands, best.length) + handingOver)
  );
}

function sum(amounts: readonly number[]): number {
  return amounts.reduce((a, b) => a + b, 0);
}
