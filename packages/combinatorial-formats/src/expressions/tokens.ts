import type { Span } from "../text/span.js";
import { WORD } from "./parameters.js";

const TOKEN = new RegExp(`"[^"]*"?|=>|&&|\\|\\||[!<>=]=|${WORD.source}|\\S`, "gu");

/** The tokens of one constraint, read from left to right. After the last comes an empty one, for ever. */
export class Tokens {
  readonly #line: Span;
  readonly #matches: Iterator<RegExpExecArray, undefined>;
  #next: Span;
  #endOfTaken = 0;

  constructor(line: Span) {
    this.#line = line;
    this.#matches = line.text.matchAll(TOKEN);
    this.#next = this.#read();
  }

  get next(): Span {
    return this.#next;
  }

  take(): Span {
    const taken = this.#next;
    this.#endOfTaken = taken.column - this.#line.column + taken.text.length;
    this.#next = this.#read();
    return taken;
  }

  /** Takes the next token if it is one of `texts`. */
  takeIf(...texts: readonly string[]): Span | undefined {
    return texts.includes(this.#next.text) ? this.take() : undefined;
  }

  /** All that has been taken from `first` on. */
  takenSince(first: Span): Span {
    return this.#line.slice(first.column - this.#line.column, this.#endOfTaken);
  }

  /** An error about the next token. */
  unexpected(expectation: string, mend = ""): Error {
    const found = this.#next.text ? `found ${this.#next.quoted}` : "the line ends";
    return this.#next.error(`expected ${expectation}, but ${found}${mend}`);
  }

  #read(): Span {
    const match = this.#matches.next().value;
    return match
      ? this.#line.slice(match.index, match.index + match[0].length)
      : this.#line.slice(this.#line.text.length);
  }
}
