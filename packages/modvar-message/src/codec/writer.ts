import type { ModifiableVariable } from "@swage/modvar-core";
import { showValue } from "@swage/modvar-core/format";
import { placeOf, Repeats } from "./paths.js";

/** One writing of a message. Each part goes through the variable of its path, if it has one. */
export class Writer {
  readonly repeats: Repeats = new Repeats();
  /** By path, for all that has been written. */
  readonly originals: Map<string, unknown> = new Map();
  readonly #variables: ReadonlyMap<string, ModifiableVariable>;

  constructor(variables: ReadonlyMap<string, ModifiableVariable> = new Map()) {
    this.#variables = variables;
  }

  modify<Value>(path: string, original: Value): Value {
    this.originals.set(path, original);
    const variable = this.#variables.get(path);
    if (!variable) return original;
    variable.originalValue = original;
    return variable.value as Value;
  }

  /** Some parts as the bytes of one path. */
  join(path: string, parts: readonly Uint8Array[]): Uint8Array {
    return this.modify(path, concatenated(parts));
  }
}

/** It takes an array, since a list may have more items than a call can have arguments. */
export function concatenated(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function misfit(path: string, expected: string, value: unknown): RangeError {
  return new RangeError(`${placeOf(path)}: expected ${expected}, but got ${showValue(value)}`);
}
