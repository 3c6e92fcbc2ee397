/** A value may lead to a whole application. Only so many of the objects and fields nearest to it are kept. */
const MAX_ENTRIES = 20_000;

/** What an object, and the objects inside it, held at one moment. Getters are not called, and functions not entered. */
export class Snapshot {
  readonly #contents = new Map<object, ArrayLike<unknown>>();

  constructor(root: object) {
    const reached = new Set([root]);
    let entries = 0;
    for (const holder of reached) {
      const contents = contentsOf(holder);
      this.#contents.set(holder, contents.slice());
      if (contents instanceof Uint8Array) continue;
      entries += 1 + contents.length;
      if (entries > MAX_ENTRIES) break;
      for (const item of contents) if (typeof item === "object" && item !== null) reached.add(item);
    }
  }

  get hasChanged(): boolean {
    for (const [holder, before] of this.#contents) {
      const now = contentsOf(holder);
      if (now.length !== before.length) return true;
      for (let i = 0; i < now.length; i++) if (!Object.is(now[i], before[i])) return true;
    }
    return false;
  }
}

/** What an object holds directly. One that cannot be read, such as a detached buffer, holds nothing. */
function contentsOf(holder: object): readonly unknown[] | Uint8Array {
  try {
    if (ArrayBuffer.isView(holder)) return new Uint8Array(holder.buffer, holder.byteOffset, holder.byteLength);
    if (holder instanceof ArrayBuffer) return new Uint8Array(holder);
    if (Array.isArray(holder)) return holder;
    if (holder instanceof Date) return [holder.getTime()];
    if (holder instanceof URL) return [holder.href];
    if ([Map, Set, URLSearchParams].some((type) => holder instanceof type))
      return [...(holder as Map<unknown, unknown>).entries()].flat();
    return Object.keys(holder).flatMap((key) => [key, Object.getOwnPropertyDescriptor(holder, key)?.value]);
  } catch {
    return [];
  }
}
