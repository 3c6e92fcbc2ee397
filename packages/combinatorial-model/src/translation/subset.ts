import type { AnyRow, Rule } from "../definition/definition.js";
import type { Traits } from "../definition/wrapped.js";
import { captionAt, keepCaptions } from "../messages/captions.js";
import { ModelError, type ModelPath } from "../messages/model-error.js";
import { showValue } from "../messages/show.js";
import { atLeast, atMost } from "../rules/cardinality.js";
import { checkKeys } from "./shape.js";
import { ValueList } from "./value-list.js";

const MAX_ITEMS = 1000;

/** A parameter whose value is an array. To the engine it is a boolean parameter for each item. */
export class Subset {
  readonly name: string;
  readonly items: ValueList;
  /** Those of the boolean parameters, such as `flags.includes("-g")`. */
  readonly itemNames: readonly string[];
  readonly #min: number;
  readonly #max: number;

  constructor(name: string, { items, ...options }: NonNullable<Traits["subset"]>) {
    const path = ["parameters", name];
    checkKeys(path, options, ["min", "max"]);
    this.name = name;
    this.items = new ValueList(name, items);
    if (items.length > MAX_ITEMS) throw new ModelError(path, `a subset may have at most ${MAX_ITEMS} items`);
    this.itemNames = this.items.values.map((_, i) => `${name}.includes(${this.items.captionOf(i).text})`);
    const { min = 0, max = items.length } = options;
    if (!Number.isInteger(min) || !Number.isInteger(max) || min < 0 || min > Math.min(max, items.length)) {
      const range = `whole numbers with 0 ≤ min ≤ max and min ≤ ${items.length}, the number of items`;
      throw new ModelError(path, `the sizes must be ${range}, but are ${showValue(min)} and ${showValue(max)}`);
    }
    [this.#min, this.#max] = [min, max];
  }

  /** Each item in an array of its own, with the item's caption. */
  get singletons(): readonly unknown[][] {
    const arrays = Object.freeze(this.items.values.map((item) => [item]));
    keepCaptions(arrays, (key) => captionAt(this.items.values, key));
    return arrays;
  }

  /** The rule on its size, if it has one. It holds where the parameter is absent. */
  get sizeRule(): Rule<AnyRow> | undefined {
    if (this.#min === 0 && this.#max >= this.itemNames.length) return undefined;
    const included = this.itemNames.map((name) => (row: AnyRow) => row[name] === true);
    const isAbsent = (row: AnyRow): boolean => row[this.itemNames[0]] === undefined;
    return { all: [{ any: [isAbsent, atLeast(this.#min, included)] }, atMost(this.#max, included)] };
  }

  /** Per item: whether an array that was given at `path` has it. */
  inclusionsOf(path: ModelPath, array: unknown): boolean[] {
    if (!Array.isArray(array))
      throw new ModelError(path, `expected an array of items for ${showValue(this.name)}, but got ${showValue(array)}`);
    const positions = new Set(array.map((item) => this.items.positionOf(path, item, "an item")));
    if (positions.size < array.length) throw new ModelError(path, `${showValue(array)} has an item twice`);
    return this.itemNames.map((_, position) => positions.has(position));
  }

  /** That an item is in or out, in words. */
  clauseOf(position: number, isIncluded: boolean): string {
    return `${this.name} ${isIncluded ? "includes" : "does not include"} ${this.items.captionOf(position).text}`;
  }

  /** An array for a predicate. `includes` asks about one item alone, and anything else about all. */
  probe(isIncluded: (position: number) => boolean): unknown[] {
    const includes = (item: unknown): boolean => {
      const position = this.items.find(item);
      return position !== undefined && isIncluded(position);
    };
    const filled = (array: unknown[]): unknown[] =>
      Object.assign(
        array,
        this.items.values.filter((_, position) => isIncluded(position)),
      );
    return new Proxy<unknown[]>([], {
      get: (array, key) => (key === "includes" ? includes : Reflect.get(filled(array), key)),
      has: (array, key) => Reflect.has(filled(array), key),
      ownKeys: (array) => Reflect.ownKeys(filled(array)),
      getOwnPropertyDescriptor: (array, key) => Reflect.getOwnPropertyDescriptor(filled(array), key),
      set: () => false,
    });
  }
}
