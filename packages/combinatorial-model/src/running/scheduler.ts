import type { TestResult } from "@swage/combinatorial-algorithmic";
import type { Executor, Job } from "./executor.js";
import type { RunOptions } from "./run-options.js";

/** While one slow row is awaited, each slot may finish this many of the rows behind it. */
const LOOKAHEAD = 8;

interface Task {
  readonly job: Job;
  result?: TestResult | undefined;
}

/**
 * Gives the results of rows in the order in which they are asked for, and meanwhile runs ahead on those that are
 * likely to come next. A result stays unseen until it is asked for, so concurrency cannot change what is concluded.
 */
export class Scheduler {
  executions = 0;
  /** Why there are no more results. */
  ending: "capped" | "aborted" | undefined;
  readonly #executor: Executor;
  readonly #concurrency: number;
  readonly #maxExecutions: number;
  readonly #signal: AbortSignal | undefined;
  /** The rows that have been started, and whose results have not been handed over. */
  readonly #tasks = new Map<string, Task>();
  #running = 0;
  #fault: { readonly error: unknown } | undefined;
  #wake = (): void => {};

  constructor(executor: Executor, { concurrency = 1, maxExecutions = Number.POSITIVE_INFINITY, signal }: RunOptions) {
    this.#executor = executor;
    this.#concurrency = concurrency;
    this.#maxExecutions = maxExecutions;
    this.#signal = signal;
    signal?.addEventListener("abort", this.#onAbort);
  }

  /** There is no result once the run has reached its cap, or has been aborted. */
  async resultOf(job: Job, upcoming: (count: number) => readonly Job[]): Promise<TestResult | undefined> {
    const key = job.row.join();
    while (true) {
      if (this.#fault) throw this.#fault.error;
      if (this.#signal?.aborted) this.ending = "aborted";
      else if (!this.#tasks.has(key) && this.executions >= this.#maxExecutions) this.ending = "capped";
      if (this.ending) return undefined;

      const result = this.#tasks.get(key)?.result;
      if (result) {
        this.#tasks.delete(key);
        return result;
      }
      for (const next of [job, ...upcoming(LOOKAHEAD * (this.#concurrency - 1))]) {
        const task = this.#tasks.get(next.row.join());
        if (!task) this.#start(next);
        // After a surprise the plan changes.
        else if (task.result && task.result.isSuccessful === (next.purpose === "verification")) break;
      }
      await this.#change();
    }
  }

  /**
   * Waits for the rows that are still running, or with `reason` cuts them short.
   * @returns The rows that were run ahead, were never asked for, and did not pass.
   */
  async close(reason?: { readonly error: unknown }): Promise<{ job: Job; result: TestResult }[]> {
    if (reason) this.#executor.abortAll(reason.error);
    while (this.#running > 0) await this.#change();
    this.#signal?.removeEventListener("abort", this.#onAbort);
    const fault = reason ?? this.#fault;
    if (fault) throw fault.error;
    return [...this.#tasks.values()].flatMap(({ job, result }) =>
      result && !result.isSuccessful ? [{ job, result }] : [],
    );
  }

  #start(job: Job): void {
    if (this.#running >= this.#concurrency || this.executions >= this.#maxExecutions || this.#signal?.aborted) return;
    const task: Task = { job };
    this.#tasks.set(job.row.join(), task);
    this.#running++;
    this.executions++;
    this.#executor
      .execute(job)
      .then(
        (result) => {
          task.result = result;
        },
        (error) => {
          this.#fault ??= { error };
        },
      )
      .then(() => {
        this.#running--;
        this.#wake();
      });
  }

  #change(): Promise<void> {
    if (this.#running === 0) return Promise.resolve();
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  readonly #onAbort = (): void => this.#executor.abortAll(this.#signal?.reason);
}
