import { NO_VALUE, type ShortTuple, type Tuple } from "@swage/combinatorial-algorithmic";
import type { AnyRow, ParameterValues } from "../definition/definition.js";
import { weighted } from "../definition/weighted.js";
import { traitsOf } from "../definition/wrapped.js";
import { type Caption, keepCaptions } from "../messages/captions.js";
import { ModelError, type ModelPath } from "../messages/model-error.js";
import { showValue } from "../messages/show.js";
import { didYouMean } from "../messages/suggestion.js";
import { checkRecord } from "./shape.js";
import { Subset } from "./subset.js";
import { ValueList } from "./value-list.js";

/** A parameter as it was declared, and the positions that it has among the engine's. Only a subset has several. */
export interface Declared {
  readonly positions: readonly number[];
  readonly subset?: Subset;
}

/** Translates between names and values on one side, and their positions on the other. */
export class ParameterTable {
  readonly declared: Map<string, Declared> = new Map();
  /** Those of the engine's parameters. Each item of a subset is one. */
  readonly names: string[] = [];
  readonly lists: ValueList[] = [];
  /** Those of a conditional parameter end in `undefined`, which stands for its absence. */
  readonly values: (readonly unknown[])[] = [];
  readonly declaredValues: readonly (readonly unknown[])[];
  /** The positions of the conditional parameters. */
  readonly conditional: readonly number[];
  /** Per parameter of the engine: the declared one that it is, or belongs to. */
  readonly declaredNames: string[] = [];
  readonly #positionOfName = new Map<string, number>();
  /** Whether rows need nothing beside their values, to be shown and to be read back. */
  readonly #isPlain: boolean;

  constructor(parameters: ParameterValues, conditionalNames: readonly string[]) {
    checkRecord(["parameters"], parameters);
    const conditional = new Set(conditionalNames);
    for (const [name, entries] of Object.entries(parameters)) this.#declare(name, entries, conditional.has(name));
    if (this.names.length === 0) throw new ModelError(["parameters"], "a model needs at least one parameter");
    this.declaredValues = this.lists.map(({ values }) => values);
    const stranger = conditionalNames.find((name) => !this.declared.has(name));
    if (stranger !== undefined) throw new ModelError(["conditions"], this.describeUnknown(stranger));
    this.conditional = conditionalNames.flatMap((name) => this.positionsOf(["conditions"], name));
    this.#isPlain = this.lists.every(({ isPlain }) => isPlain) && this.subsets.length === 0;
  }

  get subsets(): Subset[] {
    return [...this.declared.values()].flatMap(({ subset }) => subset ?? []);
  }

  /** The positions of a parameter, or of an item of a subset, that was named at `path`. */
  positionsOf(path: ModelPath, name: string): readonly number[] {
    const position = this.#positionOfName.get(name);
    const positions = this.declared.get(name)?.positions ?? (position === undefined ? undefined : [position]);
    if (!positions) throw new ModelError(path, this.describeUnknown(name));
    return positions;
  }

  describeUnknown(name: string): string {
    return `unknown parameter ${showValue(name)}${didYouMean(String(name), this.declared.keys())}`;
  }

  /** The tuple for a combination that was given at `path`. */
  toTuple(path: ModelPath, combination: AnyRow): Tuple {
    checkRecord(path, combination);
    const tuple = this.names.map(() => NO_VALUE);
    for (const [name, value] of Object.entries(combination)) {
      const positions = this.positionsOf(path, name);
      const subset = this.declared.get(name)?.subset;
      const isAbsent = value === undefined && this.#isConditional(positions[0]);
      const inclusions = subset && !isAbsent ? subset.inclusionsOf(path, value) : undefined;
      for (const [i, p] of positions.entries()) {
        if (inclusions) tuple[p] = Number(inclusions[i]);
        else if (isAbsent) tuple[p] = this.declaredValues[p].length;
        else tuple[p] = this.lists[p].findFresh(combination, name) ?? this.lists[p].positionOf(path, value);
      }
    }
    return tuple;
  }

  /** As `toTuple`, for a combination that must have every parameter that is not absent. */
  toRow(path: ModelPath, row: AnyRow): Tuple {
    const tuple = [...this.toTuple(path, row)];
    for (const p of this.conditional) if (tuple[p] === NO_VALUE) tuple[p] = this.declaredValues[p].length;
    const lacking = this.declaredNames[tuple.indexOf(NO_VALUE)];
    if (lacking !== undefined) throw new ModelError(path, `the row has no value for ${showValue(lacking)}`);
    return tuple;
  }

