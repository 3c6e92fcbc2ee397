import type { XmlElement as Node } from "@rgrove/parse-xml";
import { loadXml } from "#libraries";
import { type Passage, SourceText } from "../text/source-text.js";
import type { Span } from "../text/span.js";

/** The parser, and whatever walks the elements, take a frame of the stack for each level. */
const MAX_DEPTH = 1500;
const MAX_ELEMENTS = 2_000_000;

/** The sections that hide markup, and then the marks at which an element starts and ends. */
const MARKS =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<\?[\s\S]*?(?:\?>|$)|<\/|<(?!!)(?:[^<>"']+|"[^<"]*"|'[^<']*'){1,1000}/g;

/** Whether a text starts as XML does. A PICT parameter may be called `<Name>`, but then no tag comes next. */
export function isXml(text: string): boolean {
  return /^\s*(?:<\?xml|<!--|<!DOCTYPE|<[\w:.-]+(?:[\s/][^<>]*)?>\s*(?:<|$))/.test(text);
}

/** An element of a document, which knows its place. */
export class XmlElement {
  readonly name: string;
  readonly #node: Node;
  readonly #source: SourceText;

  /** The root of a document. A DOCTYPE is passed over: nothing is fetched, and no entity of its own is expanded. */
  static parse(fileName: string, text: string): XmlElement {
    const source = new SourceText(fileName, text);
    checkLimits(source);
    const { parseXml, XmlError } = loadXml();
    // People paste documents with a line break before the declaration, which XML forbids.
    const tidy = text.replace(/^\s+<\?xml\s[^>]*>/, ({ length }) => " ".repeat(length));
    try {
      return new XmlElement(parseXml(tidy, { includeOffsets: true }).root as Node, source);
    } catch (cause) {
      if (!(cause instanceof XmlError)) throw cause;
      const reason = cause.message.replace(/ \(line \d.*/s, "");
      // The parser counts code points.
      const offset = [...text.slice(0, 2 * cause.pos)].slice(0, cause.pos).join("").length;
      throw source.spanAt(offset, "").error(`this is not XML: ${reason}`, { cause });
    }
  }

  private constructor(node: Node, source: SourceText) {
    this.name = node.name;
    this.#node = node;
    this.#source = source;
  }

  /** Its start tag's name in angle brackets, at its place. */
  get tag(): Span {
    return this.#source.spanAt(this.#node.start, `<${this.name}>`);
  }

  /** The offsets of its start and its end in the text. */
  get range(): [start: number, end: number] {
    return [this.#node.start, this.#node.end];
  }

  /** The text inside it. */
  get content(): Span {
    const { start, text } = this.#node;
    return this.#source.spanAt(start, text.trim());
  }

  get children(): XmlElement[] {
    return this.#node.children.flatMap((child) => ("attributes" in child ? new XmlElement(child, this.#source) : []));
  }

  /** The elements at a path of names below it. */
  all(name: string, ...rest: readonly string[]): XmlElement[] {
    const named = this.children.filter((child) => child.name === name);
    return rest.length === 0 ? named : named.flatMap((child) => child.all(rest[0], ...rest.slice(1)));
  }

  /** Whether an attribute is `true`. */
  hasFlag(name: string): boolean {
    return this.#node.attributes[name]?.trim().toLowerCase() === "true";
  }

  /** The value of an attribute that it must have. */
  attribute(name: string): Span {
    return this.#source.spanAt(this.#node.start, this.#valueOf(name).trim());
  }

  /** The same, for a long value. Each part has its own place in the file, however many characters its entities take. */
  passage(name: string): Passage {
    const text = this.#valueOf(name);
    const raw = this.#source.text.slice(...this.range);
    const found = findAttribute(raw, name);
    const start = this.#node.start + found.index + found[0].length - found[2].length + 1;
    const offsets = Array.from(found[2].slice(1).matchAll(/&[^;]+;|\r\n|[\s\S]/g), ({ index }) => start + index);
    return {
      text,
      slice: (from, to) => this.#source.spanAt(offsets[from] ?? start, text.slice(from, to).replace(/[\r\n]\s*/g, " ")),
    };
  }

  #valueOf(name: string): string {
    const value = this.#node.attributes[name];
    if (value === undefined) throw this.tag.error(`<${this.name}> needs the attribute "${name}"`);
    return value;
  }
}

/** The match of an attribute that an element has, with its quoted value as group 2. */
function findAttribute(element: string, name: string): RegExpExecArray {
  return [...element.matchAll(/\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g)].find(
    (match) => match[1] === name,
  ) as RegExpExecArray;
}

function checkLimits(source: SourceText): void {
  let [depth, count] = [0, 0];
  for (const { 0: mark, index } of source.text.matchAll(MARKS)) {
    if (mark === "</") depth--;
    if (/^<[!?/]/.test(mark)) continue;
    if (!mark.endsWith("/")) depth++;
    if (depth > MAX_DEPTH) throw source.spanAt(index, "").error(`elements may be nested at most ${MAX_DEPTH} deep`);
    if (++count > MAX_ELEMENTS)
      throw source.spanAt(index, "").error(`a file may have at most ${MAX_ELEMENTS.toLocaleString("en")} elements`);
  }
}
