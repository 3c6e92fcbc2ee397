import { generateTestInputGroupsAsync } from "@swage/combinatorial-algorithmic/node";
import { type Model, translationOf } from "../model.js";
import { checkGenerateOptions, type GenerateOptions, rethrowAsModelError } from "../plan.js";
import { type Suite, suiteOf } from "../suite.js";

/**
 * As `generate`, and with the same rows, but the event loop runs in between, so that a timer or a signal handler can
 * stop it. With a time limit it works on all cores.
 */
export async function generateAsync<Row, ErrorName extends string>(
  model: Model<Row, ErrorName>,
  options: GenerateOptions = {},
): Promise<Suite<Row, ErrorName>> {
  const translation = translationOf(model);
  checkGenerateOptions(options);
  const groups = await generateTestInputGroupsAsync(translation.integerModel, options).catch(rethrowAsModelError);
  return suiteOf(translation, groups);
}
