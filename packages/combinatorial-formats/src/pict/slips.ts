// Parameter lines that PICT reads without a word, though not as their author meant.
import type { Warn } from "../text/model-file-error.js";
import type { Line } from "./constraint-parser.js";
import { numberOf, type Parameter, type PictSyntax } from "./parameters.js";
import { PictError } from "./pict-error.js";

const RANGE = /^\[?-?\d+ *(?:\.\.\.?|…) *-?\d+\]?$/;

/** @param lines Those of the model, which start with one for each of `parameters`. */
export function warnOfSlips(
  lines: readonly Line[],
  parameters: readonly Parameter[],
  syntax: PictSyntax,
  warn: Warn,
): void {
  /** The last parameter that does not look like a part of the one before it. */
  let owner = 0;
  for (const [index, { name, values, line }] of parameters.entries()) {
    if (index > 0 && continues(lines[index], lines[index - 1], lines[owner], syntax)) {
      const mend = `if it goes on with the values of "${parameters[owner].name}", put them all on one line`;
      warn(new PictError("model", line, `this line is read as a parameter called "${name}"; ${mend}`));
    } else owner = index;

    // Several ranges, or one among words, are likely to be the names of classes of values.
    const [word, ...others] = values
      .map(({ names }) => names[0])
      .filter((text) => text && numberOf(text) === undefined);
    if (others.length === 0 && RANGE.test(word ?? "")) {
      const reason = `"${word}" is one value of "${name}", since PICT has no ranges; list the values to test`;
      warn(new PictError("model", line, reason));
    }
  }
}

/** A comma may take the place of a parameter's colon. But hardly after a dangling comma, or in an indented line. */
function continues(line: Line, previous: Line, first: Line, { valueSeparator }: PictSyntax): boolean {
  if (line.text.includes(":") || !first.text.includes(":")) return false;
  const isDangling = previous.span.text.endsWith(valueSeparator) || line.span.text.startsWith(valueSeparator);
  return isDangling || line.span.column > first.span.column;
}
