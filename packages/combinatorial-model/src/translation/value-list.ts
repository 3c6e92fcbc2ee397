import { type Traits, traitsOf } from "../definition/wrapped.js";
import { type Caption, captionAt, keepCaptions, keepText } from "../messages/captions.js";
import { ModelError, type ModelPath } from "../messages/model-error.js";
import { showThrown, showValue } from "../messages/show.js";
import { didYouMean } from "../messages/suggestion.js";
import { checkAmount, mapList } from "./shape.js";

/** A Map takes -0 for 0, and a test of numbers may well want both. */
const NEGATIVE_ZERO = Symbol("-0");
/** Two different strings of at most this length are shown differently, whatever has to be escaped in them. */
const SHORT_STRING = 16;

/** The checked entries of a parameter, or the items of a subset. */
export class ValueList {
  /** For one that is made afresh, its sample. */
  readonly values: readonly unknown[];
  readonly weights: readonly number[];
  readonly traits: readonly Traits[];
  /** Whether `showValue` will do for each. */
  readonly isPlain: boolean;
  readonly #path: ModelPath;
  readonly #name: string;
  readonly #positions = new Map<unknown, number>();
  readonly #positionsOfMade = new WeakMap<object, number>();
  readonly #hasFresh: boolean;
  #texts: readonly string[] | undefined;

  constructor(name: string, entries: readonly unknown[]) {
    const path = ["parameters", name];
    this.#path = path;
    this.#name = name;
    this.traits = mapList(path, entries, (entry, entryPath) => checkedTraits(entryPath, entry));
    if (entries.length === 0) throw new ModelError(path, "a parameter needs at least one value");
    this.#hasFresh = this.traits.some(({ make }) => make);
    this.weights = this.traits.map(({ weight = 1 }) => weight);
    this.values = Object.freeze(this.traits.map(({ value, make }, i) => (make ? this.make(i) : value)));
    const labels = new Set<string>();
    for (const [position, { label }] of this.traits.entries()) {
      const value = this.values[position];
      if (this.#positions.has(keyOf(value)))
        throw new ModelError(path, `the value ${showValue(value)} is listed twice`);
      this.#positions.set(keyOf(value), position);
      if (label === undefined) continue;
      if (labels.has(label)) throw new ModelError(path, `the label ${showValue(label)} is given twice`);
      labels.add(label);
      if (isObject(value)) keepText(value, label);
    }
    this.isPlain = labels.size === 0 && this.traits.every(({ value, make }) => !make && isShownWhole(value));
    if (!this.isPlain)
      keepCaptions(this.values, (key) => (key in this.values ? this.captionOf(Number(key)) : undefined));
  }

  /** The value for a row that is handed to a test. */
  make(position: number): unknown {
    const { make, label } = this.traits[position];
    if (!make) return this.values[position];
    let value: unknown;
    try {
      value = make();
    } catch (cause) {
      throw new ModelError([...this.#path, position], `making this value threw ${showThrown(cause)}`, { cause });
    }
    if (isObject(value)) this.#positionsOfMade.set(value, position);
    if (isObject(value) && label !== undefined) keepText(value, label);
    return value;
  }

  find(value: unknown): number | undefined {
    return this.#positions.get(keyOf(value)) ?? this.#positionsOfMade.get(value as object);
  }

  /** The position of a field of a row that a model has given, if it was made afresh. */
  findFresh(row: object, name: string): number | undefined {
    const made = this.#hasFresh ? captionAt(row, name)?.fresh : undefined;
    return made && this.traits[made.position]?.make === made.make ? made.position : undefined;
  }

  /** The position of a value that was given at `path`. */
  positionOf(path: ModelPath, value: unknown, noun: "a value" | "an item" = "a value"): number {
    const position = this.find(value);
    if (position !== undefined) return position;
    throw new ModelError(path, `${showValue(value)} is not ${noun} of ${showValue(this.#name)}${this.#mendFor(value)}`);
  }

  captionOf(position: number): Caption {
    const { label, make } = this.traits[position];
    const isLabel = label !== undefined;
    const text = this.isPlain ? showValue(this.values[position]) : this.#distinctTexts()[position];
    return {
      text,
      isLabel,
      fresh: make && { make, position },
      clause: `${this.#name} ${isLabel ? "is" : "="} ${text}`,
    };
  }

  /** Values that would be shown alike are told apart by their places in the list. */
  #distinctTexts(): readonly string[] {
    if (this.#texts) return this.#texts;
    const texts = this.traits.map(({ label }, position) => label ?? showValue(this.values[position]));
    const counts = new Map<string, number>();
    for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
    const isAlike = (position: number): boolean =>
      counts.get(texts[position]) !== 1 && this.traits[position].label === undefined;
    this.#texts = texts.map((text, position) => (isAlike(position) ? `${text} (value ${position + 1})` : text));
    return this.#texts;
  }

  #mendFor(value: unknown): string {
    if (typeof value === "object" && value !== null) return "; an object must be the very one that the parameter lists";
    const texts = this.values.filter((known) => typeof known === "string");
    return (typeof value === "string" && didYouMean(value, texts)) || `; its values are ${showValue(this.values)}`;
  }
}

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

function checkedTraits(path: ModelPath, entry: unknown): Traits {
  const traits = traitsOf(entry);
  const { weight = 1, label, make, subset } = traits;
  checkAmount(path, "weight", "weight" in traits ? (traits.weight as number) : weight);
  if (subset)
    throw new ModelError(path, "a subset is a whole parameter, as in { name: subset([…]) }, and no value of one");
  if ("label" in traits && (typeof label !== "string" || !/^\S(.*\S)?$/.test(label)))
    throw new ModelError(path, `a label must be one line without space around it, but is ${showValue(label)}`);
  if ("make" in traits && typeof make !== "function")
    throw new ModelError(path, `fresh needs a function that makes the value, but got ${showValue(make)}`);
  return traits;
}

function isShownWhole(value: unknown): boolean {
  return typeof value === "string" ? value.length <= SHORT_STRING : !isObject(value) && typeof value !== "symbol";
}

function keyOf(value: unknown): unknown {
  return Object.is(value, -0) ? NEGATIVE_ZERO : value;
}
