import { readFileSync } from "node:fs";
import type { StrategyName } from "@swage/combinatorial-model";
import { Command, InvalidArgumentError, Option } from "commander";
import type { ExamplesFlags } from "./examples-command.js";
import type { GenerateFlags } from "./generate-command.js";
import { EXIT_CODES_HELP } from "./io/exit-codes.js";
import type { ModelFlags } from "./io/model-file.js";
import type { ReduceFlags } from "./reduce-command.js";
import type { RunFlags } from "./run/run-command.js";

/** Help must not load the engine, so the names stand here too. The type keeps them complete. */
const STRATEGIES: Readonly<Record<StrategyName, true>> = {
  bisection: true,
  ofot: true,
  "tuple-relationship": true,
  ben: true,
  "delta-debugging": true,
  mixtgte: true,
};

const SUITE_FILE = "a TSV, CSV, JSON or Markdown file, or the XML of ACTS";

/** The command line. A subcommand's code is loaded when it runs, so none pays for another's start-up. */
export function createProgram(): Command {
  const { version }: { version: string } = JSON.parse(
    readFileSync(new URL("../package.json", import.meta.url), "utf8"),
  );
  const program = new Command("swage")
    .description("Combinatorial testing: few rows that cover every t-way combination of values.")
    .version(version)
    .addHelpText("afterAll", EXIT_CODES_HELP)
    .showHelpAfterError("(add --help for the usage)")
    .enablePositionalOptions()
    .exitOverride();

  withSuiteOptions(program.command("generate"))
    .description("print a suite for a model")
    .addOption(
      new Option("--algorithm <name>", "how to build the suite (default: ipog, or sampling under many rules)").choices([
        "ipog",
        "aetg",
      ]),
    )
    .option("--max-rows <n>", "at most n rows, which cover as much as can be found", wholeNumberFrom(1))
    .addOption(
      new Option("--base-choice", "a base row, and for each other value a row that differs in that alone").conflicts(
        "strength",
      ),
    )
    .option("--time <seconds>", "optimise on all cores, and end the whole command within this time", positiveNumber)
    .option("--extend <suite>", "keep the legal rows of this file, add as few as possible, and mark them")
    .addOption(
      new Option("--format <name>", "default: by the suffix of --out, or else tsv").choices([
        "tsv",
        "csv",
        "json",
        "markdown",
      ]),
    )
    .option("--out <file>", "write the suite there, atomically")
    .option("--stats", "print the rows, valid rows, tuples, lower bound and any proof of minimality to standard error")
    .action(async (model: string, flags: GenerateFlags) => {
      const { generateCommand } = await import("./generate-command.js");
      await generateCommand(model, flags);
    });

  withSuiteOptions(program.command("run"))
    .description("run a command on each row, and name the values that make it fail")
    .usage("[options] <model> -- <command> [args...]")
    .argument(
      "<command...>",
      "{name} stands for a value, which is also in $SWAGE_NAME, and {name...} for its words; exit code 0 is a pass",
    )
    .option("--extend <suite>", "run the legal rows of this file first, and add as few as possible")
    .option("--jobs <n>", "how many rows run at once (default: 1)", wholeNumberFrom(1))
    .option("--timeout <seconds>", "a row that takes longer fails, and its process group is killed", positiveNumber)
    .option("--fail-fast", "stop once the first failure has been looked into")
    .option("--max-executions <n>", "run the command at most n times", wholeNumberFrom(1))
    .option("--reject-code <n>", "the exit code that rejects an invalid row (default: any but 0)", wholeNumberFrom(1))
    .addOption(
      new Option("--strategy <name>", "how to find causes (default: bisection)").choices(Object.keys(STRATEGIES)),
    )
    .option("--replay <id>", "run only the row that a report calls so")
    .option("--json", "print the report as JSON")
    .action(async (model: string, words: string[], flags: RunFlags) => {
      const { runCommand } = await import("./run/run-command.js");
      await runCommand(model, words, flags);
    });

  withModelOptions(program.command("check"))
    .description("measure a suite: its coverage, missing combinations and illegal rows")
    .argument("<suite>", SUITE_FILE)
    .action(async (model: string, suite: string, flags: ModelFlags) =>
      (await import("./inspect-commands.js")).checkCommand(model, suite, flags),
    );

  withModelOptions(program.command("reduce"))
    .description("print a suite's file with as few of its rows as cover the same")
    .argument("<suite>", SUITE_FILE)
    .option("--out <file>", "write it there, atomically")
    .action(async (model: string, suite: string, flags: ReduceFlags) =>
      (await import("./reduce-command.js")).reduceCommand(model, suite, flags),
    );

  withModelOptions(program.command("lint"))
    .description("find values that cannot occur, rules that never matter, and errors that cannot occur alone")
    .argument("[name=value...]", "say instead whether this combination is possible, and if not, why")
    .action(async (model: string, pairs: string[], flags: ModelFlags) =>
      (await import("./inspect-commands.js")).lintCommand(model, pairs, flags),
    );

  withSeed(withStrength(program.command("examples")))
    .description("print valid and invalid values for a schema, as JSON Lines")
    .argument(
      "<schema>",
      "a JSON Schema in JSON or YAML, FILE#/POINTER for one in a document, or a module that exports a Zod schema",
    )
    .option("--depth <n>", "how often a schema may occur inside itself (default: 2)", wholeNumberFrom(0))
    .option("--out <file>", "write the values there, atomically")
    .action(async (schema: string, flags: ExamplesFlags) =>
      (await import("./examples-command.js")).examplesCommand(schema, flags),
    );

  // The file bin.ts hands this one its arguments untouched, since even "--" and "--help" mean something else to PICT.
  program.command("pict").description("do what PICT does, with its flags and exit codes").argument("<model>");

  program
    .command("anvil")
    .description("run or list a suite of annotated test templates, or merge its reports")
    .argument("[args...]")
    .helpOption(false)
    .allowUnknownOption()
    .passThroughOptions()
    .action(async (args: string[]) => {
      const { anvilCommand } = await import("./anvil-command.js");
      await anvilCommand(args);
    });
  return program;
}

