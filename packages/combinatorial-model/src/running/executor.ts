import {
  ErrorConstraintException,
  type Row as IntegerRow,
  type Purpose,
  TestResult,
} from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import { showCombination, showThrown, showValue } from "../messages/show.js";
import type { ParameterTable } from "../translation/parameter-table.js";
import { idOf } from "./row-id.js";
import type { RunOptions, Test, TestContext, TestOutcome } from "./run-options.js";

/** One call of the test. */
export interface Job {
  readonly row: IntegerRow;
  readonly expectedError: string | undefined;
  readonly purpose: Purpose;
}

/** Says what a test's outcome means. */
export type Judge = (outcome: TestOutcome, isRejection: () => boolean) => TestResult;

/** A row has taken longer than `timeoutMs`. */
export class RowTimeoutError extends Error {
  override readonly name: string = "RowTimeoutError";
}

/** A positive row must not throw, and a negative one must be rejected. */
export const judgeAsTest: Judge = ({ expectedError, threw, error }, isRejection) => {
  if (expectedError === undefined ? !threw : isRejection()) return TestResult.success();
  return TestResult.failure(
    threw ? error : new Error(`a row that makes the error ${showValue(expectedError)} was not rejected`),
  );
};

/** As a test, but to reject a positive row is to show an error that the model lacks. */
export const judgeAsDiscovery: Judge = (outcome, isRejection) => {
  if (outcome.expectedError !== undefined || !isRejection()) return judgeAsTest(outcome, isRejection);
  const cause = outcome.threw ? outcome.error : outcome.value;
  return TestResult.exceptionalSuccess(new ErrorConstraintException("the row was rejected", { cause }));
};

/** Calls the test on one row at a time or several, with set-up, tear-down, time limit and events around each call. */
export class Executor {
  readonly #table: ParameterTable;
  readonly #test: Test;
  readonly #judge: Judge;
  readonly #options: RunOptions;
  readonly #running = new Set<AbortController>();

  constructor(table: ParameterTable, test: Test, judge: Judge, options: RunOptions) {
    this.#table = table;
    this.#test = test;
    this.#judge = judge;
    this.#options = options;
  }

  /** Gives no result for a row that `abortAll` has cut short. It rejects if any code but the test throws. */
  async execute({ row: cells, expectedError, purpose }: Job): Promise<TestResult | undefined> {
    const { setUp, tearDown, onEvent } = this.#options;
    const controller = new AbortController();
    const row = this.#table.toNamedRow(cells);
    const context: TestContext = { id: idOf(this.#table, cells), expectedError, signal: controller.signal };
    // The test may change its row, so events get their own.
    const event = onEvent && { row: this.#table.toNamedRow(cells), id: context.id, expectedError, purpose };
    const attend = async (name: string, hook: Test | undefined): Promise<void> => {
      try {
        await hook?.(row, context);
      } catch (cause) {
        throw new Error(`${name} failed for ${showCombination(this.#table.toNamedRow(cells))}: ${showThrown(cause)}`, {
          cause,
        });
      }
    };

    let result: TestResult | undefined;
    if (event) onEvent({ type: "rowStarted", ...event });
    this.#running.add(controller);
    try {
      await attend("setUp", setUp);
      result = await this.#call(row, context, controller).finally(() => attend("tearDown", tearDown));
    } finally {
      this.#running.delete(controller);
    }
    if (event && result)
      onEvent({ type: "rowFinished", ...event, passed: result.isSuccessful, error: thrownIn(result) });
    return result;
  }

  abortAll(reason: unknown): void {
    for (const controller of this.#running) controller.abort(reason);
  }

  async #call(row: AnyRow, context: TestContext, controller: AbortController): Promise<TestResult | undefined> {
    const { timeoutMs, isRejection = ({ threw }) => threw } = this.#options;
    const { signal, expectedError } = context;
    if (signal.aborted) return undefined;
    let timeout: RowTimeoutError | undefined;
    const timeOut = (): void => {
      timeout = new RowTimeoutError(`the row took longer than ${timeoutMs} ms`);
      controller.abort(timeout);
    };
    const timer = timeoutMs === undefined ? undefined : setTimeout(timeOut, timeoutMs);
    const outcome = await new Promise<TestOutcome | undefined>((resolve) => {
      // This listener is the first, so a test that throws in answer to its signal comes too late to count.
      signal.addEventListener("abort", () => resolve(undefined));
      new Promise((settle) => settle(this.#test.call(undefined, row, context))).then(
        (value) => resolve({ row, expectedError, threw: false, error: undefined, value }),
        (error) => resolve({ row, expectedError, threw: true, error, value: undefined }),
      );
    });
    clearTimeout(timer);
    if (!outcome) return timeout && TestResult.failure(timeout);
    return this.#judge(outcome, () => {
      const answer: unknown = isRejection(outcome);
      if (typeof answer === "boolean") return answer;
      throw new TypeError(`isRejection must return true or false, but returned ${showValue(answer)}`);
    });
  }
}

/** What the test threw, or for a rejection that it did not throw, what it returned. */
export function thrownIn(result: TestResult): unknown {
  return result.isExceptionalSuccessful ? (result.cause as Error).cause : result.cause;
}
