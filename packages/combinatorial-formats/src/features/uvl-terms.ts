// The names and constraints of UVL.
import { allOf, anyOf, arrowsToTheLeft, type Grammar } from "../expressions/expression-reader.js";
import type { Term } from "../expressions/terms.js";
import { COMMENT, type Tokens, unquoted } from "../expressions/tokens.js";
import type { Span } from "../text/span.js";
import type { FeatureModel } from "./feature-model.js";

const ID = String.raw`\p{ID_Continue}[\p{ID_Continue}#§%?\\';]*`;

export const TOKEN: RegExp = new RegExp(
  String.raw`${COMMENT}|"[^"\r\n]*"?|'[^'\r\n]*'|<=>|=>|[!<>=]=|\.\.|${ID}|\S`,
  "gu",
);

const FUNCTIONS = ["sum", "avg", "len", "floor", "ceil"];
const ARITHMETIC = [".", "+", "-", "*", "/", "==", "!=", "<", "<=", ">", ">="];

export function isName({ text }: Span): boolean {
  return /^["\p{ID_Continue}]/u.test(text);
}

/** `"A"` and `A` are one name. */
export function readName(tokens: Tokens): Span {
  if (!isName(tokens.next)) throw tokens.unexpected("the name of a feature");
  const token = tokens.take();
  return token.text.startsWith('"') ? token.withText(unquoted(token).text) : token;
}

/** The error for a part of the language beyond its boolean level. */
export function beyondBooleanLevel(place: Span, part: string): Error {
  return place.error(`Swage does not read UVL's ${part}; it reads the boolean level, with group cardinalities`);
}

export function grammarOf(model: FeatureModel): Grammar {
  return {
    levels: [arrowsToTheLeft("<=>"), arrowsToTheLeft("=>"), anyOf("|"), allOf("&")],
    negations: ["!"],
    readOperand(tokens: Tokens): Term {
      const { offset, next: first } = tokens;
      if (/^'./.test(first.text))
        throw beyondBooleanLevel(first, `arithmetic and comparisons, as with ${first.excerpt}`);
      const span = readName(tokens);
      const { text } = tokens.next;
      if (FUNCTIONS.includes(first.text) && text === "(" && tokens.hasMoreOnLine)
        throw beyondBooleanLevel(first, `arithmetic and aggregates, such as ${first.text}()`);
      if (!ARITHMETIC.includes(text)) return { type: "boolean", span, rule: model.selected(span) };
      tokens.take();
      tokens.take();
      throw beyondBooleanLevel(first, `arithmetic and comparisons, as in ${tokens.takenSince(offset).excerpt}`);
    },
  };
}
