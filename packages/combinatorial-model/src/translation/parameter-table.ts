import { NO_VALUE, type ShortTuple, type Tuple } from "@swage/combinatorial-algorithmic";
import type { AnyRow, ParameterValues } from "../definition/definition.js";
import { isWeighted } from "../definition/weighted.js";
import { ModelError, type ModelPath } from "../messages/model-error.js";
import { showValue } from "../messages/show.js";
import { didYouMean } from "../messages/suggestion.js";
import { checkAmount, checkRecord, mapList } from "./shape.js";

/** A Map takes -0 for 0, and a test of numbers may well want both. */
const NEGATIVE_ZERO = Symbol("-0");

function keyOf(value: unknown): unknown {
  return Object.is(value, -0) ? NEGATIVE_ZERO : value;
}

/** Translates between names and values on one side, and their positions on the other. */
export class ParameterTable {
  readonly names: readonly string[];
  /** Those of a conditional parameter end in `undefined`, which stands for its absence. */
  readonly values: (readonly unknown[])[] = [];
  readonly declaredValues: (readonly unknown[])[] = [];
  /** The positions of the conditional parameters. */
  readonly conditional: readonly number[];
  readonly weights: (readonly number[])[] = [];
  readonly #positionOfName: ReadonlyMap<string, number>;
  readonly #positionOfValue: ReadonlyMap<unknown, number>[] = [];

  constructor(parameters: ParameterValues, conditionalNames: readonly string[]) {
    checkRecord(["parameters"], parameters);
    this.names = Object.keys(parameters);
    if (this.names.length === 0) throw new ModelError(["parameters"], "a model needs at least one parameter");
    this.#positionOfName = new Map(this.names.map((name, position) => [name, position]));
    this.conditional = conditionalNames.map((name) => this.positionOf(["conditions"], name));
    for (const name of this.names) this.#add(["parameters", name], parameters[name], conditionalNames.includes(name));
  }

  /** The position of a parameter that was named at `path`. */
  positionOf(path: ModelPath, name: string): number {
    const position = this.#positionOfName.get(name);
    if (position === undefined) throw new ModelError(path, this.describeUnknown(name));
    return position;
  }

  describeUnknown(name: string): string {
    return `unknown parameter ${showValue(name)}${didYouMean(String(name), this.names)}`;
  }

  /** The tuple for a combination that was given at `path`. */
  toTuple(path: ModelPath, combination: AnyRow): Tuple {
    checkRecord(path, combination);
    const tuple = this.names.map(() => NO_VALUE);
    for (const [name, value] of Object.entries(combination)) {
      const parameter = this.positionOf(path, name);
      const position = this.#positionOfValue[parameter].get(keyOf(value));
      if (position === undefined) {
        throw new ModelError(
          path,
          `${showValue(value)} is not a value of ${showValue(name)}${this.#mendFor(parameter, value)}`,
        );
      }
      tuple[parameter] = position;
    }
    return tuple;
  }

  /** As `toTuple`, for a combination that must have every parameter that is not absent. */
  toRow(path: ModelPath, row: AnyRow): Tuple {
    const tuple = [...this.toTuple(path, row)];
    for (const p of this.conditional) if (tuple[p] === NO_VALUE) tuple[p] = this.declaredValues[p].length;
    const lacking = this.names[tuple.indexOf(NO_VALUE)];
    if (lacking !== undefined) throw new ModelError(path, `the row has no value for ${showValue(lacking)}`);
    return tuple;
  }

  toNamedShort({ parameters, values }: ShortTuple): AnyRow {
    return this.toNamed(this.names.map((_, parameter) => values[parameters.indexOf(parameter)] ?? NO_VALUE));
  }

  /** A new object with the values of a row. It lacks the parameters that are absent. */
  toNamedRow(row: Tuple): AnyRow {
    return this.toNamed(
      this.conditional.length === 0
        ? row
        : row.map((value, p) => (value === this.declaredValues[p].length ? NO_VALUE : value)),
    );
  }

  /** A new object with the set entries of `tuple`. One that says that a parameter is absent is `undefined`. */
  toNamed(tuple: Tuple): AnyRow {
    const named: AnyRow = {};
    tuple.forEach((position, parameter) => {
      if (position === NO_VALUE) return;
      const name = this.names[parameter];
      const value = this.values[parameter][position];
      // Assigning to this one name would set the prototype.
      if (name !== "__proto__") named[name] = value;
      else Object.defineProperty(named, name, { value, enumerable: true, writable: true, configurable: true });
    });
    return named;
  }

  #add(path: ModelPath, entries: readonly unknown[], isConditional: boolean): void {
    const positions = new Map<unknown, number>();
    const weights: number[] = [];
    const values = mapList(path, entries, (entry, entryPath): unknown => {
      const { value, weight } = isWeighted(entry) ? entry : { value: entry, weight: 1 };
      if (positions.has(keyOf(value))) throw new ModelError(path, `the value ${showValue(value)} is listed twice`);
      positions.set(keyOf(value), positions.size);
      weights.push(checkAmount(entryPath, "weight", weight));
      return value;
    });
    if (values.length === 0) throw new ModelError(path, "a parameter needs at least one value");
    if (isConditional && positions.has(undefined))
      throw new ModelError(path, "a conditional parameter cannot have the value undefined, which is its absence");
    if (isConditional) positions.set(undefined, values.length);
    this.declaredValues.push(Object.freeze(values));
    this.values.push(isConditional ? [...values, undefined] : values);
    this.weights.push(weights);
    this.#positionOfValue.push(positions);
  }

  #mendFor(parameter: number, value: unknown): string {
    if (typeof value === "object" && value !== null) return "; an object must be the very one that the parameter lists";
    const texts = this.values[parameter].filter((known) => typeof known === "string");
    return (
      (typeof value === "string" && didYouMean(value, texts)) ||
      `; its values are ${showValue(this.declaredValues[parameter])}`
    );
  }
}
