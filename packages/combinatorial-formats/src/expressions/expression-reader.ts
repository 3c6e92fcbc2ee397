import type { Rule } from "@swage/combinatorial-model";
import { didYouMean } from "@swage/combinatorial-model/messages";
import type { Warn } from "../text/model-file-error.js";
import type { Span } from "../text/span.js";
import { type ActsRow, lookUp, type Parameters, readInteger, WORD } from "./parameters.js";
import {
  asInteger,
  asRule,
  COMPARISONS,
  calculation,
  comparison,
  isEquality,
  parameterTerm,
  type Term,
} from "./terms.js";
import { Tokens } from "./tokens.js";

/** How deep brackets and signs may be nested. */
const MAX_DEPTH = 150;

const COMPARISON_OPERATORS = Object.keys(COMPARISONS);

/** What the constraints of one file share. */
interface Scope {
  readonly parameters: Parameters;
  readonly warn: Warn;
  /** By their text. Equal comparisons are the same rule, which is then explored once. */
  readonly comparisons: Map<string, Rule<ActsRow>>;
}

/** Reads one constraint a line. */
export function readConstraints(lines: readonly Span[], parameters: Parameters, warn: Warn): Rule<ActsRow>[] {
  const scope: Scope = { parameters, warn, comparisons: new Map() };
  return lines.map((line) => new ConstraintReader(line, scope).read());
}

/** A recursive-descent parser. Its methods go from the operator that binds least to the one that binds most. */
class ConstraintReader {
  readonly #tokens: Tokens;
  readonly #scope: Scope;
  #depth = 0;

  constructor(line: Span, scope: Scope) {
    this.#tokens = new Tokens(line);
    this.#scope = scope;
  }

  read(): Rule<ActsRow> {
    const term = this.#implication();
    const { next } = this.#tokens;
    if (next.text === "") return asRule(term);
    const startsAnother = next.text === "(" || next.text === "!" || this.#scope.parameters.has(next.text);
    throw this.#tokens.unexpected("an operator", startsAnother ? "; each constraint needs a line of its own" : "");
  }

  /** `a => b => c` is `a => (b => c)`. */
  #implication(): Term {
    const join = (rules: Rule<ActsRow>[]): Rule<ActsRow> => ({
      any: rules.map((rule, i) => (i < rules.length - 1 ? { not: rule } : rule)),
    });
    return this.#logic("=>", () => this.#disjunction(), join);
  }

  #disjunction(): Term {
    return this.#logic(
      "||",
      () => this.#conjunction(),
      (any) => ({ any }),
    );
  }

  #conjunction(): Term {
    return this.#logic(
      "&&",
      () => this.#comparison(),
      (all) => ({ all }),
    );
  }

  #comparison(): Term {
    const first = this.#tokens.next;
    const left = this.#sum();
    const operator = this.#tokens.takeIf(...COMPARISON_OPERATORS);
    if (!operator) return left;
    const right = this.#strayWord(left, operator) ?? this.#sum();
    const span = this.#tokens.takenSince(first);
    const rule = this.#scope.comparisons.get(span.text) ?? comparison(left, operator, right);
    this.#scope.comparisons.set(span.text, rule);
    return { type: "boolean", span, rule };
  }

  /**
   * Published models test int parameters against words that they never declare, as in `p16 != one`. That is read as
   * a value that the parameter does not have, with a warning. A word that resembles a parameter is left to be an error.
   */
  #strayWord({ parameter }: Term, operator: Span): Term | undefined {
    const { text } = this.#tokens.next;
    const isWord = /^(?!true$|false$)\p{L}+$/iu.test(text);
    if (parameter?.type !== "int" || !isEquality(operator) || !isWord) return undefined;
    if (this.#scope.parameters.has(text) || didYouMean(text, this.#scope.parameters.keys())) return undefined;
    const span = this.#tokens.take();
    this.#scope.warn(
      span.error(`${span.quoted} is neither a parameter nor an integer, so "${parameter.name}" never equals it`),
    );
    return { type: "int", span, evaluate: () => Number.POSITIVE_INFINITY };
  }

  #sum(): Term {
    return this.#chain(["+", "-"], () => this.#product(), calculation);
  }

  #product(): Term {
    return this.#chain(["*", "/", "%"], () => this.#unary(), calculation);
  }

  #unary(): Term {
    const first = this.#tokens.takeIf("!", "-", "(");
    if (!first) return this.#operand();
    if (++this.#depth > MAX_DEPTH) throw first.error(`a constraint may be nested at most ${MAX_DEPTH} deep`);
    const inner = first.text === "(" ? this.#implication() : this.#unary();
    this.#depth--;
    if (first.text === "(") {
      if (!this.#tokens.takeIf(")")) throw this.#tokens.unexpected(`")" for the "(" in column ${first.column}`);
      return inner;
    }
    const span = this.#tokens.takenSince(first);
    if (first.text === "!") {
      return {
        type: "boolean",
        span,
        rule: { not: asRule(inner, '; "!" binds tightest, so put a comparison in brackets') },
      };
    }
    const evaluate = asInteger(inner);
    return { type: "int", span, evaluate: (row) => -evaluate(row) };
  }

  #operand(): Term {
    const { text } = this.#tokens.next;
    if (!text.startsWith('"') && !WORD.test(text)) {
      throw this.#tokens.unexpected(
        "a parameter or a value",
        /['‘’“”„]/.test(text) ? '; text goes in plain double quotes (")' : "",
      );
    }
    const span = this.#tokens.take();
    if (text.startsWith('"')) {
      if (text.length < 2 || !text.endsWith('"')) throw span.error("this quote is never closed");
      return { type: "text", span };
    }
    if (/^(true|false)$/i.test(text))
      return { type: "boolean", span, rule: /^t/i.test(text) ? { all: [] } : { any: [] } };
    if (/^[\d.]+$/.test(text) && !this.#scope.parameters.has(text)) {
      const integer = readInteger(span);
      return { type: "int", span, evaluate: () => integer };
    }
    if (
      !this.#scope.parameters.has(text) &&
      [...this.#scope.parameters.values()].some(({ values }) => values.has(text))
    ) {
      throw span.error(`unknown parameter ${span.quoted}; if the value is meant, write it in double quotes`);
    }
    return parameterTerm(span, lookUp(this.#scope.parameters, span));
  }

  #logic(operator: string, readOperand: () => Term, join: (rules: Rule<ActsRow>[]) => Rule<ActsRow>): Term {
    return this.#chain([operator], readOperand, (span, operands) => ({
      type: "boolean",
      span,
      rule: join(operands.map((operand) => asRule(operand))),
    }));
  }

  /** Reads operands with operators between them. It loops, so that length costs no depth. */
  #chain(
    allowed: readonly string[],
    readOperand: () => Term,
    combine: (span: Span, operands: readonly Term[], operators: readonly string[]) => Term,
  ): Term {
    const first = this.#tokens.next;
    const operands = [readOperand()];
    const operators: string[] = [];
    while (allowed.includes(this.#tokens.next.text)) {
      operators.push(this.#tokens.take().text);
      operands.push(readOperand());
    }
    return operators.length > 0 ? combine(this.#tokens.takenSince(first), operands, operators) : operands[0];
  }
}
