import { NO_VALUE, type Tuple } from "@swage/combinatorial-algorithmic";
import type { Job } from "./executor.js";

/**
 * Failures say something about values only while the system stays the same. A *control* is a row that has passed, run
 * again: if it now fails, then state has leaked between rows or the system has died.
 */
export class Controls {
  /** In the order in which they were asked for, so that concurrency does not change the choice. */
  readonly #passed: Job[] = [];

  notePass(job: Job): void {
    this.#passed.push(job);
  }

  /**
   * The control for a cause, if any row has passed. Only a part of the system may have died, so it is the latest pass
   * with whichever of the cause's values has gone longest without one.
   */
  controlFor(cause: Tuple): Job | undefined {
    const places = cause
      .map((value, p) => (value === NO_VALUE ? -1 : this.#passed.findLastIndex(({ row }) => row[p] === value)))
      .filter((place) => place >= 0);
    const job = this.#passed[places.length > 0 ? Math.min(...places) : 0];
    return job && { ...job, purpose: "repetition" };
  }
}
