export {
  type ConflictElement,
  type ConflictOptions,
  type ConflictReport,
  type DiagnosisName,
  findMissingInvalidTuples,
  type MissingInvalidTuple,
} from "./conflicts/conflicts.js";
export { ConstraintExplainer, type Redundancy } from "./conflicts/constraint-explainer.js";
export { Constraint, type ExpressionOptions } from "./constraints/constraint.js";
export type { ConstraintChecker } from "./constraints/constraint-checker.js";
export type { Expression } from "./constraints/expression.js";
export { NoConstraintChecker } from "./constraints/no-constraint-checker.js";
export type { RowCount } from "./constraints/row-counter.js";
export { TupleList, type TupleListOptions } from "./constraints/tuple-list.js";
export { ModelTooLargeError } from "./coverage/capacity.js";
export { CoverageMap } from "./coverage/coverage-map.js";
export type { CoverageStats } from "./coverage/statistics.js";
export { baseChoiceModel } from "./generation/base-choice.js";
export {
  type AlgorithmName,
  type Effort,
  type GenerationOptions,
  type Progress,
  TimeLimitError,
  TooManySeedsError,
} from "./generation/options.js";
export { prioritizeTestInputs } from "./generation/prioritize.js";
export { reduceTestInputs } from "./generation/reduction/reduce.js";
export type { Coverage } from "./generation/row-limit/max-coverage.js";
export {
  generateTestInputGroups,
  generateTestInputGroupsInSteps,
  type TestInputGroup,
} from "./generation/search/generate.js";
export type { GroupStats } from "./generation/search/group-stats.js";
export {
  generateTestInputsWithSubModels,
  type SubModelOptions,
  type SubModelSuite,
} from "./generation/sub-models/sub-models.js";
export type { ClassificationName } from "./localization/classification.js";
export type { CombinationType } from "./localization/evidence/combination-type.js";
export type { Evidence, Failure } from "./localization/evidence/evidence.js";
export type { Finding } from "./localization/evidence/findings.js";
export type { Purpose, RowRequest } from "./localization/evidence/inquiry.js";
export type { LocalizationOutcome, LocalizedCause, LocalizedFault } from "./localization/faults/outcome.js";
export { DefaultFeedbackCheckingStrategy } from "./localization/interleaving/default-feedback-checking-strategy.js";
export { DefaultInterleavingManager } from "./localization/interleaving/default-interleaving-manager.js";
export { interleave } from "./localization/interleaving/interleave.js";
export type {
  InterleavingCombinatorialTestManager,
  InterleavingConfiguration,
  InterleavingManagerFactory,
  InterleavingOutcome,
  InterleavingPhase,
} from "./localization/interleaving/manager.js";
export { OfotStrategy } from "./localization/interleaving/ofot-strategy.js";
export { PlannedGenerationStrategy } from "./localization/interleaving/planned-generation-strategy.js";
export type {
  InterleavingCombinatorialTestGroup,
  InterleavingGenerationReporter,
} from "./localization/interleaving/reporter.js";
export type {
  FeedbackCheckingStrategy,
  IdentificationStrategy,
  IdentifiedCombination,
  InterleavingContext,
  TestInputGenerationStrategy,
} from "./localization/interleaving/strategies.js";
export { TupleRelationshipStrategy } from "./localization/interleaving/tuple-relationship-strategy.js";
export {
  Localization,
  type LocalizationOptions,
  type LocalizationReport,
  type StrategyName,
} from "./localization/localization.js";
export type {
  Characterization,
  CharacterizationContext,
  FaultCharacterizationAlgorithm,
} from "./localization/sequential/algorithm.js";
export { ben } from "./localization/sequential/ben.js";
export { improvedDeltaDebugging } from "./localization/sequential/delta-debugging.js";
export { mixtgte } from "./localization/sequential/mixtgte.js";
export {
  SequentialCombinatorialTestManager,
  type SequentialConfiguration,
} from "./localization/sequential/sequential-manager.js";
export { CompleteTestModel } from "./model/complete-test-model.js";
export { ImpossibleSeedError, UnsatisfiableModelError } from "./model/feasibility.js";
export { GroupSpecificTestModel } from "./model/group-specific-test-model.js";
export type { CompleteTestModelOptions, NegativeStrength } from "./model/model-options.js";
export { PrimitiveSeed, type SeedMode, type SeedOptions } from "./model/primitive-seed.js";
export { PrimitiveStrengthGroup } from "./model/primitive-strength-group.js";
export { POSITIVE_TESTS_ID, type TestModel } from "./model/test-model.js";
export { ErrorConstraintException, TestResult } from "./model/test-result.js";
export { countValidRows, sharesOfValidRows } from "./model/valid-rows.js";
export { Random } from "./random.js";
export { Pacer } from "./steps/pacer.js";
export { realTime } from "./steps/real-time.js";
export type { Steps } from "./steps/steps.js";
export type { Box } from "./tuples/box.js";
export { NO_VALUE, type Row, type ShortTuple, type Tuple } from "./tuples/tuple.js";
