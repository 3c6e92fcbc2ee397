import type { Passage } from "../text/source-text.js";
import type { Span } from "../text/span.js";

/** The comments of CTWedge and UVL, as part of a pattern for `Tokens`. An unclosed one is left as a token, to be refused. */
export const COMMENT: string = String.raw`(?<comment>//.*|/\*[\s\S]*?\*/)|/\*`;

/** The tokens of a passage, read from left to right. After the last comes an empty one, for ever. */
export class Tokens {
  readonly #passage: Passage;
  readonly #whole: string;
  readonly #matches: Iterator<RegExpExecArray, undefined>;
  #next: Span;
  #last: Span | undefined;
  #startOfNext = 0;
  #endOfTaken = 0;

  /**
   * @param pattern Matches each token. What its group `comment` matches is passed over.
   * @param whole What messages call the passage.
   */
  constructor(passage: Passage, pattern: RegExp, whole: "line" | "constraint" | "file") {
    this.#passage = passage;
    this.#whole = whole;
    this.#matches = passage.text.matchAll(pattern);
    this.#next = this.#read();
  }

  get next(): Span {
    return this.#next;
  }

  /** The first character after the next token that is no white space. */
  get afterNext(): string | undefined {
    return /\S/.exec(this.#passage.text.slice(this.#startOfNext + this.#next.text.length))?.[0];
  }

  /** Where the next token starts, for `takenSince`. */
  get offset(): number {
    return this.#startOfNext;
  }

  /** Whether there is a next token on the line of the last one that was taken. */
  get hasMoreOnLine(): boolean {
    return this.#next.text !== "" && this.#next.line === this.#last?.line;
  }

  take(): Span {
    this.#last = this.#next;
    this.#endOfTaken = this.#startOfNext + this.#next.text.length;
    this.#next = this.#read();
    return this.#last;
  }

  /** Takes the next token if it is one of `texts`. */
  takeIf(...texts: readonly string[]): Span | undefined {
    return texts.includes(this.#next.text) ? this.take() : undefined;
  }

  /** Takes the next token, which must be `text`. */
  expect(text: string): Span {
    if (this.#next.text !== text) throw this.unexpected(`"${text}"`);
    return this.take();
  }

  /** All that has been taken from an offset on. */
  takenSince(offset: number): Span {
    return this.#passage.slice(offset, this.#endOfTaken);
  }

  /** An error about the next token. */
  unexpected(expectation: string, mend = ""): Error {
    const found = this.#next.text ? `found ${this.#next.quoted}` : `the ${this.#whole} ends`;
    return this.#next.error(`expected ${expectation}, but ${found}${mend}`);
  }

  #read(): Span {
    let match = this.#matches.next().value;
    while (match?.groups?.comment) match = this.#matches.next().value;
    this.#startOfNext = match?.index ?? this.#endOfTaken;
    const token = this.#passage.slice(this.#startOfNext, this.#startOfNext + (match?.[0].length ?? 0));
    if (token.text === "/*") throw token.error("this comment is never closed");
    return token;
  }
}

/** What is between the quotes of a token that starts with one. */
export function unquoted(token: Span): Span {
  const { text } = token;
  if (text.length < 2 || !text.endsWith(text[0])) throw token.error("this quote is never closed");
  return token.slice(1, -1);
}
