import { lastAtMost, Span } from "./span.js";

/** Text from which spans can be cut: a line, a whole file, or the value of an XML attribute. */
export interface Passage {
  readonly text: string;
  slice(start: number, end?: number): Span;
}

/** The text of a file, for the formats in which a line break is only white space. */
export class SourceText implements Passage {
  readonly fileName: string;
  readonly text: string;
  readonly #lineStarts: readonly number[];

  constructor(fileName: string, text: string) {
    this.fileName = fileName;
    this.text = text;
    this.#lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), ({ index, 0: { length } }) => index + length)];
  }

  /** Each line break, with the indentation after it, becomes one space. */
  slice(start: number, end?: number): Span {
    return this.spanAt(start, this.text.slice(start, end).replace(/[\r\n]\s*/g, " "));
  }

  /** A span with any text, at the place of an offset. */
  spanAt(offset: number, text: string): Span {
    const line = lastAtMost(this.#lineStarts, offset);
    return new Span(this.fileName, line + 1, offset - this.#lineStarts[line] + 1, text);
  }

  /** The offset at which a line starts. Past the last line, that is the end of the text. */
  startOfLine(line: number): number {
    return this.#lineStarts[line - 1] ?? this.text.length;
  }
}
