import { isFailedAssertion } from "../messages/assertion.js";
import { showThrown } from "../messages/show.js";
import type { Verdict } from "./judge.js";
import type { TestOutcome } from "./run-options.js";

/** The kinds of rows that pass by the rules, but hardly by their author's intent. Each gets one warning. */
export class DoubtfulPasses {
  readonly #warnings = new Map<string, string>();

  get warnings(): string[] {
    return [...this.#warnings.values()];
  }

  /** @param hasReadError Whether the test looked at `expectedError`, and so knew what kind of row it had. */
  examine({ threw, error, value }: TestOutcome, { result, isRejection }: Verdict, hasReadError: boolean): void {
    if (!isRejection) {
      if (!result.isSuccessful || value !== false) return;
      this.#warn("false", "the test returned false, which counts as a pass; to fail a row, throw or use an assertion");
    } else if (threw && Object(error).name === "ReferenceError") {
      this.#warn(
        "reference",
        `a row counted as rejected because the test threw ${showThrown(error)}; ` +
          'that looks like a slip, so mend it, and check the rejection itself with negativeRows: "assert"',
      );
    } else if (threw && hasReadError && isFailedAssertion(error)) {
      this.#warn(
        "assertion",
        `a row counted as rejected because an assertion failed (${showThrown(error)}); ` +
          'if the test checks the rejection itself, set negativeRows: "assert", and such a row will fail',
      );
    }
  }

  #warn(kind: string, warning: string): void {
    if (!this.#warnings.has(kind)) this.#warnings.set(kind, warning);
  }
}
