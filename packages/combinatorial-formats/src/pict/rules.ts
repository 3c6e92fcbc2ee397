// What constraints mean. A test of one parameter is worked out once for each of its values.
import type { AnyRow, Rule } from "@swage/combinatorial-model";
import { didYouMean } from "@swage/combinatorial-model/messages";
import { compared, type Side } from "../rules/comparison.js";
import type { Warn } from "../text/model-file-error.js";
import type { Span } from "../text/span.js";
import { type Condition, ConstraintParser, type Literal, type Operator, type Test } from "./constraint-parser.js";
import { folded, numberOf, type Parameter, type Parameters } from "./parameters.js";
import type { PictModel } from "./parse.js";
import { PictError } from "./pict-error.js";

/** The position of the value that a row has for the parameter at some position. */
export type PositionIn = (row: AnyRow, parameter: number) => number;

class UnknownName extends PictError {}

/** @param onUnknown Hears of a rule with an unknown parameter, which is then left out. */
export function readRules(
  { parameters, constraintLines }: PictModel,
  positionIn: PositionIn,
  warn: Warn,
  onUnknown: Warn,
): [Span, Rule<AnyRow>][] {
  return new ConstraintParser(constraintLines).rules().flatMap(({ span, condition }) => {
    try {
      return [[span, new Binder(parameters, positionIn, warn).bind(condition)]];
    } catch (error) {
      if (!(error instanceof UnknownName)) throw error;
      onUnknown(error);
      return [];
    }
  });
}

export function isNegative({ list }: Parameters, positionIn: PositionIn, parameter: number): Rule<AnyRow> {
  return (row) => list[parameter].values[positionIn(row, parameter)].isNegative;
}

/** Looks up the names in a condition, checks its types, and makes a rule of it. */
class Binder {
  readonly #parameters: Parameters;
  readonly #positionIn: PositionIn;
  readonly #warn: Warn;
  /** The premise of an ELSE is there twice. */
  readonly #bound = new Map<Condition, Rule<AnyRow>>();

  constructor(parameters: Parameters, positionIn: PositionIn, warn: Warn) {
    this.#parameters = parameters;
    this.#positionIn = positionIn;
    this.#warn = warn;
  }

  bind(condition: Condition): Rule<AnyRow> {
    const rule = this.#bound.get(condition) ?? this.#bindAnew(condition);
    this.#bound.set(condition, rule);
    return rule;
  }

