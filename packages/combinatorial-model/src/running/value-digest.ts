import { isObject, type ValueList } from "../translation/value-list.js";
import { bytesOf, entriesOf } from "./snapshot.js";

/** A value may lead to a whole application, so only what is nearest to it counts. */
const MAX_ENTRIES = 10_000;

/**
 * Per value: a text that is the same in another process, by which to know a value that `String` does not show. That is
 * its label, or else its content. A plain value needs none.
 */
export function digestsOf({ values, traits }: ValueList): (string | undefined)[] {
  return traits.map(({ label, make }, position) => {
    const value = make ?? values[position];
    return isObject(value) ? (label ?? contentOf(value)) : undefined;
  });
}

/** No getter is called. A function goes by its name if it has one, so that mending it does not make it another. */
function contentOf(root: object): string {
  const parts: unknown[] = [];
  const numbers = new Map([[root, 0]]);
  for (const holder of numbers.keys()) {
    if (parts.length > MAX_ENTRIES) break;
    if (typeof holder === "function") parts.push(holder.name || String(holder));
    else if (holder instanceof RegExp) parts.push(String(holder));
    else {
      const entries = bytesOf(holder) ?? entriesOf(holder);
      parts.push(Object.getPrototypeOf(holder)?.constructor?.name, entries.length);
      for (const entry of entries.slice(0, MAX_ENTRIES)) {
        if (isObject(entry) && !numbers.has(entry)) numbers.set(entry, numbers.size);
        parts.push(isObject(entry) ? numbers.get(entry) : `${typeof entry} ${String(entry)}`);
      }
    }
  }
  return JSON.stringify(parts);
}
