import { declareValue, type Parameter, readInteger, type Type, type Value } from "../expressions/parameters.js";
import { type Tokens, unquoted } from "../expressions/tokens.js";
import type { Span } from "../text/span.js";

/** A name, a number or a value such as `16MB`. A single dot may stand inside, so that `1.5` is not taken for two. */
export const WORD: RegExp = /\p{ID_Continue}+(?:\.\p{ID_Continue}+)*/u;

type Domain = Pick<Parameter, "type" | "values">;

export function isWord({ text }: Span): boolean {
  return /^\p{ID_Continue}/u.test(text);
}

/**
 * Reads `Boolean`, `{ a, b }` or `[1 .. 9] step 2`.
 * @param reserve Hears of the size of a range before it is listed, and may throw.
 */
export function readDomain(tokens: Tokens, reserve: (count: number, place: Span) => void): Domain {
  if (tokens.takeIf("Boolean")) return { type: "boolean", values: new Set([false, true]) };
  if (tokens.next.text === "{") return readList(tokens);
  if (tokens.next.text === "[") return readRange(tokens, reserve);
  throw tokens.unexpected("Boolean, values like { a, b }, or a range like [1 .. 9]");
}

function readList(tokens: Tokens): Domain {
  tokens.expect("{");
  const [texts, elements]: [string[], Span[]] = [[], []];
  do {
    const element = readElement(tokens);
    texts.push(element.text);
    elements.push(/^["']/.test(element.text) ? unquoted(element) : element);
    tokens.takeIf(",");
  } while (!tokens.takeIf("}"));
  const type = typeOf(texts);
  const values = new Set<Value>();
  for (const element of elements) declareValue(values, type, element);
  return { type, values };
}

function typeOf(texts: readonly string[]): Type {
  if (["false true", "FALSE TRUE"].includes(texts.toSorted().join(" "))) return "boolean";
  // A number such as 007 would lose its spelling.
  return texts.every((text) => Number.isSafeInteger(Number(text)) && String(Number(text)) === text) ? "int" : "enum";
}

function readRange(tokens: Tokens, reserve: (count: number, place: Span) => void): Domain {
  const { offset } = tokens;
  tokens.expect("[");
  const first = readInteger(readElement(tokens));
  tokens.expect("..");
  const last = readInteger(readElement(tokens));
  tokens.expect("]");
  // The next parameter may be called step.
  const step =
    tokens.next.text === "step" && tokens.afterNext !== ":" && tokens.take() ? readInteger(readElement(tokens)) : 1;
  const range = tokens.takenSince(offset);
  if (last < first || step < 1) throw range.error(`the range ${range.excerpt} must rise`);
  const length = Math.floor((last - first) / step) + 1;
  reserve(length, range);
  return { type: "int", values: new Set(Array.from({ length }, (_, i) => first + i * step)) };
}

function readElement(tokens: Tokens): Span {
  const { offset } = tokens;
  const isNegative = tokens.takeIf("-");
  const isValue = isNegative ? /^\d/.test(tokens.next.text) : isWord(tokens.next) || /^["']/.test(tokens.next.text);
  if (!isValue) throw tokens.unexpected("a value");
  tokens.take();
  return tokens.takenSince(offset);
}
