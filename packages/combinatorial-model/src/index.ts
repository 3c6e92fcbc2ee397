export {
  type AlgorithmName,
  type ClassificationName,
  type Coverage,
  type CoverageStats,
  type DiagnosisName,
  type Effort,
  type Progress,
  type Purpose,
  type StrategyName,
  TimeLimitError,
} from "@swage/combinatorial-algorithmic";
export type {
  AnyDefinition,
  AnyRow,
  ErrorDefinition,
  ModelDefinition,
  ParameterValues,
  Rule,
  Seed,
  StrengthGroup,
} from "./definition/definition.js";
export { type Weighted, weighted } from "./definition/weighted.js";
export { fresh, labelled, type SubsetOptions, subset, type Wrapped } from "./definition/wrapped.js";
export { generate } from "./generation/generate.js";
export type { GenerateOptions } from "./generation/options.js";
export { prioritize } from "./generation/prioritize.js";
export type { SuiteStats } from "./generation/stats.js";
export { generateWithSubModels, type SubModelOptions, type SubModelSuite } from "./generation/sub-models.js";
export type { NegativeRow, Suite } from "./generation/suite.js";
export { type CheckResult, checkSuite, type MissingCombination } from "./inspection/check-suite.js";
export { completeRow, isPossible, whyImpossible } from "./inspection/combinations.js";
export {
  type Conflict,
  type ConflictOptions,
  type Conflicts,
  findConflicts,
  type Relaxation,
} from "./inspection/conflicts.js";
export type { IllegalRow } from "./inspection/given-rows.js";
export { type LintResult, lintModel } from "./inspection/lint-model.js";
export { type ReducedSuite, reduceSuite } from "./inspection/reduce-suite.js";
export { countValidRows, type ValidRows } from "./inspection/valid-rows.js";
export { type Culprit, ModelError, type ModelPath } from "./messages/model-error.js";
export { showCombination } from "./messages/show.js";
export { defineModel, type Model, type RowOf } from "./model.js";
export { type Discovery, type DiscoveryOptions, discoverErrors, type Rejection } from "./running/discover-errors.js";
export { RowTimeoutError } from "./running/executor.js";
export { rowId } from "./running/row-id.js";
export { run } from "./running/run.js";
export type { RunEvent, RunOptions, Test, TestContext, TestOutcome } from "./running/run-options.js";
export type { Cause, Failure, Fault, RunResult } from "./running/run-result.js";
