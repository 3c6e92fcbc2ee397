import { createHash } from "node:crypto";
import { type AnyRow, type Model, type RunOptions, run, type Test } from "@swage/combinatorial-model";
import type { TestOptions } from "vitest";
import { type Declare, declaration, type WithModifiers, warn, withModifiers } from "./declaration.js";
import { errorsOf } from "./errors.js";

const REPLAY_VARIABLE = "SWAGE_REPLAY";

/** As for `run`. The signal is Vitest's, and a row is replayed through the environment. */
export type ModelOptions<Row = AnyRow, ErrorName extends string = string> = Omit<
  RunOptions<Row, ErrorName>,
  "signal" | "replay"
>;

/** The type of `testModel`, without its modifiers. */
export type TestModel = <Row, ErrorName extends string>(
  model: Model<Row, ErrorName>,
  options?: ModelOptions<Row, ErrorName>,
) => Declare<Test<Row, ErrorName>>;

/**
 * Declares one test that runs the whole model. It fails with one error for each cause, which keeps the diff and the
 * stack of the original and says how to replay it. Vitest's timeout is for all rows together.
 */
export const testModel: WithModifiers<TestModel> = withModifiers(
  (modifiers: TestOptions): TestModel =>
    (model, options = {}) =>
      declaration(modifiers, (name, body, register) =>
        register(name, async ({ task, signal }) => {
          // The variable reaches every test, so it says which one it is meant for.
          const prefix = `${createHash("sha256").update(`${task.file.name} ${task.fullTestName}`).digest("hex").slice(0, 6)}:`;
          const asked = process.env[REPLAY_VARIABLE];
          const replay = asked?.startsWith(prefix) ? asked.slice(prefix.length) : undefined;
          const result = await run(model, body, { ...options, signal, replay });
          if (signal.aborted) return;
          warn(name, result.warnings);
          if (result.passed) return;
          if (replay !== undefined) throw result.unresolved[0].error;
          throw new AggregateError(
            errorsOf(result, (id) => `${REPLAY_VARIABLE}=${prefix}${id}`),
            result.summary,
          );
        }),
      ),
);
