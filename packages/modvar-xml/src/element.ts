import { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { FormatError } from "@swage/modvar-core";
import { MAX_MODIFICATIONS, placeAt, showValue, textOf, unknownName } from "@swage/modvar-core/format";

/** The oldest dialect nests each modification in the one before it. */
const MAX_DEPTH = MAX_MODIFICATIONS + 200;
/** Tags, comments and the like. */
const MAX_MARKS = 2_000_000;
/** Sections that hide markup, a DOCTYPE, the start of an end tag, and a start tag with its content as group 1. */
const MARKUP =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<!DOCTYPE|<\/|<((?:[^<>"']|"[^<"]*"|'[^<']*'){1,4096})/gis;

/** An element, which knows its place. */
export class Element {
  readonly name: string;
  readonly parent: Element | undefined;
  readonly #node: XmlElement;
  readonly #source: string;

  /** The root of a document. */
  static parse(document: string | Uint8Array): Element {
    // People paste documents with a line break before the declaration, which XML forbids.
    const source = textOf(document).replace(/^(\s+)(<\?xml\s[^>]*>)/, (whole) => whole.replace(/[^\r\n]/g, " "));
    screen(source);
    try {
      return new Element(parseXml(source, { includeOffsets: true }).root as XmlElement, source, undefined);
    } catch (cause) {
      if (!(cause instanceof XmlError)) throw cause;
      throw new FormatError(
        { path: "", line: cause.line, column: cause.column },
        cause.message.replace(/ \(line \d.*/s, ""),
        { cause },
      );
    }
  }

  private constructor(node: XmlElement, source: string, parent: Element | undefined) {
    this.name = node.name;
    this.parent = parent;
    this.#node = node;
    this.#source = source;
  }

  get attributes(): Readonly<Record<string, string>> {
    return this.#node.attributes;
  }

  get children(): Element[] {
    return this.#node.children.flatMap((child) =>
      child instanceof XmlElement ? new Element(child, this.#source, this) : [],
    );
  }

  /** The children of an element that may hold nothing else. */
  get members(): Element[] {
    this.#checkAttributes();
    const stray = this.#text.trim();
    if (stray)
      throw this.error(
        `the text ${showValue(stray)} does not belong here; a value goes into an element such as <originalValue>`,
      );
    return this.children;
  }

  /** The text of an element that may hold nothing else. */
  get value(): string {
    this.#checkAttributes();
    const [child] = this.children;
    if (child) throw child.error(`<${this.name}> may hold only text`);
    return this.#text;
  }

  error(reason: string, cause?: unknown): FormatError {
    const names: string[] = [];
    for (let element: Element | undefined = this; element; element = element.parent) names.unshift(element.name);
    const path = (names.length > 8 ? [...names.slice(0, 3), "…", ...names.slice(-4)] : names).join("/");
    return new FormatError(placeAt(this.#source, this.#node.start, path), reason, { cause });
  }

  get #text(): string {
    return this.#node.children.map((child) => (child instanceof XmlText ? child.text : "")).join("");
  }

  #checkAttributes(): void {
    const stranger = Object.keys(this.attributes).find(
      (name) => !/^(xmlns(:.*)?|\w+:(type|(noNamespaceS|s)chemaLocation)|autoformat)$/.test(name),
    );
    if (stranger) throw this.error(unknownName("attribute", stranger, []));
  }
}

/** Refuses what the parser should never see: a DOCTYPE, and what would overflow its stack or fill the memory. */
function screen(source: string): void {
  let depth = 0;
  let marks = 0;
  for (const found of source.matchAll(MARKUP)) {
    const [mark, opening] = found;
    const refuse = (reason: string): never => {
      throw new FormatError(placeAt(source, found.index), reason);
    };
    if (mark === "</") depth--;
    else if (opening && !opening.endsWith("/")) depth++;
    if (mark.toUpperCase() === "<!DOCTYPE") refuse("a DOCTYPE is not allowed");
    if (depth > MAX_DEPTH) refuse(`elements may be nested at most ${MAX_DEPTH} deep`);
    if (++marks > MAX_MARKS) refuse(`a document may have at most ${MAX_MARKS} tags`);
  }
}
