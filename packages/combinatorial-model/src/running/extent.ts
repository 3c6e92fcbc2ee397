import type { CompleteTestModel } from "@swage/combinatorial-algorithmic";
import { validRowsOf } from "../inspection/valid-rows.js";

/** Such as `That is 33 of 729 valid rows, at strength 3.` */
export function describeExtent(model: CompleteTestModel, rowsRun: number, isComplete: boolean): string {
  const { total, shown, parts } = validRowsOf(model);
  const strength = `${isComplete ? "at" : "short of"} strength ${model.positiveTestingStrength}`;
  return `That is ${rowsRun} of ${shown} valid row${total.count === 1n ? "" : "s"}${parts}, ${strength}.`;
}
