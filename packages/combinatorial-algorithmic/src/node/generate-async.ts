import { setImmediate } from "node:timers/promises";
import { generation, type TestInputGroup } from "../generation/generate.js";
import type { GenerationOptions } from "../generation/options.js";
import type { CompleteTestModel } from "../model/complete-test-model.js";
import { ThreadPool } from "./thread-pool.js";

/** How long the event loop waits for its turn, as a rule. */
const SLICE_MS = 10;

/**
 * As `generateTestInputGroups`, and with the same rows, but the event loop runs in between. With a time limit,
 * worker threads search on the other cores.
 */
export async function generateTestInputGroupsAsync(
  model: CompleteTestModel,
  options: GenerationOptions = {},
): Promise<TestInputGroup[]> {
  const steps = generation(model, options, (search, budget) => new ThreadPool(search, budget, options.seed ?? 0));
  while (true) {
    for (const end = performance.now() + SLICE_MS; performance.now() < end; ) {
      const step = steps.next();
      if (step.done) return step.value;
    }
    await setImmediate();
  }
}
