// A row holds plain values, and so cannot say how they are to be shown. That is kept beside it.

/** How one value is shown. */
export interface Caption {
  /** Its label, or else a text that no other value of its parameter has. */
  readonly text: string;
  readonly isLabel: boolean;
  /** If it was made afresh, the entry that made it. A fresh string is known by nothing else. */
  readonly fresh?: { readonly make: () => unknown; readonly position: number } | undefined;
  /** That its parameter has it, such as `os = "linux"` or `flags includes "-g"`. */
  readonly clause: string;
}

/** Captions take time to make, and most are never asked for. */
type CaptionSource = (key: string | number) => Caption | undefined;

interface Registry {
  readonly sources: WeakMap<object, CaptionSource>;
  /** The texts of values that are objects: their labels, or what they were before a test changed them. */
  readonly texts: WeakMap<object, string>;
}

const REGISTRY = Symbol.for("swage.captions.1");

/** It is shared with other copies of this package, such as its CommonJS build. */
function registry(): Registry {
  const holder = globalThis as { [REGISTRY]?: Registry };
  holder[REGISTRY] ??= { sources: new WeakMap(), texts: new WeakMap() };
  return holder[REGISTRY];
}

/** Says how the values in a row, a combination or a list are shown. */
export function keepCaptions(holder: object, source: CaptionSource): void {
  registry().sources.set(holder, source);
}

/** The caption of a value in a row, a combination or a parameter's list, if it needs one. */
export function captionAt(holder: object, key: string | number): Caption | undefined {
  return registry().sources.get(holder)?.(key);
}

/** From now on `value` is shown as `text`, unless it already has one. So messages name it as it was declared. */
export function keepText(value: object, text: string): void {
  if (!registry().texts.has(value)) registry().texts.set(value, text);
}

export function keptTextOf(value: unknown): string | undefined {
  return registry().texts.get(value as object);
}
