// The language of CTWedge, by Gargantini and Radavelli. A line break is white space. It has no strength of its own.
import type { AnyRow, Model, Rule } from "@swage/combinatorial-model";
import { allOf, anyOf, arrowsToTheLeft, ExpressionReader } from "../expressions/expression-reader.js";
import { Parameters } from "../expressions/parameters.js";
import { asRule } from "../expressions/terms.js";
import { COMMENT, Tokens } from "../expressions/tokens.js";
import { typedOperands } from "../expressions/typed-operands.js";
import type { Warn } from "../text/model-file-error.js";
import { SourceMap } from "../text/source-map.js";
import { SourceText } from "../text/source-text.js";
import type { Span } from "../text/span.js";
import { type AskedStrength, strengthFor } from "../text/strength.js";
import { unreadFormat } from "../text/unread-format.js";
import { isWord, readDomain, WORD } from "./domains.js";

const TOKEN = new RegExp(
  String.raw`${COMMENT}|"[^"\r\n]*"?|'[^'\r\n]*'?|<[=-]>|[=-]>|&&|\|\||[!<>=]=|\.\.|${WORD.source}|\S`,
  "gu",
);
const LEVELS = [
  arrowsToTheLeft("=>", "->", "<=>", "<->"),
  anyOf("||", "|", "or", "OR"),
  allOf("&&", "&", "and", "AND"),
];

/** In CTWedge's predecessor, a type stands before the name, and these sections can come before the parameters. */
const CITLAB_TYPES = ["Boolean", "Enumerative", "Numbers", "Range"];
const CITLAB_SECTIONS = ["Definitions", "Types"];

/** Ranges of a few bytes could otherwise ask for any number. */
const MAX_VALUES = 1_000_000;

export function readCtWedge(fileName: string, text: string, strength: AskedStrength, warn: Warn): Model {
  const tokens = new Tokens(new SourceText(fileName, text), TOKEN, "file");
  tokens.expect("Model");
  // The name is of no use here, so it may be anything on that line.
  do tokens.take();
  while (tokens.hasMoreOnLine && tokens.next.text !== "Parameters");
  if (CITLAB_SECTIONS.includes(tokens.next.text)) throw unreadFormat(tokens.next, "CitLab");
  const heading = tokens.expect("Parameters");
  tokens.expect(":");

  const parameters = readParameters(tokens);
  if (parameters.list.length === 0) throw heading.error('no parameters; list them like "name : { a, b }"');
  const sources = new SourceMap(fileName);
  return sources.define(
    parameters.list.map(({ name, values }) => [name, [...values]]),
    {
      strength: strengthFor(strength, parameters.list.length),
      constraints: sources.nameRules(readConstraints(tokens, parameters, warn)),
    },
  );
}

/** Reads up to the first constraint, or the end. */
function readParameters(tokens: Tokens): Parameters {
  const parameters = new Parameters();
  let valuesLeft = MAX_VALUES;
  while (tokens.next.text !== "") {
    const mend = tokens.next.text === "#" ? '; constraints come after "Constraints:"' : "";
    if (!isWord(tokens.next)) throw tokens.unexpected("the name of a parameter", mend);
    const name = tokens.take();
    if (CITLAB_TYPES.includes(name.text) && isWord(tokens.next)) throw unreadFormat(name, "CitLab");
    tokens.expect(":");
    if (name.text === "Constraints" && !["Boolean", "{", "["].includes(tokens.next.text)) break;
    const domain = readDomain(tokens, (count, place) => {
      valuesLeft -= count;
      if (valuesLeft < 0)
        throw place.error(`the ranges of a model may have ${MAX_VALUES.toLocaleString("en")} values in all`);
    });
    parameters.add({ name: name.text, ...domain }, name);
    tokens.takeIf(";");
  }
  return parameters;
}

function readConstraints(tokens: Tokens, parameters: Parameters, warn: Warn): [Span, Rule<AnyRow>][] {
  const negations = ["!", "not", "NOT"];
  const reader = new ExpressionReader({ levels: LEVELS, negations, ...typedOperands(parameters, warn) });
  const rules: [Span, Rule<AnyRow>][] = [];
  while (tokens.next.text !== "") {
    tokens.expect("#");
    const { offset } = tokens;
    const term = reader.read(tokens);
    const span = tokens.takenSince(offset);
    if (!tokens.takeIf("#")) throw tokens.unexpected('an operator, or "#" to end the constraint');
    rules.push([span, asRule(term)]);
  }
  return rules;
}
