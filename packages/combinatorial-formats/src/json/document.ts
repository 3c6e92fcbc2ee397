import type { ModelPath } from "@swage/combinatorial-model";
import type { Node, ParseError } from "jsonc-parser";
import { loadJsonc } from "#libraries";
import { SourceText } from "../text/source-text.js";
import type { Span } from "../text/span.js";

const MAX_DEPTH = 200;

/** A JSON file, which knows where each of its parts is. Comments and trailing commas are allowed, and repeated keys not. */
export class JsonDocument {
  readonly data: unknown;
  readonly #source: SourceText;
  readonly #root: Node;

  constructor(fileName: string, text: string) {
    this.#source = new SourceText(fileName, text);
    const { createScanner, parseTree, printParseErrorCode } = loadJsonc();
    const scanner = createScanner(text, true);
    for (let depth = 0; scanner.getPosition() < text.length; ) {
      scanner.scan();
      const mark = text[scanner.getTokenOffset()];
      depth += Number(mark === "[" || mark === "{") - Number(mark === "]" || mark === "}");
      if (depth > MAX_DEPTH)
        throw this.#spanAt(scanner.getTokenOffset(), 0).error(`JSON may be nested at most ${MAX_DEPTH} deep`);
    }
    const errors: ParseError[] = [];
    this.#root = parseTree(text, errors, { allowTrailingComma: true }) as Node;
    if (errors.length > 0) {
      const words = printParseErrorCode(errors[0].error)
        .replace(/(?<=.)[A-Z]/g, " $&")
        .toLowerCase();
      throw this.#spanAt(errors[0].offset, 0).error(`this is not JSON: ${words}`);
    }
    this.data = this.#valueOf(this.#root);
  }

  /** The part at a path, or the nearest that holds it. */
  spanOf(path: ModelPath): Span {
    const node = loadJsonc().findNodeAtLocation(this.#root, [...path]);
    return node ? this.#spanAt(node.offset, node.length) : this.spanOf(path.slice(0, -1));
  }

  /** The keys of the object at a path, in the order of the file. */
  keysOf(path: ModelPath): string[] {
    return this.#partsOf(path).map((property) => property.children?.[0].value);
  }

  /** The offsets at which each item of the array at a path starts and ends. */
  rangesOf(path: ModelPath): [start: number, end: number][] {
    return this.#partsOf(path).map(({ offset, length }) => [offset, offset + length]);
  }

  #partsOf(path: ModelPath): Node[] {
    return loadJsonc().findNodeAtLocation(this.#root, [...path])?.children ?? [];
  }

  #valueOf({ type, value, children = [], offset, length }: Node): unknown {
    if (type === "array") return children.map((child) => this.#valueOf(child));
    if (
      type === "number" &&
      (Math.abs(value) > Number.MAX_SAFE_INTEGER
        ? /^-?\d+$/.test(this.#spanAt(offset, length).text) || !Number.isFinite(value)
        : false)
    ) {
      throw this.#spanAt(offset, length).error("this number is too large to be kept exactly; put it in quotes");
    }
    if (type !== "object") return value;
    const members = new Map<string, unknown>();
    for (const [key, member] of children.map((property) => property.children as Node[])) {
      if (members.has(key.value) || key.value === "__proto__")
        throw this.#spanAt(key.offset, 0).error(
          `the key ${JSON.stringify(key.value)} ${members.has(key.value) ? "is given twice" : "is not allowed"}`,
        );
      members.set(key.value, this.#valueOf(member));
    }
    return Object.fromEntries(members);
  }

  #spanAt(offset: number, length: number): Span {
    const text = this.#source.text.slice(offset, offset + Math.min(length, 1000));
    return this.#source.spanAt(offset, text.replace(/\s+/g, " "));
  }
}
