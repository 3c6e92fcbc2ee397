import type { AnyRow, Rule } from "@swage/combinatorial-model";
import { allOf, anyOf, ExpressionReader, type Level } from "../expressions/expression-reader.js";
import type { Parameters } from "../expressions/parameters.js";
import { asRule } from "../expressions/terms.js";
import { Tokens } from "../expressions/tokens.js";
import { typedOperands, WORD } from "../expressions/typed-operands.js";
import type { Warn } from "../text/model-file-error.js";
import type { Passage } from "../text/source-text.js";
import { Span } from "../text/span.js";

const TOKEN = new RegExp(`"[^"]*"?|=>|&&|\\|\\||[!<>=]=|${WORD.source}|\\S`, "gu");
const NEGATIONS = ["!", "~"];
/** `C1:` before a condition. */
const LABEL = /^[^:"()!~=<>&|]+:/;

/** `a => b => c` is `a => (b => c)`. */
const IMPLICATION: Level = {
  operators: ["=>"],
  join: (rules) => ({ any: rules.map((rule, i) => (i < rules.length - 1 ? { not: rule } : rule)) }),
};

/** Reads one constraint from each passage: a line of the text format, or an attribute in XML. */
export function readConstraints(
  passages: readonly Passage[],
  parameters: Parameters,
  warn: Warn,
): [Span, Rule<AnyRow>][] {
  const levels = [IMPLICATION, anyOf("||"), allOf("&&")];
  const reader = new ExpressionReader({ levels, negations: NEGATIONS, ...typedOperands(parameters, warn) });
  return passages.map((passage) => {
    const isLine = passage instanceof Span;
    const tokens = new Tokens(passage, TOKEN, isLine ? "line" : "constraint");
    if (LABEL.test(passage.text)) while (tokens.take().text !== ":");
    const term = reader.read(tokens);
    const { text } = tokens.next;
    if (text === "") return [passage.slice(0), asRule(term)];
    const startsAnother = isLine && (["(", ...NEGATIONS].includes(text) || parameters.find(text));
    throw tokens.unexpected("an operator", startsAnother ? "; each constraint needs a line of its own" : "");
  });
}
