// The entries of a parameter's list that say more than a value: its label, how to make it, or that it is a subset.
import type { AnyValue } from "./any-value.js";
import { isWeighted, type Weighted } from "./weighted.js";

const BRAND = Symbol.for("swage.wrapped");

/** What can be said of a value. It is checked by `defineModel`, which knows the place. */
export interface Traits {
  readonly value?: unknown;
  readonly weight?: number;
  readonly label?: string;
  readonly make?: () => unknown;
  readonly subset?: SubsetOptions & { readonly items: readonly unknown[] };
}

/** Stands for a `Value` in a parameter's list. Rows hold the value itself. */
export class Wrapped<Value> {
  /** For the type checker alone, so that it takes no object of the user's for one of these. */
  declare protected readonly value: Value;

  constructor(traits: Traits) {
    Object.defineProperty(this, BRAND, { value: traits });
  }
}

/** The type of the value that an entry stands for. */
export type Unwrapped<Entry> =
  Entry extends Weighted<infer Value>
    ? Unwrapped<Value>
    : Entry extends Wrapped<infer Value>
      ? Unwrapped<Value>
      : Entry;

/** How many items a subset may have. */
export interface SubsetOptions {
  /** @defaultValue `0` */
  readonly min?: number | undefined;
  /** @defaultValue All. */
  readonly max?: number | undefined;
}

/** All that the layers of an entry say. It also knows those of another copy of this package. */
export function traitsOf(entry: unknown): Traits {
  if (isWeighted(entry)) return { ...traitsOf(entry.value), weight: entry.weight };
  const isWrapped = typeof entry === "object" && entry !== null && Object.hasOwn(entry, BRAND);
  return isWrapped ? (entry as { [BRAND]: Traits })[BRAND] : { value: entry };
}

/**
 * Gives a value the words that stand for it in titles, faults and tables.
 * @example
 * ```ts
 * import { defineModel, generate, labelled, showCombination } from "@swage/combinatorial-model";
 *
 * const model = defineModel({ parameters: { name: [labelled("x".repeat(5000), "very long")], seats: [1] } });
 * console.log(showCombination(generate(model).rows[0])); // => name is very long and seats = 1
 * ```
 */
export function labelled<const Value extends AnyValue>(value: Value, label: string): Wrapped<Value> {
  return new Wrapped({ ...traitsOf(value), label });
}

/**
 * A value that is made afresh for each row, so that a test may change it. `make` is also called once by `defineModel`,
 * for a sample that rules read and results show.
 * @example
 * ```ts
 * import { defineModel, fresh, run } from "@swage/combinatorial-model";
 *
 * const model = defineModel({ parameters: { cart: [fresh((): string[] => [])], item: ["pen", "ink"] } });
 * await run(model, ({ cart, item }) => console.log(cart.push(item)));
 * // => 1
 * // => 1
 * ```
 */
export function fresh<Value>(make: () => Value): Wrapped<Value> {
  return new Wrapped({ make });
}

/**
 * A parameter whose value is an array of some of the items, in their order. Each item is covered as a parameter of its
 * own would be: in and out.
 * @example
 * ```ts
 * import { defineModel, run, subset } from "@swage/combinatorial-model";
 *
 * const model = defineModel({ parameters: { flags: subset(["-g", "-O2", "-static"], { max: 2 }), os: ["linux", "macos"] } });
 * const { faults } = await run(model, ({ flags, os }) => {
 *   if (os === "macos" && flags.includes("-static")) throw new Error("no static linking");
 * });
 * console.log(faults[0].headline); // => Fails whenever flags includes "-static" and os = "macos"
 * ```
 */
export function subset<const Item extends AnyValue>(
  items: readonly Item[],
  options: SubsetOptions = {},
): readonly Wrapped<Unwrapped<Item>[]>[] {
  return [new Wrapped({ subset: { ...options, items } })];
}
