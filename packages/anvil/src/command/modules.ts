import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Suite } from "../definition/anvil.js";
import { SuiteDefinitionError } from "../definition/definition.js";

/** These say all there is to say without a stack. */
const EXPLAINED = ["SuiteDefinitionError", "ModelError", "TransformError"];

/** The default export of a TypeScript or JavaScript file, which needs no build step. */
export async function importDefault(
  file: string,
  fault: (message: string, cause?: unknown) => Error,
): Promise<unknown> {
  if (!existsSync(file)) throw fault(`${file}: cannot be read: no such file`);
  // Which of the two a TypeScript file is depends on the package.json above it.
  (await import("tsx/esm/api")).register();
  (await import("tsx/cjs/api")).register();
  const { default: exported } = await import(pathToFileURL(resolve(file)).href).catch((cause) => {
    const isExplained = EXPLAINED.includes(cause?.name) || /MODULE_NOT_FOUND/.test(cause?.code);
    throw fault(`${file}: ${isExplained ? cause.message : (cause?.stack ?? cause)}`, cause);
  });
  // CommonJS wraps it once more. A schema has a `default` of its own, beside its other keys.
  const isWrapped = exported?.__esModule || Object.keys(exported ?? {}).join() === "default";
  return (isWrapped && exported.default) || exported;
}

export async function loadSuite(file: string): Promise<Suite> {
  const suite = (await importDefault(file, (message, cause) => new SuiteDefinitionError(message, { cause }))) as
    | Suite
    | undefined;
  if (suite?.definition && Array.isArray(suite.templates)) return suite;
  throw new SuiteDefinitionError(
    `${file}: its default export must be a suite, as in: export default anvil.suite(MyTests)`,
  );
}
