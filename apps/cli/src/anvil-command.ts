import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Suite, SuiteDefinitionError } from "@swage/anvil";
import { runCommand } from "@swage/anvil/command";

/** `swage anvil`: the package's own command, with suites loaded from files. */
export async function anvilCommand(args: readonly string[]): Promise<void> {
  process.exitCode = await runCommand(args, { name: "swage anvil", suite: loadSuite });
  // A case that has run out of time may have left something open.
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}

async function loadSuite(file: string): Promise<Suite> {
  if (!existsSync(file)) throw new SuiteDefinitionError(`${file}: cannot be read: no such file`);
  // Which of the two a TypeScript file is depends on the package.json above it.
  (await import("tsx/esm/api")).register();
  (await import("tsx/cjs/api")).register();
  const { default: exported } = await import(pathToFileURL(resolve(file)).href).catch((cause) => {
    const isExplained =
      cause?.name === "SuiteDefinitionError" ||
      cause?.name === "TransformError" ||
      /MODULE_NOT_FOUND/.test(cause?.code);
    throw new SuiteDefinitionError(`${file}: ${isExplained ? cause.message : (cause?.stack ?? cause)}`, { cause });
  });
  const suite = exported?.default ?? exported;
  if (Array.isArray(suite?.templates) && suite.definition) return suite;
  throw new SuiteDefinitionError(
    `${file}: its default export must be a suite, as in: export default anvil.suite(MyTests)`,
  );
}
