import { readFileSync } from "node:fs";
import { Command, InvalidArgumentError, Option } from "commander";
import { EXIT } from "./exit-codes.js";
import type { GenerateFlags } from "./generate-command.js";

/** The command line. A subcommand's code is loaded when it runs, so none pays for another's start-up. */
export function createProgram(): Command {
  const { version }: { version: string } = JSON.parse(
    readFileSync(new URL("../package.json", import.meta.url), "utf8"),
  );
  const exitCodes = Object.values(EXIT).map(({ code, meaning }) => `  ${String(code).padEnd(4)}${meaning}`);
  const program = new Command("swage")
    .description("Combinatorial testing: few rows that cover every t-way combination of values.")
    .version(version)
    .addHelpText("afterAll", `\nExit codes:\n${exitCodes.join("\n")}`)
    .showHelpAfterError("(add --help for the usage)")
    .exitOverride();

  program
    .command("generate")
    .description("print a suite for a model: a header, then tab-separated rows")
    .argument("<model>", "a model file in the ACTS text format")
    .option("--strength <n>", "cover every combination of n parameters (default: 2)", wholeNumberFrom(1))
    .addOption(
      new Option("--effort <level>", "fast: only build; default: also shrink, within a budget of steps").choices([
        "fast",
        "default",
      ]),
    )
    .option("--time <seconds>", "shrink on all cores, and end the whole command within this time", positiveNumber)
    .option("--seed <n>", "another seed gives another suite (default: 0)", wholeNumberFrom(Number.MIN_SAFE_INTEGER))
    .option("--stats", "print the rows, tuples, impossible tuples and lower bound to standard error")
    .action(async (model: string, flags: GenerateFlags) => {
      const { generateCommand } = await import("./generate-command.js");
      await generateCommand(model, flags);
    });
  return program;
}

function positiveNumber(text: string): number {
  const number = Number(text);
  if (/^\d*\.?\d+$/.test(text) && number > 0) return number;
  throw new InvalidArgumentError("It must be a number above 0, such as 10 or 0.5.");
}

function wholeNumberFrom(min: number): (text: string) => number {
  return (text) => {
    const number = Number(text);
    if (!/^-?\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
    if (!Number.isSafeInteger(number)) throw new InvalidArgumentError("It is too large.");
    if (number < min) throw new InvalidArgumentError(`It must be at least ${min}.`);
    return number;
  };
}
