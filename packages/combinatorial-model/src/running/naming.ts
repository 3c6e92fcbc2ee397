import type {
  Failure as IntegerFailure,
  Row as IntegerRow,
  LocalizedCause,
  TestModel,
  Tuple,
} from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import type { ParameterTable } from "../translation/parameter-table.js";
import { thrownIn } from "./judge.js";
import { idOf } from "./row-id.js";
import type { Cause, Failure } from "./run-result.js";
import { causeHeadline, failureHeadline } from "./summary.js";

/** Gives names to what is found in one group of rows. */
export class GroupNames {
  readonly expectedError: string | undefined;
  readonly #table: ParameterTable;
  readonly #model: TestModel;

  constructor(table: ParameterTable, model: TestModel, expectedError: string | undefined) {
    this.expectedError = expectedError;
    this.#table = table;
    this.#model = model;
  }

  failure({ row, result }: IntegerFailure, isFlaky = false): Failure {
    const { expectedError } = this;
    const example = this.#table.toNamedRow(row);
    const headline = failureHeadline(example, expectedError, isFlaky);
    return { example, id: idOf(this.#table, row), error: thrownIn(result), expectedError, headline };
  }

  cause({ combination: tuple, example, failingRows, isConfirmed, isMinimal }: LocalizedCause): Cause {
    const combination = this.combination(tuple, example.row);
    const headline = causeHeadline(combination, this.expectedError, isConfirmed);
    return { combination, ...this.failure(example), headline, failingRows, isConfirmed, isMinimal };
  }

  /** It adds the values that go without saying inside a negative group, since every row there makes its error. */
  combination(tuple: Tuple, example: IntegerRow): AnyRow {
    const { errorGroup, constraintChecker, parameterSizes } = this.#model;
    const isForced = (parameter: number): boolean =>
      [...Array(parameterSizes[parameter]).keys()].every(
        (value) => value === example[parameter] || !constraintChecker.isExtensionValid(tuple, parameter, value),
      );
    return this.#table.toNamed(
      tuple.map((value, p) => (errorGroup?.parameters.includes(p) && isForced(p) ? example[p] : value)),
    );
  }
}
