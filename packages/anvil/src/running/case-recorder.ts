import { createHash } from "node:crypto";
import { isFailedAssertion, showValue } from "@swage/combinatorial-model/messages";
import type { Template } from "../definition/template.js";
import type { TestCase } from "../definition/test-case.js";
import { type Combination, isAcceptable, type TestCaseRecord, type TestResult, worseOf } from "../report/results.js";

/** Anvil-Web skips a template whose record is above 16 MB. */
const MAX_ATTACHMENT_LENGTH = 100_000;

/** Unwinds the body of a case that is skipped. */
class Skip extends Error {}

/** Collects what one case says of itself, until it has ended. */
export class CaseRecorder implements Pick<TestCase, "setResult" | "skip" | "note" | "attach"> {
  result: TestResult = "STRICTLY_SUCCEEDED";
  readonly reasons: string[] = [];
  readonly #start = new Date();
  readonly #notes: string[] = [];
  readonly #attachments = new Map<string, { readonly read: () => string; readonly isExample: boolean }>();
  #stack: string | null = null;

  readonly setResult = (result: TestResult, reason: string): void => {
    if (result !== "CONCEPTUALLY_SUCCEEDED" && result !== "FULLY_FAILED") {
      throw new RangeError(
        `a case can be set to CONCEPTUALLY_SUCCEEDED or FULLY_FAILED, and not to ${showValue(result)}`,
      );
    }
    this.add(result, String(reason));
  };

  readonly note = (text: string): void => {
    this.#notes.push(String(text));
  };

  readonly skip = (reason: string): never => {
    throw new Skip(String(reason));
  };

  readonly attach: TestCase["attach"] = (name, read, { isExample = false } = {}) => {
    this.#attachments.set(name, { read, isExample });
  };

  /** The worst reason goes first. */
  add(result: TestResult, reason: string): void {
    if (worseOf(this.result, result) === this.result) this.reasons.push(reason);
    else this.reasons.unshift(reason);
    this.result = worseOf(this.result, result);
  }

  addThrown(error: unknown): void {
    if (error instanceof Skip) {
      // It never hides a failure.
      if (isAcceptable(this.result)) this.add("DISABLED", error.message);
      return;
    }
    const { stack } = Object(error);
    const isFailure = isFailedAssertion(error);
    this.add(isFailure ? "FULLY_FAILED" : "TEST_SUITE_ERROR", isFailure ? (error as Error).message : messageOf(error));
    this.#stack = typeof stack === "string" ? stack : null;
  }

  /** @param needsExample Whether the template has no strict success yet. */
  toRecord(
    { className, methodName }: Template,
    combination: Combination | null,
    replayId: string,
    needsExample: boolean,
  ): TestCaseRecord {
    const text = Object.entries(combination ?? {})
      .map(([name, value]) => `${name} = ${value}`)
      .sort()
      .join(", ");
    const attachments = [...this.#attachments]
      .filter(([, { isExample }]) => this.result !== "STRICTLY_SUCCEEDED" || (isExample && needsExample))
      .map(([name, { read }]) => [name, attachmentOf(read)]);
    return {
      uuid: createHash("sha256").update([replayId, text, className, methodName].join("\n")).digest("hex").toUpperCase(),
      Result: this.result,
      DisplayName: text || methodName,
      ParameterCombination: combination,
      AdditionalResultInformation: this.reasons.length > 0 ? [...this.reasons] : null,
      AdditionalTestInformation: this.#notes.length > 0 ? [...this.#notes] : null,
      Stacktrace: this.#stack,
      SrcPort: null,
      DstPort: null,
      StartTimestamp: this.#start.toISOString(),
      EndTimestamp: new Date().toISOString(),
      ReplayId: replayId,
      Attachments: Object.fromEntries(attachments),
    };
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : `it threw ${showValue(error)}`;
}

function attachmentOf(read: () => string): string {
  try {
    const text = String(read());
    return text.length > MAX_ATTACHMENT_LENGTH
      ? `${text.slice(0, MAX_ATTACHMENT_LENGTH)}\n… cut after ${MAX_ATTACHMENT_LENGTH} characters`
      : text;
  } catch (error) {
    return `This could not be made. ${messageOf(error)}`;
  }
}
