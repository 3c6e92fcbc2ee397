export { combineAnnotations, defineAnnotation } from "./definition/annotation.js";
export type { Annotation, AnnotationType } from "./definition/annotation-types.js";
export type { Annotations, TestFields } from "./definition/annotations.js";
export { type Anvil, defineAnvil, type PlainTemplate, type Suite } from "./definition/anvil.js";
export {
  type AnvilDefinition,
  type ApplyContext,
  type ConditionalConstraint,
  type DerivationScope,
  type Endpoint,
  type Identifier,
  type Metadata,
  type ParameterIdentifier,
  type ParameterType,
  type ScanContext,
  type ScanFindings,
  SetUpError,
  SuiteDefinitionError,
  type SuiteOptions,
  type SuiteTypes,
} from "./definition/definition.js";
export type { TestCase } from "./definition/test-case.js";
export type { CauseRecord, Combination, FaultRecord, TestCaseRecord, TestResult, TestRun } from "./report/results.js";
export { declareTests, type TestApi } from "./running/declare-tests.js";
export { Session, type Settings, type TemplateInfo, type TemplateOptions } from "./running/session.js";
