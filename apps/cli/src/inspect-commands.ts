import { EXIT_CODES } from "@swage/anvil/exit";
import { readSuite } from "@swage/combinatorial-formats";
import {
  checkSuite,
  lintModel,
  type MissingCombination,
  type Model,
  ModelError,
  showCombination,
  whyImpossible,
} from "@swage/combinatorial-model";
import { captionAt, didYouMean, showValue } from "@swage/combinatorial-model/messages";
import { coverageText } from "./coverage-text.js";
import { CommandError } from "./io/exit-codes.js";
import { type ModelFlags, readSuiteFile, withModel } from "./io/model-file.js";
import { displayName, writeOutput } from "./io/streams.js";

const MISSING_SHOWN = 50;

/** `swage check` */
export function checkCommand(modelPath: string, suitePath: string, flags: ModelFlags): Promise<void> {
  return withModel(modelPath, flags, async (model) => {
    const { rows, lines } = await readSuiteFile(model, suitePath);
    const { passed, possibleTuples, coveredTuples, missing, missingSeeds, illegalRows } = checkSuite(model, rows);
    const describe = ({ combination, expectedError }: MissingCombination): string =>
      (showCombination(combination) || "any row") +
      (expectedError === undefined ? "" : `, with the error ${showValue(expectedError)}`);
    const unlisted = possibleTuples - coveredTuples - MISSING_SHOWN;
    await conclude(passed, [
      ...illegalRows.map(({ index, reason }) => `${displayName(suitePath)}:${lines[index]}: illegal row: ${reason}`),
      ...missingSeeds.map((seed) => `missing seed: ${describe(seed)}`),
      ...missing.slice(0, MISSING_SHOWN).map((one) => `missing: ${describe(one)}`),
      ...(unlisted > 0 ? [`missing: ${unlisted} more`] : []),
      `rows: ${rows.length}, illegal: ${illegalRows.length}; ${coverageText({ coveredTuples, possibleTuples })}`,
    ]);
  });
}

/** `swage lint` */
export function lintCommand(path: string, pairs: readonly string[], flags: ModelFlags): Promise<void> {
  return withModel(path, flags, (model) => (pairs.length > 0 ? explain(model, pairs) : lint(model)));
}

function lint(model: Model): Promise<void> {
  const { passed, deadValues, idleRules, emptyErrors, conflicts } = lintModel(model);
  return conclude(passed, [
    ...deadValues.map((dead) =>
      withRules(`${captionAt(dead, "value")?.clause} can never occur, because of:`, dead.rules),
    ),
    ...idleRules.map(({ rule, impliedBy }) =>
      withRules(
        `${rule} never matters, because it ${impliedBy.length > 0 ? "follows from:" : "is always true"}`,
        impliedBy,
      ),
    ),
    ...emptyErrors.map((error) => `the error ${showValue(error)} is never true`),
    ...conflicts.map(({ error, combination, rules }) =>
      withRules(
        `the error ${showValue(error)} cannot occur alone with ${showCombination(combination) || "any values"}, because of:`,
        rules,
      ),
    ),
    ...(passed ? ["Every value can occur, every rule matters, and every error can occur alone."] : []),
  ]);
}

function explain(model: Model, pairs: readonly string[]): Promise<void> {
  const names = Object.keys(model.parameters);
  const entries = pairs.map((pair) => {
    const name = names.filter((known) => pair.startsWith(`${known}=`)).sort((a, b) => b.length - a.length)[0];
    if (name === undefined)
      throw new CommandError(
        "usage",
        `"${pair}" does not start with a parameter and "="${didYouMean(pair.split("=")[0], names)}`,
      );
    return { key: name, value: pair.slice(name.length + 1) };
  });
  const twice = entries.find(({ key }, i) => entries.findIndex((other) => other.key === key) < i);
  if (twice) throw new CommandError("usage", `${twice.key} is given twice`);
  // As a row of a suite, so that a value can be spelt in the same ways.
  const [combination] = readSuite(model, JSON.stringify([entries]), { onWarning: () => {} }).rows;
  try {
    const rules = whyImpossible(model, combination);
    return conclude(!rules, [
      withRules(`${showCombination(combination)} is ${rules ? "impossible, because of:" : "possible"}`, rules ?? []),
    ]);
  } catch (cause) {
    throw cause instanceof ModelError ? new CommandError("usage", cause.reason, { cause }) : cause;
  }
}

function withRules(text: string, rules: readonly string[]): string {
  return [text, ...rules].join("\n  ");
}

async function conclude(passed: boolean, lines: readonly string[]): Promise<void> {
  await writeOutput(`${lines.join("\n")}\n`);
  if (!passed) process.exitCode = EXIT_CODES.failure;
}
