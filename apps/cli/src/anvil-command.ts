import { runCommand } from "@swage/anvil/command";

/** `swage anvil`: the package's own command, with suites loaded from files. */
export async function anvilCommand(args: readonly string[]): Promise<void> {
  process.exitCode = await runCommand(args, { name: "swage anvil" });
  // A case that has run out of time may have left something open.
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}
