export {
  type ConflictElement,
  type ConflictOptions,
  type ConflictReport,
  type DiagnosisName,
  findMissingInvalidTuples,
  type MissingInvalidTuple,
} from "./conflict/conflicts.js";
export { ConstraintExplainer, type Redundancy } from "./conflict/constraint-explainer.js";
export { Constraint, type ExpressionOptions } from "./constraint/constraint.js";
export type { ConstraintChecker } from "./constraint/constraint-checker.js";
export type { Expression } from "./constraint/expression.js";
export { NoConstraintChecker } from "./constraint/no-constraint-checker.js";
export type { RowCount } from "./constraint/row-counter.js";
export { TupleList, type TupleListOptions } from "./constraint/tuple-list.js";
export { ModelTooLargeError } from "./coverage/capacity.js";
export type { CoverageStats } from "./coverage/census.js";
export { CoverageMap } from "./coverage/coverage-map.js";
export type { Evidence, Failure } from "./evidence/evidence.js";
export { generateTestInputGroups, generateTestInputGroupsInSteps, type TestInputGroup } from "./generation/generate.js";
export {
  type AlgorithmName,
  type Effort,
  type GenerationOptions,
  type Progress,
  TimeLimitError,
} from "./generation/options.js";
export { prioritizeTestInputs } from "./generation/prioritize.js";
export { DefaultFeedbackCheckingStrategy } from "./interleaving/default-feedback-checking-strategy.js";
export { DefaultInterleavingManager } from "./interleaving/default-interleaving-manager.js";
export { interleave } from "./interleaving/interleave.js";
export type {
  InterleavingCombinatorialTestManager,
  InterleavingConfiguration,
  InterleavingManagerFactory,
  InterleavingOutcome,
  InterleavingPhase,
} from "./interleaving/manager.js";
export { OfotStrategy } from "./interleaving/ofot-strategy.js";
export { PlannedGenerationStrategy } from "./interleaving/planned-generation-strategy.js";
export type { InterleavingCombinatorialTestGroup, InterleavingGenerationReporter } from "./interleaving/reporter.js";
export type {
  CombinationType,
  FeedbackCheckingStrategy,
  IdentificationStrategy,
  IdentifiedCombination,
  InterleavingContext,
  TestInputGenerationStrategy,
} from "./interleaving/strategies.js";
export { TupleRelationshipStrategy } from "./interleaving/tuple-relationship-strategy.js";
export type { ClassificationName } from "./localization/classification.js";
export type { Finding, Purpose, RowRequest } from "./localization/inquiry.js";
export {
  Localization,
  type LocalizationOptions,
  type LocalizationOutcome,
  type LocalizedCause,
  type StrategyName,
} from "./localization/localization.js";
export { CompleteTestModel } from "./model/complete-test-model.js";
export { ImpossibleSeedError, UnsatisfiableModelError } from "./model/feasibility.js";
export { GroupSpecificTestModel } from "./model/group-specific-test-model.js";
export type { CompleteTestModelOptions, NegativeStrength } from "./model/model-options.js";
export { PrimitiveSeed, type SeedMode, type SeedOptions } from "./model/primitive-seed.js";
export { PrimitiveStrengthGroup } from "./model/primitive-strength-group.js";
export { POSITIVE_TESTS_ID, type TestModel } from "./model/test-model.js";
export { ErrorConstraintException, TestResult } from "./model/test-result.js";
export { countValidRows } from "./model/valid-rows.js";
export { Random } from "./random.js";
export type {
  Characterization,
  CharacterizationContext,
  FaultCharacterizationAlgorithm,
} from "./sequential/algorithm.js";
export { ben } from "./sequential/ben.js";
export { improvedDeltaDebugging } from "./sequential/delta-debugging.js";
export { mixtgte } from "./sequential/mixtgte.js";
export { SequentialCombinatorialTestManager, type SequentialConfiguration } from "./sequential/sequential-manager.js";
export { Pacer } from "./values/pacer.js";
export { realTime } from "./values/real-time.js";
export type { Steps } from "./values/steps.js";
export { NO_VALUE, type Row, type ShortTuple, type Tuple } from "./values/tuple.js";
