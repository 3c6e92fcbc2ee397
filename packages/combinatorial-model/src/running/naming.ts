import {
  type Box,
  countValidRows,
  type GroupSpecificTestModel,
  type Failure as IntegerFailure,
  type Row as IntegerRow,
  type LocalizedCause,
  type LocalizedFault,
  NO_VALUE,
  type Tuple,
} from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import type { Condition } from "../messages/conditions.js";
import type { Translation } from "../translation/translate.js";
import { thrownIn } from "./judge.js";
import { idOf } from "./row-id.js";
import type { Cause, Failure, Fault } from "./run-result.js";
import { simplified } from "./simplified-box.js";
import { failureHeadline, headlineOf } from "./summary.js";

/** Gives names to what is found in one group of rows. */
export class GroupNames {
  readonly groupId: number;
  readonly expectedError: string | undefined;
  readonly #translation: Translation;
  readonly #model: GroupSpecificTestModel;

  constructor(translation: Translation, model: GroupSpecificTestModel) {
    this.groupId = model.id;
    this.expectedError = translation.errorNames.get(model.id);
    this.#translation = translation;
    this.#model = model;
  }

  failure({ row, result }: IntegerFailure, isFlaky = false): Failure {
    const { expectedError } = this;
    const { table } = this.#translation;
    const example = table.toNamedRow(row);
    const headline = failureHeadline(example, expectedError, isFlaky);
    return { example, id: idOf(table, row), error: thrownIn(result), expectedError, headline };
  }

  cause({ combination: tuple, example, failingRows, isConfirmed, isMinimal }: LocalizedCause): Cause {
    const combination = this.combination(tuple, example.row);
    const headline = this.#headline(this.#conditions(boxOf(tuple), example.row), isConfirmed, failingRows);
    return { combination, ...this.failure(example), headline, failingRows, isConfirmed, isMinimal };
  }

  fault(
    { when: box, example, failingRows, isConfirmed }: LocalizedFault,
    share: number | undefined,
    causes: readonly Cause[],
  ): Fault {
    const conditions = this.#conditions(simplified(box, example.row, this.#model), example.row);
    const when = Object.fromEntries(conditions.map(({ name, values }) => [name, values]));
    const headline = this.#headline(conditions, isConfirmed, failingRows);
    return { when, ...this.failure(example), headline, share, failingRows, isConfirmed, causes };
  }

  combination(tuple: Tuple, example: IntegerRow): AnyRow {
    const box = this.#withForcedValues(boxOf(tuple), example);
    return this.#translation.table.toNamed(box.map((positions) => positions?.[0] ?? NO_VALUE));
  }

  #conditions(box: Box, example: IntegerRow): Condition[] {
    const { table } = this.#translation;
    return this.#withForcedValues(box, example).flatMap((positions, p) => {
      if (!positions) return [];
      const [name, domain, declaredName] = [table.names[p], table.values[p], table.declaredNames[p]];
      return {
        name,
        values: positions.map((position) => domain[position]),
        domain,
        captionOf: (value) => table.captionOf(p, table.lists[p].find(value) ?? domain.length - 1),
        subsetName: declaredName === name ? undefined : declaredName,
      };
    });
  }

  /** Adds the values that go without saying inside a negative group, since every row there makes its error. */
  #withForcedValues(box: Box, example: IntegerRow): Box {
    const { errorGroup, constraintChecker, parameterSizes } = this.#model;
    const fixed = box.map((positions) => (positions?.length === 1 ? positions[0] : NO_VALUE));
    const isForced = (parameter: number): boolean =>
      [...Array(parameterSizes[parameter]).keys()].every(
        (value) => value === example[parameter] || !constraintChecker.isExtensionValid(fixed, parameter, value),
      );
    return parameterSizes.map(
      (_, p) => box[p] ?? (errorGroup?.parameters.includes(p) && isForced(p) ? [example[p]] : undefined),
    );
  }

  #headline(conditions: readonly Condition[], isConfirmed: boolean, failingRows: number): string {
    const isExhaustive = (): boolean => {
      const { integerModel } = this.#translation;
      const { count, isExact } = countValidRows(integerModel)[integerModel.groupIds.indexOf(this.groupId)];
      return isExact && count === BigInt(failingRows);
    };
    return headlineOf({ conditions, expectedError: this.expectedError, isConfirmed, isExhaustive });
  }
}

function boxOf(tuple: Tuple): Box {
  return tuple.map((value) => (value === NO_VALUE ? undefined : [value]));
}
