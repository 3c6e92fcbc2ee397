import { constants } from "node:os";
import { Command, CommanderError } from "commander";
import type { Suite } from "../definition/anvil.js";
import { printable } from "../report/text.js";
import { Session, type Settings } from "../running/session.js";
import { EXIT, exitCodeOf, UsageError } from "./exit-codes.js";
import { readExpectations } from "./expectations.js";
import { addModelFlags, addRunFlags, addSuiteFlags, type Flags } from "./flags.js";
import { listOf } from "./list.js";
import { headerOf, reportReplay, runAndReport } from "./run.js";
import { localDispatcher } from "./run-templates.js";
import { select } from "./selection.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** How the command is embedded. */
export interface CommandOptions {
  /** What the help calls it. */
  readonly name: string;
  /** With a suite, `run` is the default subcommand. With a function, each subcommand takes the file to load first. */
  readonly suite: Suite | ((file: string) => Promise<Suite>);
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
    else console.error(printable((error as Error).message));
    return code ?? EXIT.internal.code;
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, onSignal);
  }
}

async function execute(
  args: readonly string[],
  { name, suite: source, jobs = 1 }: CommandOptions,
  signal: AbortSignal,
): Promise<number> {
  // A suite's own flags are known only once it is loaded, which is why its file must come first.
  const isEmbedded = typeof source !== "function";
  const hasFile = ["run", "list"].includes(args[0]) && args[1] !== undefined && !args[1].startsWith("-");
  const suite = isEmbedded ? source : hasFile ? await source(args[1]) : undefined;
  const exitCodes = Object.values(EXIT).map(({ code, meaning }) => `\n  ${String(code).padEnd(4)}${meaning}`);
  const program = new Command(name)
    .exitOverride()
    .showHelpAfterError("(add --help for the usage)")
    .addHelpText("afterAll", `\nExit codes:${exitCodes.join("")}`);
  let exitCode: number = EXIT.success.code;

  const define = (
    command: Command,
    work: (chosen: Suite, flags: Flags, settings: Settings) => Promise<number>,
  ): void => {
    const readSettings = addSuiteFlags(command, suite);
    if (!isEmbedded)
      command
        .usage("<suite> [options]")
        .argument("<suite>", "a TypeScript or JavaScript file whose default export is a suite");
    command.action(async () => {
      if (!suite) throw new UsageError("the suite's file must come before the options");
      const flags = command.opts<Flags>();
      exitCode = await work(
        await select(suite, flags.replay ? { id: [flags.replay.split(":")[0]] } : flags),
        flags,
        readSettings(),
      );
    });
  };
  const withSession = async (
    chosen: Suite,
    settings: Settings,
    work: (session: Session) => Promise<number>,
  ): Promise<number> => {
    const session = await Session.open(chosen, settings, signal);
    return work(session).finally(() => session.close());
  };

  const run = program
    .command("run", { isDefault: isEmbedded })
    .description("run the templates, and name the causes of their failures");
  define(addRunFlags(addModelFlags(run), jobs), async (chosen, flags, settings) => {
    const { replay, expected, out, resume } = flags;
    if (resume && out === undefined) throw new UsageError("--resume needs --out");
    const expectations = expected === undefined ? undefined : await readExpectations(expected);
    return withSession(chosen, settings, async (session) => {
      if (replay !== undefined) return reportReplay(await session.run(replay, { signal }));
      return runAndReport(
        headerOf(chosen, settings),
        localDispatcher(session, flags.jobs ?? jobs),
        { out, resume, expectations },
        signal,
      );
    });
  });
  define(
    addModelFlags(program.command("list").description("show each template's model and rows, or why it is disabled")),
    (chosen, _, settings) =>
      withSession(chosen, settings, async ({ templates }) => {
        console.log(printable(listOf(templates)));
        return templates.some(({ error }) => error) ? EXIT.suite.code : EXIT.success.code;
      }),
  );
  await program.parseAsync(args, { from: "user" });
  return exitCode;
}
