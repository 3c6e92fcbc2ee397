/** A value may lead to a whole application, and is compared after each row. So only what is nearest to it is kept. */
const MAX_ENTRIES = 10_000;
const MAX_BYTES = 2 ** 20;

/** What an object, and the objects inside it, held at one moment. Getters are not called, and functions not entered. */
export class Snapshot {
  readonly #entries = new Map<object, readonly unknown[]>();
  readonly #bytes: [live: Uint8Array, before: Uint8Array][] = [];

  constructor(root: object) {
    const reached = new Set([root]);
    const left = { entries: MAX_ENTRIES, bytes: MAX_BYTES };
    for (const holder of reached) {
      const bytes = bytesOf(holder)?.subarray(0, left.bytes);
      if (bytes) {
        this.#bytes.push([bytes, bytes.slice()]);
        left.bytes -= bytes.length;
        continue;
      }
      const entries = [...entriesOf(holder)];
      this.#entries.set(holder, entries);
      left.entries -= 1 + entries.length;
      if (left.entries <= 0) break;
      for (const entry of entries) if (typeof entry === "object" && entry !== null) reached.add(entry);
    }
  }

  get hasChanged(): boolean {
    for (const [holder, before] of this.#entries) {
      const now = entriesOf(holder);
      if (now.length !== before.length || before.some((entry, i) => !Object.is(entry, now[i]))) return true;
    }
    for (const [live, before] of this.#bytes) {
      for (let i = 0; i < before.length; i++) if (live[i] !== before[i]) return true;
    }
    return false;
  }
}

/** A buffer that has been transferred has no bytes left, and cannot be viewed. */
export function bytesOf(holder: object): Uint8Array | undefined {
  if (!(ArrayBuffer.isView(holder) || holder instanceof ArrayBuffer) || holder.byteLength === 0) return undefined;
  return ArrayBuffer.isView(holder)
    ? new Uint8Array(holder.buffer, holder.byteOffset, holder.byteLength)
    : new Uint8Array(holder);
}

/** The keys and values that an object holds directly. One that refuses to be read, as a proxy may, holds nothing. */
export function entriesOf(holder: object): readonly unknown[] {
  try {
    if (Array.isArray(holder)) return holder;
    if (holder instanceof Date) return [holder.getTime()];
    if (holder instanceof URL || holder instanceof URLSearchParams) return [holder.toString()];
    if (holder instanceof Map || holder instanceof Set) return [...holder.keys(), ...holder.values()];
    const entries: unknown[] = [];
    for (const key of Object.keys(holder)) entries.push(key, Object.getOwnPropertyDescriptor(holder, key)?.value);
    return entries;
  } catch {
    return [];
  }
}
