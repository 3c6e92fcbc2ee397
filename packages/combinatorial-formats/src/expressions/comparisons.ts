// Which terms may be compared, and what that means.
import type { AnyRow, Rule } from "@swage/combinatorial-model";
import { compared, type Side } from "../rules/comparison.js";
import { equivalent } from "../rules/connectives.js";
import type { Span } from "../text/span.js";
import { declaredValue, findValue, type Parameter } from "./parameters.js";
import { asInteger, describe, type Integer, type Term } from "./terms.js";

/** The most combinations of values that one comparison may depend on, as for any predicate. */
const MAX_COMBINATIONS = 2_000_000;

export const COMPARISONS: Readonly<Record<string, (a: number | string, b: number | string) => boolean>> = {
  "=": (a, b) => a === b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a < b || a > b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export function isEquality(operator: Span): boolean {
  return ["=", "==", "!="].includes(operator.text);
}

export function comparison(left: Term, operator: Span, right: Term): Rule<AnyRow> {
  if (!isEquality(operator) || (left.type === "int" && right.type === "int"))
    return integerComparison(asInteger(left), operator, asInteger(right));
  const equal = equality(left, right) ?? equality(right, left);
  if (!equal) throw operator.error(`cannot compare: ${describe(left)}, and ${describe(right)}`);
  return operator.text === "!=" ? { not: equal } : equal;
}

function integerComparison(left: Integer, operator: Span, right: Integer): Rule<AnyRow> {
  const holds = COMPARISONS[operator.text];
  const reads = [...new Set([...left.reads, ...right.reads])];
  if (left.reads.size === 1 && right.reads.size === 1 && reads.length === 2)
    return compared(sideOf(reads[0], left.evaluate), sideOf(reads[1], right.evaluate), holds);
  if (reads.reduce((product, { values }) => product * values.size, 1) > MAX_COMBINATIONS) {
    throw operator.error(
      `this comparison depends on more than ${MAX_COMBINATIONS.toLocaleString("en")} combinations of values; ` +
        "give its parameters fewer values, or have one parameter on each side",
    );
  }
  return (row) => holds(left.evaluate(row), right.evaluate(row));
}

function equality(left: Term, right: Term): Rule<AnyRow> | undefined {
  if (left.type === "boolean" && right.type === "boolean") {
    const isConstant = !right.parameter && /^(true|false)$/i.test(right.span.text);
    if (isConstant) return /^t/i.test(right.span.text) ? left.rule : { not: left.rule };
    return equivalent(left.rule, right.rule);
  }
  const { parameter } = left;
  if (!parameter) return undefined;
  if (left.type === "enum" && right.type === "enum") {
    const [a, b] = [parameter, right.parameter].map((own) => sideOf(own, (row) => String(row[own.name])));
    return compared(a, b, COMPARISONS["="]);
  }
  const spelling = spellingOfValue(parameter, right);
  if (!spelling) return undefined;
  const value = declaredValue(parameter, spelling);
  return (row) => row[parameter.name] === value;
}

/** Where a term spells a value of `parameter`, if it is meant as one. Only text must be, and the rest needs no quotes. */
function spellingOfValue(parameter: Parameter, term: Term): Span | undefined {
  if (term.type === "text") return term.content;
  const isBareNumber = parameter.type === "enum" && /^-?\d+$/.test(term.span.text);
  return isBareNumber || findValue(parameter, term.span) !== undefined ? term.span : undefined;
}

function sideOf<Key>({ name, values }: Parameter, keyIn: (row: AnyRow) => Key): Side<Key> {
  return { keys: Array.from(values, (value) => keyIn({ [name]: value })), keyIn };
}
