export { type CoverageStats, type Effort, type Progress, TimeLimitError } from "@swage/combinatorial-algorithmic";
export type {
  AnyRow,
  ErrorDefinition,
  ModelDefinition,
  ParameterValues,
  RowOf,
  Rule,
  Seed,
  StrengthGroup,
} from "./definition/definition.js";
export { type Weighted, weighted } from "./definition/weighted.js";
export { generate } from "./generate.js";
export { type Culprit, ModelError, type ModelPath } from "./messages/model-error.js";
export { didYouMean } from "./messages/suggestion.js";
export { defineModel, type Model } from "./model.js";
export type { GenerateOptions } from "./plan.js";
export { prioritize } from "./prioritize.js";
export { type RunOptions, run, type Test, type TestContext } from "./run.js";
export type { Cause, Failure, RunResult } from "./run-result.js";
export type { NegativeRow, Suite } from "./suite.js";
