// Checks of the definition's shape. The type checker makes most of them too, but not for JavaScript or loaded data.
import { ModelError, type ModelPath } from "../messages/model-error.js";
import { showValue } from "../messages/show.js";
import { didYouMean } from "../messages/suggestion.js";

/** Throws unless `value` is an object whose content is its keys, unlike an array, a Map or a Promise. */
export function checkRecord(path: ModelPath, value: unknown): asserts value is object {
  if (typeof value === "object" && value !== null && !(Symbol.iterator in value) && !(value instanceof Promise)) return;
  throw new ModelError(path, `expected an object, but got ${showValue(value)}`);
}

/** Throws unless `value` is an object with no keys but these. A misspelt setting would otherwise be lost. */
export function checkKeys(path: ModelPath, value: unknown, keys: readonly string[]): void {
  checkRecord(path, value);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown === undefined) return;
  const mend = didYouMean(unknown, keys) || `; the keys are ${keys.join(", ")}`;
  throw new ModelError(path, `unknown key ${JSON.stringify(unknown)}${mend}`);
}

/** Maps each item of an array, gaps included, together with its path. */
export function mapList<Item, Result>(
  path: ModelPath,
  list: readonly Item[],
  map: (item: Item, path: ModelPath) => Result,
): Result[] {
  if (!Array.isArray(list)) throw new ModelError(path, `expected an array, but got ${showValue(list)}`);
  return Array.from(list, (item, index) => map(item, [...path, index]));
}

/** Returns a strength, which must be from `min` up to the number of parameters that it applies to. */
export function checkStrength(path: ModelPath, strength: number, min: number, parameters: number): number {
  if (Number.isInteger(strength) && strength >= min && strength <= parameters) return strength;
  const range = `from ${min} to ${parameters}, the number of parameters`;
  throw new ModelError(path, `the strength must be a whole number ${range}, but is ${showValue(strength)}`);
}

/** Returns a weight or a priority, which must be finite and not negative. */
export function checkAmount(path: ModelPath, noun: string, amount: number): number {
  if (Number.isFinite(amount) && amount >= 0) return amount;
  throw new ModelError(path, `the ${noun} must be a finite number of at least 0, but is ${showValue(amount)}`);
}