  #bindAnew(condition: Condition): Rule<AnyRow> {
    switch (condition.kind) {
      case "test":
        return this.#bindTest(condition);
      case "not":
        return { not: this.bind(condition.operand) };
      case "all":
        return { all: condition.operands.map((operand) => this.bind(operand)) };
      case "any":
        return { any: condition.operands.map((operand) => this.bind(operand)) };
      case "negative": {
        const { parameter, span } = condition;
        const tested = parameter === "" ? this.#parameters.inputs : [this.#positionOf(parameter, span)];
        return { any: tested.map((p) => isNegative(this.#parameters, this.#positionIn, p)) };
      }
    }
  }

  #bindTest({ span, parameter: name, operator, operand }: Test): Rule<AnyRow> {
    const fail = (reason: string): never => {
      throw new PictError("constraints", span, `${reason}: ${span.excerpt}`);
    };
    const p = this.#positionOf(name, span);
    const q = "parameter" in operand ? this.#positionOf(operand.parameter, span) : undefined;
    const [left, right] = [p, q].map((position) =>
      position === undefined ? undefined : this.#parameters.list[position],
    ) as [Parameter, Parameter | undefined];
    if (p === q) fail("a parameter cannot be compared with itself");
    const others =
      "literals" in operand
        ? operand.literals
        : (right as Parameter).values.map(({ names }) => this.#literalOf(names[0], right as Parameter));
    if (operator === "LIKE" && (left.isNumeric || others.some((other) => typeof other === "number")))
      fail("LIKE needs text on both sides");
    if (others.some((other) => (typeof other === "number") !== left.isNumeric)) {
      const word = left.values.find(({ names }) => numberOf(names[0]) === undefined)?.names[0];
      fail(
        `a number cannot be compared with text, and "${left.name}" is ${left.isNumeric ? "numeric" : `text, because of its value "${word}"`}`,
      );
    }
    const comparable = others.map((other) =>
      typeof other === "string" ? folded(other, this.#parameters.syntax) : other,
    );
    const own = left.values.map(({ names }) => this.#literalOf(names[0], left));
    this.#warnOfAliases(
      span,
      left,
      (number) => comparable.map((other) => holds(number, operator, other)),
      right === undefined,
    );
    if (right) this.#warnOfAliases(span, right, (number) => own.map((other) => holds(other, operator, number)), false);
    if (q !== undefined) {
      const [a, b] = [this.#sideOf(p, own), this.#sideOf(q, comparable)];
      if (operator === "LIKE") return (row) => holds(a.keyIn(row), operator, b.keyIn(row));
      return compared(a, b, (x, y) => holds(x, operator, y));
    }

    const table = own.map((value) => comparable.some((other) => holds(value, operator, other)));
    if (table.every((truth) => truth === table[0])) {
      this.#warn(
        new PictError(
          "constraints",
          span,
          `${span.excerpt} is true for ${table[0] ? "every" : "no"} value of "${left.name}"${this.#hintFor(left, others)}`,
        ),
      );
    }
    return (row) => table[this.#positionIn(row, p)];
  }

  #sideOf(parameter: number, keys: readonly Literal[]): Side<Literal> {
    return { keys, keyIn: (row) => keys[this.#positionIn(row, parameter)] };
  }

  /** Output shows each alias in turn, but only the first name is compared. */
  #warnOfAliases(
    span: Span,
    { name, values, isNumeric }: Parameter,
    answersFor: (number: number) => boolean[],
    isAnyEnough: boolean,
  ): void {
    const verdictOf = (text: string): string => {
      const answers = answersFor(numberOf(text) as number);
      return String(isAnyEnough ? answers.includes(true) : answers);
    };
    for (const {
      names: [first, ...aliases],
    } of isNumeric ? values : []) {
      const odd = aliases.find((alias) => numberOf(alias) !== undefined && verdictOf(alias) !== verdictOf(first));
      if (odd !== undefined)
        this.#warn(
          new PictError(
            "constraints",
            span,
            `${span.excerpt} sees ${first} where "${name}" shows its alias ${odd}, so such rows will seem to break the rule`,
          ),
        );
    }
  }

  #hintFor({ values }: Parameter, literals: readonly Literal[]): string {
    const names = values.map(({ names: [first] }) => first);
    const quoted = names.find((text) => /^["'].*["']$/.test(text) && literals.includes(text.slice(1, -1)));
    if (quoted) return `; its value ${quoted} includes the quotes, so take them out of the list of values`;
    const [text] = literals;
    return typeof text === "string" && !names.includes(text) ? didYouMean(text, names) : "";
  }

  #literalOf(text: string, { isNumeric }: Parameter): Literal {
    return isNumeric ? (numberOf(text) as number) : folded(text, this.#parameters.syntax);
  }

  #positionOf(name: string, span: Span): number {
    const position = this.#parameters.positionOf(name);
    if (position !== undefined) return position;
    throw new UnknownName(
      "constraints",
      span,
      `unknown parameter "${name}"${didYouMean(
        name,
        this.#parameters.list.map((known) => known.name),
      )}`,
    );
  }
}

function holds(a: Literal, operator: Operator, b: Literal): boolean {
  if (operator === "LIKE") return matches([...String(a)], [...String(b)]);
  if (operator === "<>") return a !== b;
  return (
    (operator !== "<" && operator !== ">" && a === b) ||
    (operator.startsWith("<") && a < b) ||
    (operator.startsWith(">") && a > b)
  );
}

/** `*` is any run and `?` one character. It goes back only to the last star, so no pattern takes long. */
function matches(text: readonly string[], pattern: readonly string[]): boolean {
  let [at, star, resume] = [0, -1, 0];
  for (let i = 0; i < text.length; ) {
    if (pattern[at] === "*") [star, resume] = [at++, i];
    else if (pattern[at] === "?" || pattern[at] === text[i]) [at, i] = [at + 1, i + 1];
    else if (star < 0) return false;
    else [at, i] = [star + 1, ++resume];
  }
  return pattern.slice(at).every((character) => character === "*");
}
