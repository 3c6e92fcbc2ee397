import { lastAtMost, Span } from "../text/span.js";
import { NUMBER, numberOf } from "./parameters.js";
import { PictError } from "./pict-error.js";

const MAX_DEPTH = 200;
/** The longest word that a message quotes. */
const MAX_WORD = 100;
const COMPARISONS = ["<=", ">=", "<>", "=", "<", ">"] as const;

export type Literal = string | number;
export type Operand = { readonly parameter: string } | { readonly literals: readonly Literal[] };
export type Operator = (typeof COMPARISONS)[number] | "LIKE" | "IN";

/** A test of one parameter. A set has several literals, and anything else one. */
export interface Test {
  readonly kind: "test";
  readonly span: Span;
  readonly parameter: string;
  readonly operator: Operator;
  readonly operand: Operand;
}

export type Condition =
  | Test
  | { readonly kind: "negative"; readonly span: Span; readonly parameter: string }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: "all" | "any"; readonly operands: readonly Condition[] };

export interface ParsedRule {
  readonly span: Span;
  readonly condition: Condition;
}

/** A line of a file, with the white space that `span` has lost. */
export interface Line {
  readonly span: Span;
  readonly text: string;
}

/** Reads constraints. PICT joins their lines with nothing in between, and needs no space between tokens. */
export class ConstraintParser {
  readonly #lines: readonly Line[];
  readonly #starts: number[] = [];
  readonly #text: string;
  #at = 0;
  #depth = 0;

  constructor(lines: readonly Line[]) {
    this.#lines = lines;
    let start = 0;
    for (const { text } of lines) {
      this.#starts.push(start);
      start += text.length;
    }
    this.#text = lines.map(({ text }) => text).join("");
  }

