export function join(path: string, name: string): string {
  return path ? `${path}.${name}` : name;
}

/** A path as `Layout.fields` lists it: without its indexes, and the numbers of repeated cases. */
export function withoutNumbers(path: string): string {
  return path.replace(/\[\d+\]/g, "[]").replace(/#\d+/g, "");
}

/** A path, for the start of a message. */
export function placeOf(path: string): string {
  return path || "the message";
}

/** @throws RangeError if a name could not be told from the rest of a path. */
export function checkNames(names: readonly string[]): void {
  const odd = names.find((name) => !/^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name) || name === "__proto__");
  if (odd !== undefined) throw new RangeError(`a name must be an identifier, but is ${JSON.stringify(odd)}`);
}

/** Tells apart the cases of variants that have one path: `alpn`, `alpn#2`, and so on. */
export class Repeats {
  readonly #counts = new Map<string, number>();

  next(path: string, name: string): string {
    const key = join(path, name);
    const count = 1 + (this.#counts.get(key) ?? 0);
    this.#counts.set(key, count);
    return count === 1 ? name : `${name}#${count}`;
  }
}
