import type { AnyRow } from "@swage/combinatorial-model";
import { didYouMean } from "@swage/combinatorial-model/messages";
import { CommandError } from "../exit-codes.js";
import { warn } from "../streams.js";

const PREFIX = "SWAGE_";
const ERROR_VARIABLE = `${PREFIX}EXPECTED_ERROR`;
/** `{name}`, or `{{name}}` for the text `{name}` itself. */
const PLACEHOLDER = /\{\{([^{}]+)\}\}|\{([^{}]+)\}/g;

/** A program to start. No shell comes in between, so each value stays one piece of text. */
export interface Invocation {
  readonly file: string;
  readonly args: readonly string[];
  readonly env: NodeJS.ProcessEnv;
}

/** A command line with placeholders for the parameters. Other braces, such as those of JSON or awk, stay as they are. */
export class CommandTemplate {
  readonly #words: readonly string[];
  /** By the name of the variable. */
  readonly #parameters = new Map<string, string>();

  constructor(words: readonly string[], parameters: readonly string[]) {
    this.#words = words;
    for (const name of parameters) {
      const variable = PREFIX + name.toUpperCase().replace(/[^\p{L}\p{N}]/gu, "_");
      const rival =
        variable === ERROR_VARIABLE ? "a negative row's error" : JSON.stringify(this.#parameters.get(variable));
      if (rival)
        throw new CommandError(
          "model",
          `the parameter ${JSON.stringify(name)} and ${rival} would share the variable ${variable}; rename it`,
        );
      this.#parameters.set(variable, name);
    }
    for (const [, , name] of words.flatMap((word) => [...word.matchAll(PLACEHOLDER)])) {
      const suggestion = name !== undefined && !parameters.includes(name) && didYouMean(name, parameters);
      if (suggestion) warn(`{${name}} is no parameter, and is passed as it is${suggestion}`);
    }
  }

  invocationFor(row: AnyRow, expectedError: string | undefined): Invocation {
    // A parameter that is absent has no variable, and its placeholder is empty.
    const textOf = (name: string): string | undefined => (Object.hasOwn(row, name) ? String(row[name]) : undefined);
    const fill = (whole: string, escaped: string | undefined, name: string): string => {
      if (![...this.#parameters.values()].includes(escaped ?? name)) return whole;
      return escaped === undefined ? (textOf(name) ?? "") : `{${escaped}}`;
    };
    const [file, ...args] = this.#words.map((word) => word.replace(PLACEHOLDER, fill));
    const values = Array.from(this.#parameters, ([variable, name]) => [variable, textOf(name)]);
    return { file, args, env: { ...process.env, ...Object.fromEntries(values), [ERROR_VARIABLE]: expectedError } };
  }
}
