import type { AnyRow, Rule } from "@swage/combinatorial-model";
import { equivalent, implies } from "../rules/connectives.js";
import type { Span } from "../text/span.js";
import { COMPARISONS, comparison, isEquality } from "./comparisons.js";
import { asInteger, asRule, calculation, type Term } from "./terms.js";
import type { Tokens } from "./tokens.js";

/** How deep brackets and signs may be nested. */
const MAX_DEPTH = 150;

const COMPARISON_OPERATORS = Object.keys(COMPARISONS);

/** Logical operators that bind alike. */
export interface Level {
  readonly operators: readonly string[];
  /** Makes one rule of several, with `operators[i]` between `rules[i]` and the next. */
  readonly join: (rules: Rule<AnyRow>[], operators: readonly string[]) => Rule<AnyRow>;
}

/** What sets the expressions of one format apart. Comparisons and arithmetic are the same in all. */
export interface Grammar {
  /** From the level that binds least to the one that binds most. */
  readonly levels: readonly Level[];
  readonly negations: readonly string[];
  readonly readOperand: (tokens: Tokens) => Term;
  /** What a term stands for, where it is tested for equality with another. */
  readonly resolve?: (term: Term, other: Term) => Term;
}

export function anyOf(...operators: string[]): Level {
  return { operators, join: (any) => ({ any }) };
}

export function allOf(...operators: string[]): Level {
  return { operators, join: (all) => ({ all }) };
}

/** Implications, and equivalences, whose signs start with `<`. `a => b => c` is `(a => b) => c`. */
export function arrowsToTheLeft(...operators: string[]): Level {
  return {
    operators,
    join: (rules, found) =>
      rules.reduce((left, right, i) => (found[i - 1].startsWith("<") ? equivalent : implies)(left, right)),
  };
}

/** A recursive-descent parser for one file. Its methods go from the operator that binds least to the one that binds most. */
export class ExpressionReader {
  readonly #grammar: Grammar;
  /** By their text. Equal comparisons are the same rule, which is then explored once. */
  readonly #comparisons = new Map<string, Rule<AnyRow>>();
  #depth = 0;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
  }

  /** Reads as much as belongs to one expression. */
  read(tokens: Tokens): Term {
    return this.#logic(tokens, 0);
  }

  #logic(tokens: Tokens, index: number): Term {
    const level = this.#grammar.levels[index];
    if (!level) return this.#comparison(tokens);
    const combine = (span: Span, operands: readonly Term[], operators: readonly string[]): Term => {
      const rules = operands.map((operand) => asRule(operand));
      return { type: "boolean", span, rule: level.join(rules, operators) };
    };
    return chain(tokens, level.operators, () => this.#logic(tokens, index + 1), combine);
  }

  #comparison(tokens: Tokens): Term {
    const { offset } = tokens;
    let left = this.#sum(tokens);
    const operator = tokens.takeIf(...COMPARISON_OPERATORS);
    if (!operator) return left;
    let right = this.#sum(tokens);
    const { resolve } = this.#grammar;
    if (resolve && isEquality(operator)) [left, right] = [resolve(left, right), resolve(right, left)];
    const span = tokens.takenSince(offset);
    const rule = this.#comparisons.get(span.text) ?? comparison(left, operator, right);
    this.#comparisons.set(span.text, rule);
    return { type: "boolean", span, rule };
  }

  #sum(tokens: Tokens): Term {
    return chain(tokens, ["+", "-"], () => this.#product(tokens), calculation);
  }

  #product(tokens: Tokens): Term {
    return chain(tokens, ["*", "/", "%"], () => this.#unary(tokens), calculation);
  }

  #unary(tokens: Tokens): Term {
    const { offset } = tokens;
    const first = tokens.takeIf("-", "(", ...this.#grammar.negations);
    if (!first) return this.#grammar.readOperand(tokens);
    if (++this.#depth > MAX_DEPTH) throw first.error(`a constraint may be nested at most ${MAX_DEPTH} deep`);
    const inner = first.text === "(" ? this.read(tokens) : this.#unary(tokens);
    this.#depth--;
    if (first.text === "(") {
      if (tokens.takeIf(")")) return inner;
      const place = first.line === tokens.next.line ? `column ${first.column}` : `line ${first.line}`;
      throw tokens.unexpected(`")" for the "(" in ${place}`);
    }
    const span = tokens.takenSince(offset);
    if (first.text !== "-") {
      const mend = `; ${first.quoted} binds tightest, so put a comparison in brackets`;
      return { type: "boolean", span, rule: { not: asRule(inner, mend) } };
    }
    const { evaluate, reads } = asInteger(inner);
    return { type: "int", span, evaluate: (row) => -evaluate(row), reads };
  }
}

/** Reads operands with operators between them. It loops, so that length costs no depth. */
function chain(
  tokens: Tokens,
  allowed: readonly string[],
  readOperand: () => Term,
  combine: (span: Span, operands: readonly Term[], operators: readonly string[]) => Term,
): Term {
  const { offset } = tokens;
  const operands = [readOperand()];
  const operators: string[] = [];
  while (allowed.includes(tokens.next.text)) {
    operators.push(tokens.take().text);
    operands.push(readOperand());
  }
  return operators.length > 0 ? combine(tokens.takenSince(offset), operands, operators) : operands[0];
}
