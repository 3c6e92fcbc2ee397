// The operands of ACTS and CTWedge: typed parameters, and values with or without quotes.
import { didYouMean } from "@swage/combinatorial-model/messages";
import { ALWAYS, NEVER } from "../rules/connectives.js";
import type { Warn } from "../text/model-file-error.js";
import type { Grammar } from "./expression-reader.js";
import { findValue, type Parameters, readInteger } from "./parameters.js";
import { constantTerm, parameterTerm, type Term } from "./terms.js";
import { type Tokens, unquoted } from "./tokens.js";

/** A name or a number. */
export const WORD: RegExp = /[\p{ID_Continue}$.]+/u;

/** The part of a grammar that reads them. */
export function typedOperands(parameters: Parameters, warn: Warn): Pick<Grammar, "readOperand" | "resolve"> {
  return {
    readOperand: (tokens) => readOperand(tokens, parameters),
    resolve: (term, other) => resolve(term, other, parameters, warn),
  };
}

function readOperand(tokens: Tokens, parameters: Parameters): Term {
  const { text } = tokens.next;
  // A format without single quotes has each as a token by itself.
  const isQuoted = /^("|'.)/.test(text);
  if (!isQuoted && !WORD.test(text)) {
    const mend = /['‘’“”„]/.test(text) ? '; text goes in plain double quotes (")' : "";
    throw tokens.unexpected("a parameter or a value", mend);
  }
  const span = tokens.take();
  if (isQuoted) return { type: "text", span, content: unquoted(span) };
  const parameter = parameters.find(text);
  if (parameter) return parameterTerm(span, parameter);
  if (/^(true|false)$/i.test(text)) return { type: "boolean", span, rule: /^t/i.test(text) ? ALWAYS : NEVER };
  if (/^\d+$/.test(text)) return constantTerm(span, readInteger(span));
  const fault = (): Error =>
    /^[\d.]+$/.test(text) ? span.error(`expected an integer, but found ${span.quoted}`) : parameters.unknown(span);
  return { type: "word", span, fault };
}

function resolve(term: Term, { parameter }: Term, parameters: Parameters, warn: Warn): Term {
  if (term.type !== "word") return term;
  const { span } = term;
  if (parameter?.type === "enum") {
    if (findValue(parameter, span) !== undefined) return term;
    const mend = didYouMean(span.text, Array.from(parameter.values, String)) || parameters.mendFor(span.text);
    throw span.error(`${span.quoted} is neither a parameter nor a value of "${parameter.name}"${mend}`);
  }
  // Published models test int parameters against words that they never declare, as in `p16 != one`. That is read as
  // a value that the parameter does not have. A word that resembles a parameter is left to be an error.
  if (parameter?.type !== "int" || !/^\p{L}+$/u.test(span.text) || parameters.mendFor(span.text)) return term;
  warn(span.error(`${span.quoted} is neither a parameter nor an integer, so "${parameter.name}" never equals it`));
  return constantTerm(span, Number.POSITIVE_INFINITY);
}
