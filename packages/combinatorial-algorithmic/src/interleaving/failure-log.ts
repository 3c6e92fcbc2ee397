import type { TestResult } from "../model/test-result.js";
import { contains, type Row, type Tuple } from "../values/tuple.js";
import type { Failure } from "./manager.js";

/** Every row that did not pass, in whichever phase, so that none is lost from the outcome. */
export class FailureLog {
  readonly #failures = new Map<string, Failure>();
  readonly #examined = new Set<Failure>();

  /** Notes a result. One that passed is of no interest. */
  record(row: Row, result: TestResult): void {
    if (!result.isSuccessful && !this.#failures.has(row.join()))
      this.#failures.set(row.join(), { row: [...row], result });
  }

  /** Notes that suspects are being looked for in a recorded row. */
  markExamined(row: Row): void {
    const failure = this.#failures.get(row.join());
    if (failure) this.#examined.add(failure);
  }

  isExamined(failure: Failure): boolean {
    return this.#examined.has(failure);
  }

  /** The failures that contain none of `causes`, oldest first. */
  unexplainedBy(causes: readonly Tuple[]): Failure[] {
    return [...this.#failures.values()].filter(({ row }) => !causes.some((cause) => contains(row, cause)));
  }

  /** The oldest failure that contains `causes[index]`: if there is one, without any of the other causes. */
  exampleOf(causes: readonly Tuple[], index: number): Failure | undefined {
    const hasCause = ({ row }: Failure): boolean => contains(row, causes[index]);
    return this.unexplainedBy(causes.toSpliced(index, 1)).find(hasCause) ?? this.unexplainedBy([]).find(hasCause);
  }
}
