import {
  DefaultInterleavingManager,
  generateTestInputGroups,
  type Failure as IntegerFailure,
  type Row as IntegerRow,
  type InterleavingOutcome,
  interleave,
  PlannedGenerationStrategy,
  type TestInputGroup,
  type TestModel,
  TestResult,
  type Tuple,
} from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "./definition/definition.js";
import { show } from "./messages/show.js";
import { type Model, translationOf } from "./model.js";
import { type GenerateOptions, planOf, withinLimits } from "./plan.js";
import { type Cause, type Failure, type RunResult, summarise } from "./run-result.js";
import { checkKeys } from "./translation/shape.js";

/** How to run. */
export type RunOptions = Pick<GenerateOptions, "seed" | "effort">;

/** What a test is told besides its row. */
export interface TestContext<ErrorName extends string = string> {
  /** For a negative row, the error that it makes. */
  readonly expectedError: ErrorName | undefined;
}

/**
 * Tries one row. To throw, or to return a promise that rejects, is to fail; what it returns is ignored.
 * For a negative row it is the other way round: to throw is to reject the row, as the system must.
 */
export type Test<Row = AnyRow, ErrorName extends string = string> = (
  row: Row,
  context: TestContext<ErrorName>,
) => unknown;

/**
 * Runs `test` on the model's suite, one row at a time. After a failure it runs more rows to find the values that
 * cause it, and then carries on. A failing test does not reject the promise: look at `passed`.
 */
export async function run<Row, ErrorName extends string>(
  model: Model<Row, ErrorName>,
  test: Test<Row, ErrorName>,
  options: RunOptions = {},
): Promise<RunResult<Row, ErrorName>> {
  if (typeof test !== "function") throw new TypeError(`the test must be a function, but is ${show(test)}`);
  const translation = translationOf(model);
  const { table, errorNames } = translation;
  checkKeys(["options"], options, ["seed", "effort"]);
  const planned = planOf(
    translation,
    withinLimits(() => generateTestInputGroups(translation.integerModel, options)),
  );
  const causes: Cause[] = [];
  const unresolved: Failure[] = [];
  let executions = 0;
  let isComplete = true;

  for (const group of planned.groups) {
    const expectedError = errorNames.get(group.model.id);
    const outcome = await runGroup(group, options, (row) => {
      executions++;
      return execute(test as Test, table.toNamed(row), expectedError);
    });
    const named = ({ row, result }: IntegerFailure): Failure => ({
      example: table.toNamed(row),
      error: result.cause,
      expectedError,
    });
    for (const { combination, example } of outcome.causes) {
      causes.push({
        combination: table.toNamed(withErrorValues(group.model, combination, example.row)),
        ...named(example),
      });
    }
    for (const failure of outcome.unresolved) unresolved.push(named(failure));
    isComplete &&= outcome.isComplete;
  }

  const stopped = "too many failures had no cause to be found, so the run stopped before it had covered everything";
  const warnings = isComplete ? planned.warnings : [...planned.warnings, stopped];
  const result: Omit<RunResult, "summary"> = {
    passed: causes.length + unresolved.length === 0,
    causes,
    unresolved,
    executions,
    warnings,
  };
  return { ...result, summary: summarise(result) } as RunResult<Row, ErrorName>;
}

async function runGroup(
  { model, rows }: TestInputGroup,
  { seed }: RunOptions,
  resultOf: (row: IntegerRow) => Promise<TestResult>,
): Promise<InterleavingOutcome> {
  const manager = withinLimits(
    () =>
      new DefaultInterleavingManager(
        { seed, createGenerationStrategy: (context) => new PlannedGenerationStrategy(context, rows) },
        model,
      ),
  );
  const steps = interleave(manager);
  let step = steps.next();
  while (!step.done) step = steps.next(await resultOf(step.value));
  return step.value;
}

async function execute(test: Test, row: AnyRow, expectedError: string | undefined): Promise<TestResult> {
  try {
    await test(row, { expectedError });
  } catch (thrown) {
    return expectedError === undefined ? TestResult.failure(thrown) : TestResult.success();
  }
  if (expectedError === undefined) return TestResult.success();
  return TestResult.failure(new Error(`a row that makes the error ${show(expectedError)} was not rejected`));
}

/** Adds the values that go without saying inside a negative group, since every row there makes its error. */
function withErrorValues(model: TestModel, combination: Tuple, example: IntegerRow): Tuple {
  const { errorGroup, constraintChecker, parameterSizes } = model;
  const isForced = (parameter: number): boolean =>
    [...Array(parameterSizes[parameter]).keys()].every(
      (value) => value === example[parameter] || !constraintChecker.isExtensionValid(combination, parameter, value),
    );
  return combination.map((value, p) => (errorGroup?.parameters.includes(p) && isForced(p) ? example[p] : value));
}
