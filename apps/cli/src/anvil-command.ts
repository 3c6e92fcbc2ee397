import { type Suite, SuiteDefinitionError } from "@swage/anvil";
import { runCommand } from "@swage/anvil/command";
import { importDefault } from "./modules.js";

/** `swage anvil`: the package's own command, with suites loaded from files. */
export async function anvilCommand(args: readonly string[]): Promise<void> {
  process.exitCode = await runCommand(args, { name: "swage anvil", suite: loadSuite });
  // A case that has run out of time may have left something open.
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}

async function loadSuite(file: string): Promise<Suite> {
  const suite = (await importDefault(file, (message, cause) => new SuiteDefinitionError(message, { cause }))) as
    | Suite
    | undefined;
  if (suite?.definition && Array.isArray(suite.templates)) return suite;
  throw new SuiteDefinitionError(
    `${file}: its default export must be a suite, as in: export default anvil.suite(MyTests)`,
  );
}
