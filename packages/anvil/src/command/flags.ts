import { type Command, InvalidArgumentError, Option } from "commander";
import { SuiteDefinitionError, type SuiteOptions } from "../definition/definition.js";
import { MAX_SHARDS, type Shard } from "../report/overview.js";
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
  readonly shard?: Pick<Shard, "index" | "count">;
}

export const EXPECTED = ["--expected <file>", "compare the results with a result_map.json"] as const;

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
    .option(...EXPECTED)
    .option("--shard <i/n>", "run only the i-th of n parts with about as many rows each", shardFrom)
    .addOption(replay.conflicts(["out", "resume", "expected", "id", "tag", "profile", "shard"]));
}

/** Adds the flags of a suite or a transport, and gives the function that reads them once they are parsed. */
export function addOwnFlags(
  command: Command,
  owner: string,
  helps: Readonly<Record<string, string>> = {},
): () => SuiteOptions {
  const own = Object.entries(helps).map(([name, help]) => {
    if (
      !/^[a-z][a-z0-9-]*$/.test(name) ||
      name.startsWith("no-") ||
      command.options.some(({ long }) => long === `--${name}`)
    ) {
      throw new SuiteDefinitionError(`${owner}: --${name} cannot be one of its own flags`);
    }
    const option = new Option(`--${name} <value>`, help);
    command.addOption(option);
    return [name, option.attributeName()];
  });
  return () =>
    Object.fromEntries(
      own
        .map(([name, attribute]) => [name, command.getOptionValue(attribute)])
        .filter(([, value]) => value !== undefined),
    );
}

export function settingsOf({ strength, seed, timeout }: Flags, options: SuiteOptions): Settings {
  return { strength, seed, timeoutMs: timeout && 1000 * timeout, options };
}

function shardFrom(text: string): Flags["shard"] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new InvalidArgumentError(`It must be like 1/4: I/N, with I from 1 to N, and N at most ${MAX_SHARDS}.`);
}
