// What the parts of a constraint mean, and which may be combined.
import type { Rule } from "@swage/combinatorial-model";
import type { Span } from "../text/span.js";
import { type ActsRow, declaredValue, type Parameter } from "./parameters.js";

/** A part of a constraint. An int is NaN where it divides by zero, and every comparison with it is then false. */
export type Term = { readonly span: Span; readonly parameter?: Parameter } & (
  | { readonly type: "boolean"; readonly rule: Rule<ActsRow> }
  | { readonly type: "int"; readonly evaluate: (row: ActsRow) => number }
  | { readonly type: "enum"; readonly parameter: Parameter }
  | { readonly type: "text" }
);

type Operator<Result> = (a: number, b: number) => Result;

export const COMPARISONS: Readonly<Record<string, Operator<boolean>>> = {
  "=": (a, b) => a === b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a < b || a > b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

const ARITHMETIC: Readonly<Record<string, Operator<number>>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (a - (a % b)) / b,
  "%": (a, b) => a % b,
};

export function parameterTerm(span: Span, parameter: Parameter): Term {
  const { name, type } = parameter;
  if (type === "boolean") return { type, span, parameter, rule: (row) => row[name] === true };
  if (type === "int") return { type, span, parameter, evaluate: (row) => Number(row[name]) };
  return { type, span, parameter };
}

export function asRule(term: Term, mend = ""): Rule<ActsRow> {
  if (term.type === "boolean") return term.rule;
  throw term.span.error(`expected a condition, but ${describe(term)}${mend}`);
}

export function asInteger(term: Term): (row: ActsRow) => number {
  if (term.type === "int") return term.evaluate;
  throw term.span.error(`expected an int, but ${describe(term)}`);
}

/** Applies `operators[i]` to the result so far and `operands[i + 1]`. Division rounds towards zero. */
export function calculation(span: Span, operands: readonly Term[], operators: readonly string[]): Term {
  const [first, ...rest] = operands.map(asInteger);
  const evaluate = (row: ActsRow): number =>
    rest.reduce((left, right, i) => {
      const result = ARITHMETIC[operators[i]](left, right(row));
      if (Math.abs(result) <= Number.MAX_SAFE_INTEGER || Number.isNaN(result)) return result;
      throw span.error(`${span.excerpt} can go beyond the limit of ±${Number.MAX_SAFE_INTEGER}`);
    }, first(row));
  return { type: "int", span, evaluate };
}

export function isEquality(operator: Span): boolean {
  return ["=", "==", "!="].includes(operator.text);
}

export function comparison(left: Term, operator: Span, right: Term): Rule<ActsRow> {
  if (!isEquality(operator) || (left.type === "int" && right.type === "int")) {
    const [a, b] = [asInteger(left), asInteger(right)];
    const compare = COMPARISONS[operator.text];
    return (row) => compare(a(row), b(row));
  }
  const equal = equality(left, right) ?? equality(right, left);
  if (!equal) throw operator.error(`cannot compare: ${describe(left)}, and ${describe(right)}`);
  return operator.text === "!=" ? { not: equal } : equal;
}

function equality(left: Term, right: Term): Rule<ActsRow> | undefined {
  if (left.type === "boolean" && right.type === "boolean") {
    if (/^(true|false)$/i.test(right.span.text)) return /^t/i.test(right.span.text) ? left.rule : { not: left.rule };
    return { all: [{ any: [{ not: left.rule }, right.rule] }, { any: [left.rule, { not: right.rule }] }] };
  }
  const { parameter } = left;
  if (!parameter) return undefined;
  if (left.type === "enum" && right.type === "enum") return (row) => row[parameter.name] === row[right.parameter.name];

  // An enum may list numbers, and then its literals need no quotes.
  const isBareNumber = left.type === "enum" && /^-?\d+$/.test(right.span.text);
  if (right.type !== "text" && !isBareNumber) return undefined;
  const value = declaredValue(parameter, isBareNumber ? right.span : right.span.slice(1, -1));
  return (row) => row[parameter.name] === value;
}

function describe({ span, type }: Term): string {
  return `${span.quoted} is ${{ boolean: "a condition", int: "an int", enum: "an enum", text: "text" }[type]}`;
}
