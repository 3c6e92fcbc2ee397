import { type Command, InvalidArgumentError, Option } from "commander";
import type { Suite } from "../definition/anvil.js";
import { SuiteDefinitionError } from "../definition/definition.js";
import { DEFAULT_TIMEOUT_MS, type Settings } from "../running/session.js";
import type { Filters } from "./selection.js";

export interface Flags extends Filters {
  readonly strength?: number;
  readonly seed?: number;
  readonly jobs?: number;
  /** In seconds. */
  readonly timeout?: number;
  readonly out?: string;
  readonly resume?: boolean;
  readonly expected?: string;
  readonly replay?: string;
}

/** Timers take no more than 24 days. */
const MAX_SECONDS = 2_000_000;

export function numberFrom(
  least: number,
  { isWhole = true, most = Number.MAX_SAFE_INTEGER }: { isWhole?: boolean; most?: number } = {},
): (text: string) => number {
  return (text) => {
    const number = (isWhole ? /^-?\d+$/ : /^\d*\.?\d+$/).test(text) ? Number(text) : Number.NaN;
    if (number >= least && number <= most) return number;
    throw new InvalidArgumentError(
      `It must be a ${isWhole ? "whole " : ""}number from ${least}${isWhole ? " on" : ` to ${most}`}.`,
    );
  };
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** The flags that choose templates and decide their models. */
export function addModelFlags(command: Command): Command {
  return command
    .option("--id <pattern>", "only these templates; * stands for any text (repeatable)", collect)
    .option("--tag <tag>", "only templates with one of these tags (repeatable)", collect)
    .option("--profile <file>", "only the templates of these profiles (repeatable)", collect)
    .option("--strength <n>", "for templates that set none (default: 2)", numberFrom(1))
    .option("--seed <n>", "another seed gives other rows (default: 0)", numberFrom(0));
}

export function addRunFlags(command: Command, jobs: number): Command {
  const replay = new Option("--replay <id>", "run one case, and print all that is known of it");
  return command
    .option("--jobs <n>", `how many cases run at once (default: ${jobs})`, numberFrom(1))
    .option(
      "--timeout <seconds>",
      `a case that takes longer fails (default: ${DEFAULT_TIMEOUT_MS / 1000})`,
      numberFrom(0.001, { isWhole: false, most: MAX_SECONDS }),
    )
    .option("--out <folder>", "write the report there")
    .option("--resume", "keep the results that are in that folder, and run the rest")
    .option("--expected <file>", "compare the results with a result_map.json")
    .addOption(replay.conflicts(["out", "resume", "expected", "id", "tag", "profile"]));
}

/** Adds a suite's own flags, and gives the function that reads the settings once they are parsed. */
export function addSuiteFlags(command: Command, suite: Suite | undefined): () => Settings {
  const own = Object.entries(suite?.definition.options ?? {}).map(([name, help]) => {
    if (
      !/^[a-z][a-z0-9-]*$/.test(name) ||
      name.startsWith("no-") ||
      command.options.some(({ long }) => long === `--${name}`)
    ) {
      throw new SuiteDefinitionError(`suite ${suite?.definition.name}: --${name} cannot be one of its own flags`);
    }
    const option = new Option(`--${name} <value>`, help);
    command.addOption(option);
    return [name, option.attributeName()];
  });
  return () => {
    const { strength, seed, timeout } = command.opts<Flags>();
    const given = own
      .map(([name, attribute]) => [name, command.getOptionValue(attribute)])
      .filter(([, value]) => value !== undefined);
    return { strength, seed, timeoutMs: timeout && 1000 * timeout, options: Object.fromEntries(given) };
  };
}
