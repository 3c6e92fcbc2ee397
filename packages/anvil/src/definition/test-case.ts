import type { AnyTypes, DerivationScope, Identifier, SuiteTypes } from "./definition.js";

/**
 * One row of a template. It fails when an assertion does, and any other error is one of the suite.
 * To return without setting a result is to succeed strictly.
 */
export interface TestCase<Types extends SuiteTypes = AnyTypes> extends DerivationScope<Types> {
  /** Only the parameters of the template's model are there. */
  readonly row: Readonly<Partial<Types["parameters"]>>;
  /** The value of a parameter that the model must have. */
  value<Name extends Identifier<Types>>(identifier: Name): Types["parameters"][Name];
  /** A fresh configuration with the row applied, but for the parameters of `ManualConfig`. */
  createConfig(): Types["config"];
  /** Aborts when the case has run out of time, or the run is stopped. */
  readonly signal: AbortSignal;
  /** The worst result counts, so a later one never hides a failure. */
  setResult(result: "CONCEPTUALLY_SUCCEEDED" | "FULLY_FAILED", reason: string): void;
  /**
   * Ends a case that can say nothing about its template, as when the system fails before the stimulus. It does not
   * count for the template's result, which warns of it. A template whose cases are all skipped is disabled.
   */
  skip(reason: string): never;
  /** Adds a line to the case's report. */
  note(text: string): void;
  /**
   * Keeps a longer text in the report if the case does not succeed strictly. The function is called at its end.
   * @param options.isExample Keeps it for the template's first strict success too.
   */
  attach(name: string, text: () => string, options?: { readonly isExample?: boolean }): void;
}

export type TestBody<Types extends SuiteTypes = AnyTypes> = (testCase: TestCase<Types>) => unknown;