  toNamedShort({ parameters, values }: ShortTuple): AnyRow {
    return this.toNamed(this.names.map((_, parameter) => values[parameters.indexOf(parameter)] ?? NO_VALUE));
  }

  /** A new object with the values of a row. It lacks the parameters that are absent. */
  toNamedRow(row: Tuple): AnyRow {
    return this.#name(this.#withoutAbsences(row), (list, position) => list.values[position], true);
  }

  /** The same for a test, which gets fresh values made for it. */
  toFreshRow(row: Tuple): AnyRow {
    return this.#name(this.#withoutAbsences(row), (list, position) => list.make(position), true);
  }

  /** A new object with the set entries of `tuple`. A parameter that is absent is `undefined`, and each item of a subset has a key. */
  toNamed(tuple: Tuple): AnyRow {
    return this.#name(tuple, (list, position) => list.values[position], false);
  }

  captionOf(parameter: number, position: number): Caption {
    const name = this.declaredNames[parameter];
    const { positions, subset } = this.declared.get(name) as Declared;
    if (position === this.declaredValues[parameter].length)
      return { text: "undefined", isLabel: false, clause: `${name} = undefined` };
    const caption = this.lists[parameter].captionOf(position);
    return subset ? { ...caption, clause: subset.clauseOf(parameter - positions[0], position === 1) } : caption;
  }

  #withoutAbsences(row: Tuple): Tuple {
    if (this.conditional.length === 0) return row;
    return row.map((value, p) => (value === this.declaredValues[p].length ? NO_VALUE : value));
  }

  #name(tuple: Tuple, valueAt: (list: ValueList, position: number) => unknown, isRow: boolean): AnyRow {
    const named: AnyRow = {};
    for (let p = 0; p < tuple.length; p++) {
      if (tuple[p] === NO_VALUE) continue;
      const subset = isRow && !this.#isPlain ? this.declared.get(this.declaredNames[p])?.subset : undefined;
      if (!subset) setField(named, this.names[p], valueAt(this.lists[p], tuple[p]));
      else {
        setField(
          named,
          subset.name,
          this.#includedIn(tuple, subset).map((i) => valueAt(subset.items, i)),
        );
        p += subset.itemNames.length - 1;
      }
    }
    if (this.#isPlain) return named;
    const held = { ...named };
    keepCaptions(named, (key) =>
      Object.hasOwn(held, key) && Object.is(held[key], named[key]) ? this.#captionIn(tuple, String(key)) : undefined,
    );
    return named;
  }

  #captionIn(tuple: Tuple, name: string): Caption {
    const subset = this.declared.get(name)?.subset;
    const [parameter] = this.positionsOf([], name);
    if (!subset) return this.captionOf(parameter, tuple[parameter]);
    const text = `[${this.#includedIn(tuple, subset)
      .map((i) => subset.items.captionOf(i).text)
      .join(", ")}]`;
    return { text, isLabel: false, clause: `${name} = ${text}` };
  }

  /** The positions among its items of those that a tuple has. */
  #includedIn(tuple: Tuple, { name }: Subset): number[] {
    return this.positionsOf([], name).flatMap((p, i) => (tuple[p] === 1 ? i : []));
  }

  #isConditional(parameter: number): boolean {
    return this.values[parameter].length > this.declaredValues[parameter].length;
  }

  #declare(name: string, entries: readonly unknown[], isConditional: boolean): void {
    const given = Array.isArray(entries) && entries.length === 1 ? traitsOf(entries[0]).subset : undefined;
    const subset = given && new Subset(name, given);
    const columns = subset?.itemNames.map((own, i) => [own, [false, weighted(true, subset.items.weights[i])]] as const);
    const positions = (columns ?? [[name, entries] as const]).map(([own, values]) => {
      const path = ["parameters", name];
      const list = new ValueList(own, values);
      if (isConditional && list.find(undefined) !== undefined)
        throw new ModelError(path, "a conditional parameter cannot have the value undefined, which is its absence");
      if (this.#positionOfName.has(own))
        throw new ModelError(path, `the name ${showValue(own)} is also that of an item`);
      this.#positionOfName.set(own, this.names.length);
      this.declaredNames.push(name);
      this.lists.push(list);
      this.values.push(isConditional ? [...list.values, undefined] : list.values);
      return this.names.push(own) - 1;
    });
    this.declared.set(name, { positions, subset });
  }
}

function setField(row: AnyRow, name: string, value: unknown): void {
  // Assigning to this one name would set the prototype.
  if (name !== "__proto__") row[name] = value;
  else Object.defineProperty(row, name, { value, enumerable: true, writable: true, configurable: true });
}
