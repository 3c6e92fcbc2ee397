import { ModelFileError, type Position } from "./model-file-error.js";

/** Text that is quoted in a message is cut after this many characters. */
const MAX_EXCERPT = 100;

/** A piece of one line of a file, which knows its place and so can be blamed. It has no space at either end. */
export class Span implements Position {
  readonly fileName: string;
  readonly line: number;
  readonly column: number;
  readonly text: string;

  constructor(fileName: string, line: number, column: number, text: string) {
    this.fileName = fileName;
    this.line = line;
    this.text = text.trim();
    this.column = column + (this.text ? text.length - text.trimStart().length : 0);
  }

  /** The lines of a text that are not blank. */
  static linesOf(fileName: string, text: string): Span[] {
    return text.split(/\r\n?|\n/).flatMap((line, i) => (line.trim() ? new Span(fileName, i + 1, 1, line) : []));
  }

  /** The text for a message: short, and with control characters made visible. */
  get excerpt(): string {
    const short = this.text.length > MAX_EXCERPT ? `${this.text.slice(0, MAX_EXCERPT - 1)}…` : this.text;
    return short.replace(/[\p{Cc}\p{Cf}]/gu, (hidden) =>
      hidden === "\t" ? " " : `\\u{${hidden.codePointAt(0)?.toString(16)}}`,
    );
  }

  /** Its place, and then the excerpt. */
  get citation(): string {
    return `${this.fileName}:${this.line}:${this.column}: ${this.excerpt}`;
  }

  /** The excerpt in quotes. */
  get quoted(): string {
    return /^".*"$/.test(this.text) ? this.excerpt : `"${this.excerpt}"`;
  }

  slice(start: number, end?: number): Span {
    return new Span(this.fileName, this.line, this.column + start, this.text.slice(start, end));
  }

  /** Another text at the same place. */
  withText(text: string): Span {
    return new Span(this.fileName, this.line, this.column, text);
  }

  split(separator: string): Span[] {
    let start = 0;
    return this.text.split(separator).map((part) => {
      const span = this.slice(start, start + part.length);
      start += part.length + separator.length;
      return span;
    });
  }

  /** An error that points here. */
  error(reason: string, options?: ErrorOptions): ModelFileError {
    return new ModelFileError(this.fileName, { line: this.line, column: this.column }, reason, options);
  }
}

/** The index of the last of some rising offsets that is at most `offset`. The first is 0. */
export function lastAtMost(offsets: readonly number[], offset: number): number {
  let [low, high] = [0, offsets.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (offsets[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
