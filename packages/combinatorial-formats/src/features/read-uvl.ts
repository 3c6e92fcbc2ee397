// The Universal Variability Language, at its boolean level and with group cardinalities. Indentation gives the tree.
import type { Model } from "@swage/combinatorial-model";
import { ExpressionReader } from "../expressions/expression-reader.js";
import { readInteger } from "../expressions/parameters.js";
import { asRule } from "../expressions/terms.js";
import { Tokens } from "../expressions/tokens.js";
import { SourceText } from "../text/source-text.js";
import type { Span } from "../text/span.js";
import type { AskedStrength } from "../text/strength.js";
import { FeatureModel, GROUP_KINDS, type Group } from "./feature-model.js";
import { beyondBooleanLevel, grammarOf, isName, readName, TOKEN } from "./uvl-terms.js";

/** How many features may be above one. */
const MAX_DEPTH = 500;
const TAB_WIDTH = 8;
const OTHER_TYPES = ["Integer", "Real", "String"];

export function readUvl(fileName: string, text: string, strength: AskedStrength): Model {
  return new UvlReader(new SourceText(fileName, text)).read().toModel(strength);
}

/** A recursive-descent parser. Each method that reads a line starts at its first token. */
class UvlReader {
  readonly #source: SourceText;
  readonly #tokens: Tokens;
  readonly #model: FeatureModel;
  readonly #expressions: ExpressionReader;

  constructor(source: SourceText) {
    this.#source = source;
    this.#tokens = new Tokens(source, TOKEN, "file");
    this.#model = new FeatureModel(source.fileName);
    this.#expressions = new ExpressionReader(grammarOf(this.#model));
  }

  read(): FeatureModel {
    const tokens = this.#tokens;
    const margin = this.#indentation;
    if (tokens.next.text === "namespace") this.#skipLine();
    // A file may include language levels that it does not use. What it does use is refused where it stands.
    if (tokens.takeIf("include")) this.#block(margin, () => this.#skipLine());
    const imports = tokens.takeIf("imports");
    if (imports && this.#indentation > margin) throw beyondBooleanLevel(imports, "imports");

    tokens.expect("features");
    const [root, second] = this.#block(margin, (indentation) => this.#feature(indentation, 0));
    if (!root) throw tokens.unexpected("the root feature, indented");
    if (second) throw second.error("a feature model has one root, and this is a second");
    if (tokens.next.text !== "" && !tokens.takeIf("constraints"))
      throw tokens.unexpected('an indented feature, or "constraints"');
    while (tokens.next.text !== "") {
      this.#constraint();
      if (tokens.hasMoreOnLine) throw tokens.unexpected("an operator, or the end of the line");
    }
    return this.#model;
  }

  /** That of the next token's line, or -1 at the end. */
  get #indentation(): number {
    const { next } = this.#tokens;
    if (next.text === "") return -1;
    const { text } = this.#source;
    let width = 0;
    for (let at = this.#source.startOfLine(next.line); /\s/.test(text[at]); at++)
      width += text[at] === "\t" ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
    return width;
  }

  /** Ends a line, and reads the lines below it that are indented further than `outer`. */
  #block<Item>(outer: number, readItem: (indentation: number) => Item): Item[] {
    const tokens = this.#tokens;
    if (tokens.hasMoreOnLine) throw tokens.unexpected("the end of the line");
    const items: Item[] = [];
    const inner = this.#indentation;
    for (let own = inner; own > outer; own = this.#indentation) {
      if (own !== inner) throw tokens.next.error("this line is indented unlike any above it that it could belong with");
      items.push(readItem(inner));
    }
    return items;
  }

  #feature(indentation: number, depth: number): Span {
    const tokens = this.#tokens;
    const first = tokens.next;
    if (depth > MAX_DEPTH) throw first.error(`features may be nested at most ${MAX_DEPTH} deep`);
    if (Object.hasOwn(GROUP_KINDS, first.text)) throw tokens.unexpected("a feature", "; a group goes below a feature");
    let name = readName(tokens);
    if (tokens.hasMoreOnLine && isName(tokens.next)) {
      if (OTHER_TYPES.includes(first.text))
        throw beyondBooleanLevel(first, `typed features, such as this ${first.text}`);
      if (first.text === "Boolean") name = readName(tokens);
    }
    if (tokens.hasMoreOnLine && tokens.next.text === "cardinality")
      throw beyondBooleanLevel(tokens.next, "feature cardinality, which makes copies of a feature");
    this.#model.addFeature(name);
    if (tokens.next.text === "{") this.#attributes();
    this.#block(indentation, (own) => this.#model.addGroup(this.#group(name, own, depth)));
    return name;
  }

  #group(parent: Span, indentation: number, depth: number): Group {
    const tokens = this.#tokens;
    const place = tokens.next;
    const boundsFor = Object.hasOwn(GROUP_KINDS, place.text)
      ? GROUP_KINDS[tokens.take().text as keyof typeof GROUP_KINDS]
      : this.#cardinality();
    const members = this.#block(indentation, (own) => this.#feature(own, depth + 1));
    if (members.length === 0) throw place.error("this group has no feature; indent its members below it");
    return { place, parent, members, ...boundsFor(members.length) };
  }

  /** Reads `[2]`, `[1..3]` or `[1..*]`. */
  #cardinality(): () => Pick<Group, "least" | "most"> {
    const tokens = this.#tokens;
    const { offset } = tokens;
    if (!tokens.takeIf("[")) throw tokens.unexpected("mandatory, optional, or, alternative, or bounds like [1..2]");
    const least = readInteger(tokens.take());
    let most = least;
    if (tokens.takeIf("..")) most = tokens.takeIf("*") ? Number.POSITIVE_INFINITY : readInteger(tokens.take());
    tokens.expect("]");
    if (most < least) throw tokens.takenSince(offset).error("the upper bound is below the lower one");
    return () => ({ least, most });
  }

  /** Attributes carry no logic, but for `constraint` and `constraints`. */
  #attributes(): void {
    const tokens = this.#tokens;
    const opening = tokens.next;
    const closers: string[] = [];
    do {
      const { text } = tokens.next;
      if (text === "") throw opening.error('this "{" is never closed');
      if (text === "{" || text === "[") closers.push(text === "{" ? "}" : "]");
      if (text === "}" || text === "]") tokens.expect(closers.pop() as string);
      else tokens.take();
      const isAtKey = (text === "{" || text === ",") && closers.at(-1) === "}";
      if (isAtKey) this.#constraintAttribute();
      else if (/^constraints?$/.test(text)) throw opening.error(`the attribute "${text}" needs a comma before it`);
    } while (closers.length > 0);
  }

  #constraintAttribute(): void {
    const tokens = this.#tokens;
    const key = tokens.takeIf("constraint", "constraints")?.text;
    if (key === "constraint") this.#constraint();
    if (key === "constraints") {
      tokens.expect("[");
      while (!tokens.takeIf("]")) {
        this.#constraint();
        if (tokens.next.text !== "]") tokens.expect(",");
      }
    }
    if (key && ![",", "}"].includes(tokens.next.text)) throw tokens.unexpected('an operator, "," or "}"');
  }

  #constraint(): void {
    const { offset } = this.#tokens;
    const rule = asRule(this.#expressions.read(this.#tokens));
    this.#model.addConstraint(this.#tokens.takenSince(offset), rule);
  }

  #skipLine(): void {
    do this.#tokens.take();
    while (this.#tokens.hasMoreOnLine);
  }
}
