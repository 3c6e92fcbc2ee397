import pLimit from "p-limit";
import type { RunHeader } from "../report/overview.js";
import type { TestRun } from "../report/results.js";
import type { Session } from "../running/session.js";

/** Runs templates, and hands over each result as it comes. It ends when all have one, or rejects. */
export type Dispatcher = (order: {
  /** A resumed run has the identifier that it began with. */
  readonly header: RunHeader;
  readonly ids: readonly string[];
  /** The result is safe once this has ended. */
  readonly onResult: (run: TestRun) => Promise<void>;
  readonly signal: AbortSignal;
}) => Promise<void>;

/** Runs them here, with about `jobs` cases at once: one of each template, or more where there are few templates. */
export function localDispatcher(session: Session, jobs: number): Dispatcher {
  return async ({ ids, onResult, signal: outerSignal }) => {
    const stop = new AbortController();
    const signal = AbortSignal.any([outerSignal, stop.signal]);
    const concurrency = Math.max(1, Math.floor(jobs / ids.length));
    const runOne = async (id: string): Promise<void> => {
      try {
        if (!signal.aborted) await onResult(await session.run(id, { concurrency, signal }));
      } catch (error) {
        if ((error as Error | undefined)?.name === "SetUpError" && !signal.aborted)
          (error as Error).message += ` (during ${id})`;
        stop.abort(error);
      }
    };
    await pLimit(jobs).map(ids, runOne);
    signal.throwIfAborted();
  };
}
