import { constants } from "node:os";
import { Command, CommanderError } from "commander";
import type { Suite } from "../definition/anvil.js";
import { printable } from "../report/text.js";
import { EXIT, exitCodeOf, UsageError } from "./exit-codes.js";
import { addModelFlags, addOwnFlags, addRunFlags, EXPECTED, type Flags, numberFrom, settingsOf } from "./flags.js";
import { loadSuite } from "./modules.js";
import { list, merge, type Request, run } from "./subcommands.js";
import { fingerprintOf, type Transport, type TransportContext } from "./transport.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** How the command is embedded. */
export interface CommandOptions {
  /** What the help calls it. */
  readonly name: string;
  /** With a suite, `run` is the default subcommand. Without one, the subcommands take a suite's file first. */
  readonly suite?: Suite | undefined;
  readonly transport?: Transport | undefined;
  /** The default of `--jobs`. Default: 1. */
  readonly jobs?: number | undefined;
}

/** Does what `swage anvil` does with these arguments, and gives the exit code. */
export async function runCommand(args: readonly string[], options: CommandOptions): Promise<number> {
  const stop = new AbortController();
  const onSignal = (name: NodeJS.Signals): void => stop.abort(name);
  for (const name of STOP_SIGNALS) process.once(name, onSignal);
  try {
    return await execute(args, options, stop.signal);
  } catch (error) {
    if (stop.signal.aborted) return 128 + constants.signals[stop.signal.reason as NodeJS.Signals];
    // Commander has printed its message, or the help.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success.code : EXIT.usage.code;
    const code = exitCodeOf(error);
    if (code === undefined) console.error(`${options.name} has hit a bug of its own:`, error);
    else console.error(withoutPasswords(printable((error as Error).message)));
    return code ?? EXIT.internal.code;
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, onSignal);
  }
}

/** A mistyped argument is quoted in the message, and may be a URL with a password. */
function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/[^\s:/]*:)\S*@/g, "$1***@");
}

async function execute(
  args: readonly string[],
  { name, suite: embedded, transport, jobs = 1 }: CommandOptions,
  signal: AbortSignal,
): Promise<number> {
  // A suite's own flags are known only once it is loaded, which is why its file must come first.
  const hasFile = ["run", "list", "work"].includes(args[0]) && args[1] !== undefined && !args[1].startsWith("-");
  const suite = embedded ?? (hasFile ? await loadSuite(args[1]) : undefined);
  const exitCodes = Object.values(EXIT).map(({ code, meaning }) => `\n  ${String(code).padEnd(4)}${meaning}`);
  const program = new Command(name)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .showHelpAfterError("(add --help for the usage)")
    .addHelpText("afterAll", `\nExit codes:${exitCodes.join("")}`);
  let exitCode: number = EXIT.success.code;

  const define = (
    command: Command,
    takes: { readonly suiteFlags?: true; readonly transportFlags?: true },
    work: (request: Request, contextOf: () => TransportContext) => Promise<number>,
  ): void => {
    const readTransportFlags = addOwnFlags(command, name, takes.transportFlags && transport?.options);
    const readSuiteFlags = addOwnFlags(
      command,
      `suite ${suite?.definition.name}`,
      takes.suiteFlags && suite?.definition.options,
    );
    if (!embedded)
      command
        .usage("<suite> [options]")
        .argument("<suite>", "a TypeScript or JavaScript file whose default export is a suite");
    command.action(async () => {
      if (!suite) throw new UsageError("the suite's file must come before the options");
      const flags = command.opts<Flags>();
      const contextOf = (): TransportContext => ({
        suite,
        fingerprint: fingerprintOf(suite),
        options: readTransportFlags(),
      });
      exitCode = await work({ suite, flags, settings: settingsOf(flags, readSuiteFlags()), signal }, contextOf);
    });
  };

  const runner = program
    .command("run", { isDefault: embedded !== undefined })
    .description("run the templates, and name the causes of their failures");
  define(addRunFlags(addModelFlags(runner), jobs), { suiteFlags: true, transportFlags: true }, (request, contextOf) =>
    run(request, jobs, transport?.createDispatcher(contextOf())),
  );
  const lister = program.command("list").description("show each template's model and rows, or why it is disabled");
  define(addModelFlags(lister), { suiteFlags: true }, list);
  program
    .command("merge")
    .description("make one report of the reports of all shards")
    .argument("<folder...>")
    .requiredOption("--out <folder>", "write the report there")
    .option(...EXPECTED)
    .action(async (paths: string[], flags: Flags & { out: string }) => {
      exitCode = await merge(paths, flags, signal);
    });
  if (transport) {
    const worker = program
      .command("work")
      .description("run the templates that a coordinator asks for, until it is stopped")
      .option("--jobs <n>", `how many templates run at once (default: ${jobs})`, numberFrom(1));
    define(worker, { transportFlags: true }, async ({ flags }, contextOf) => {
      await transport.work(contextOf(), flags.jobs ?? jobs, signal);
      return EXIT.success.code;
    });
  }
  await program.parseAsync(args, { from: "user" });
  return exitCode;
}