function withModelOptions(command: Command): Command {
  return withStrength(command)
    .argument(
      "<model>",
      "a PICT, ACTS, CTWedge, CASA, FeatureIDE, UVL, DIMACS or JSON file, - for standard input, or a module that exports a model",
    )
    .option("--constraints <file>", "for CASA (default: the one beside the model)");
}

function withSuiteOptions(command: Command): Command {
  const effort = new Option("--effort <level>", "fast: only build; default: also optimise, within a budget of steps");
  return withSeed(withModelOptions(command).addOption(effort.choices(["fast", "default"])));
}

function withStrength(command: Command): Command {
  return command.option(
    "--strength <n>",
    "cover every combination of n parameters, or with max of all (default: the model's, or 2)",
    (text) => (text === "max" ? text : wholeNumberFrom(1, " or max")(text)),
  );
}

function withSeed(command: Command): Command {
  return command.option(
    "--seed <seed>",
    "a number or a text; another gives other rows, in another order (default: 0)",
    seedText,
  );
}

function seedText(text: string): string {
  if (text.trim() !== "") return text;
  throw new InvalidArgumentError("It must not be empty.");
}

function positiveNumber(text: string): number {
  const number = Number(text);
  if (/^\d*\.?\d+$/.test(text) && number > 0) return number;
  throw new InvalidArgumentError("It must be a number above 0, such as 10 or 0.5.");
}

function wholeNumberFrom(min: number, orElse = ""): (text: string) => number {
  return (text) => {
    const number = Number(text);
    if (!/^-?\d+$/.test(text)) throw new InvalidArgumentError(`It must be a whole number${orElse}.`);
    if (!Number.isSafeInteger(number)) throw new InvalidArgumentError("It is too large.");
    if (number < min) throw new InvalidArgumentError(`It must be at least ${min}.`);
    return number;
  };
}
