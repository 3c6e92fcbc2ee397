import { generateTestInputGroups } from "@swage/combinatorial-algorithmic";
import { type Model, translationOf } from "./model.js";
import { checkGenerateOptions, type GenerateOptions, withinLimits } from "./plan.js";
import { type Suite, suiteOf } from "./suite.js";

/**
 * Generates a suite in which every row keeps the constraints, and every possible combination of `model.strength`
 * values occurs. It works on the calling thread.
 * @throws ModelError if the model is too large.
 * @throws TimeLimitError if the time limit comes before any complete suite.
 */
export function generate<Row, ErrorName extends string>(
  model: Model<Row, ErrorName>,
  options: GenerateOptions = {},
): Suite<Row, ErrorName> {
  const translation = translationOf(model);
  checkGenerateOptions(options);
  return suiteOf(
    translation,
    withinLimits(() => generateTestInputGroups(translation.integerModel, options)),
  );
}