  rules(): ParsedRule[] {
    const rules: ParsedRule[] = [];
    while (this.#peek() !== undefined) {
      const start = this.#at;
      const condition = this.#take("IF") ? this.#branches() : this.#disjunction();
      this.#expect(";");
      rules.push({ span: this.#spanFrom(start), condition });
    }
    return rules;
  }

  #branches(): Condition {
    const premise = this.#disjunction();
    this.#expect("THEN");
    const then: Condition = { kind: "any", operands: [{ kind: "not", operand: premise }, this.#disjunction()] };
    return this.#take("ELSE")
      ? { kind: "all", operands: [then, { kind: "any", operands: [premise, this.#disjunction()] }] }
      : then;
  }

  #disjunction(): Condition {
    return this.#chain("any", "OR", () => this.#chain("all", "AND", () => this.#unary()));
  }

  #chain(kind: "all" | "any", word: string, read: () => Condition): Condition {
    const operands = [read()];
    while (this.#take(word)) operands.push(read());
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  #unary(): Condition {
    const opening = ["NOT", "("].find((token) => this.#take(token));
    if (!opening) return this.#test();
    if (++this.#depth > MAX_DEPTH) this.#fail(`a constraint may be nested at most ${MAX_DEPTH} deep`);
    const inner: Condition = opening === "NOT" ? { kind: "not", operand: this.#unary() } : this.#disjunction();
    if (opening === "(") this.#expect(")");
    this.#depth--;
    return inner;
  }

  #test(): Condition {
    this.#peek();
    const start = this.#at;
    const sign = ["ISNEGATIVE", "ISPOSITIVE"].find((word) => this.#take(word));
    if (sign) {
      this.#expect("(");
      this.#peek();
      const test: Condition = { kind: "negative", parameter: this.#until(")"), span: this.#spanFrom(start) };
      return sign === "ISNEGATIVE" ? test : { kind: "not", operand: test };
    }
    if (!this.#take("[")) this.#unexpected('a parameter in brackets, "(", NOT, IsNegative or IsPositive');
    const parameter = this.#until("]");
    const isNegated = this.#take("NOT");
    const operator = [...(isNegated ? [] : COMPARISONS), "LIKE" as const, "IN" as const].find((token) =>
      this.#take(token),
    );
    if (!operator) this.#unexpected(isNegated ? "LIKE or IN" : "=, <>, <, <=, >, >=, LIKE or IN");
    const operand =
      operator === "IN"
        ? this.#set()
        : this.#take("[")
          ? { parameter: this.#until("]") }
          : { literals: [this.#literal()] };
    const test: Test = { kind: "test", span: this.#spanFrom(start), parameter, operator, operand };
    return isNegated ? { kind: "not", operand: test } : test;
  }

  #set(): Operand {
    this.#expect("{");
    const literals = [this.#literal()];
    while (this.#take(",")) literals.push(this.#literal());
    this.#expect("}");
    return { literals };
  }

  #literal(): Literal {
    if (this.#take('"')) return this.#until('"');
    NUMBER.lastIndex = this.#at;
    const token = NUMBER.exec(this.#text)?.[0] ?? "";
    const word = /^[^\s,;{}()[\]]*/.exec(this.#restOfLine())?.[0] ?? "";
    // Words such as "information" and "nano" only start like a number. But a keyword needs no space before it.
    const isNumber = token !== "" && (!/^[in]/i.test(token) || /^($|AND|OR|THEN|ELSE)/i.test(word.slice(token.length)));
    if (!isNumber) {
      const wanted = "a number, or text in plain double quotes";
      if (!/^[\p{L}_]/u.test(word)) this.#unexpected(wanted);
      this.#fail(`expected ${wanted}, but found ${word}; did you mean "${word}"?`);
    }
    this.#at += token.length;
    return numberOf(token) as number;
  }

  /** The text up to a closing mark, which is passed too. */
  #until(close: string): string {
    const start = this.#at;
    let text = "";
    for (; this.#text[this.#at] !== close; this.#at++) {
      if (this.#at >= this.#text.length) this.#fail(`there is no ${close} to end this`, start - 1);
      if (this.#text[this.#at] === "\\" && !'\\"]'.includes(this.#text[++this.#at] ?? " "))
        this.#fail('the only escapes are \\\\, \\" and \\]', this.#at - 1);
      text += this.#text[this.#at];
    }
    this.#at++;
    return text;
  }

  #peek(): string | undefined {
    while (/\s/.test(this.#text[this.#at] ?? "")) this.#at++;
    return this.#text[this.#at];
  }

  #take(token: string): boolean {
    this.#peek();
    const isThere = this.#text.slice(this.#at, this.#at + token.length).toUpperCase() === token;
    if (isThere) this.#at += token.length;
    return isThere;
  }

  #expect(token: string): void {
    if (!this.#take(token)) this.#unexpected(/\w/.test(token) ? token : `"${token}"`);
  }

  #unexpected(wanted: string): never {
    const found =
      this.#peek() === undefined
        ? "the end"
        : this.#spanFrom(this.#at, this.#at + Math.min(20, this.#restOfLine().length)).quoted;
    this.#fail(`expected ${wanted}, but found ${found}`);
  }

  #fail(reason: string, at = this.#at): never {
    throw new PictError("constraints", this.#spanFrom(at, at), reason);
  }

  /** As much of it as a message can use. */
  #restOfLine(): string {
    const end = this.#starts[lastAtMost(this.#starts, this.#at) + 1] ?? this.#text.length;
    return this.#text.slice(this.#at, Math.min(end, this.#at + MAX_WORD));
  }

  /** For messages, the lines are joined with a space. */
  #spanFrom(start: number, end = this.#at): Span {
    const [low, high] = [lastAtMost(this.#starts, start), lastAtMost(this.#starts, end)];
    const cuts = [start, ...this.#starts.slice(low + 1, high + 1), end];
    const text = cuts
      .slice(1)
      .map((cut, i) => this.#text.slice(cuts[i], cut))
      .join(" ");
    const { fileName, line } = this.#lines[low].span;
    return new Span(fileName, line, start - this.#starts[low] + 1, text.replace(/\s+/g, " "));
  }
}
