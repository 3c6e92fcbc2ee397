// The parts of an expression, and what they mean.
import type { AnyRow, Rule } from "@swage/combinatorial-model";
import type { Span } from "../text/span.js";
import type { Parameter } from "./parameters.js";

/** A part of an expression. It has a `parameter` if it is nothing but that. */
export type Term = { readonly span: Span; readonly parameter?: Parameter } & (
  | { readonly type: "boolean"; readonly rule: Rule<AnyRow> }
  | Integer
  | { readonly type: "enum"; readonly parameter: Parameter }
  | { readonly type: "text"; readonly content: Span }
  /** A word that is no parameter. Unless it is a value of what it is compared with, it is a fault. */
  | { readonly type: "word"; readonly fault: () => Error }
);

/** It is NaN where it divides by zero, and every comparison with it is then false. */
export interface Integer {
  readonly type: "int";
  readonly evaluate: (row: AnyRow) => number;
  /** The parameters that it depends on. */
  readonly reads: ReadonlySet<Parameter>;
}

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (a - (a % b)) / b,
  "%": (a, b) => a % b,
};

export function parameterTerm(span: Span, parameter: Parameter): Term {
  const { name, type } = parameter;
  if (type === "boolean") return { type, span, parameter, rule: (row) => row[name] === true };
  if (type === "enum") return { type, span, parameter };
  return { type, span, parameter, evaluate: (row) => Number(row[name]), reads: new Set([parameter]) };
}

export function constantTerm(span: Span, constant: number): Term {
  return { type: "int", span, evaluate: () => constant, reads: new Set() };
}

export function asRule(term: Term, mend = ""): Rule<AnyRow> {
  if (term.type === "boolean") return term.rule;
  throw term.span.error(`expected a condition, but ${describe(term)}${mend}`);
}

export function asInteger(term: Term): Integer {
  if (term.type === "int") return term;
  throw term.span.error(`expected an int, but ${describe(term)}`);
}

/** Applies `operators[i]` to the result so far and `operands[i + 1]`. Division rounds towards zero. */
export function calculation(span: Span, operands: readonly Term[], operators: readonly string[]): Term {
  const integers = operands.map(asInteger);
  const [first, ...rest] = integers;
  const evaluate = (row: AnyRow): number =>
    rest.reduce((left, right, i) => {
      const result = ARITHMETIC[operators[i]](left, right.evaluate(row));
      if (Math.abs(result) <= Number.MAX_SAFE_INTEGER || Number.isNaN(result)) return result;
      throw span.error(`${span.excerpt} can go beyond the limit of ±${Number.MAX_SAFE_INTEGER}`);
    }, first.evaluate(row));
  return { type: "int", span, evaluate, reads: new Set(integers.flatMap(({ reads }) => [...reads])) };
}

/** Says what a term is, for a message about its use. A word has a fault of its own, which is thrown. */
export function describe(term: Term): string {
  if (term.type === "word") throw term.fault();
  return `${term.span.quoted} is ${{ boolean: "a condition", int: "an int", enum: "an enum", text: "text" }[term.type]}`;
}
