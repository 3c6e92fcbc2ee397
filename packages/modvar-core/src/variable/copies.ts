// A program can load this package twice, as an ES module and as CommonJS. The values of one copy work with the other.

/** Makes `instanceof` accept the instances of the class that has this name in another copy. */
export function recognizeCopies(type: { readonly prototype: object }, name: string): void {
  const brand = Symbol.for(`swage.${name}`);
  Object.defineProperty(type.prototype, brand, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: { readonly prototype: object }, instance: unknown): boolean {
      // A subclass inherits this method, and has no brand unless it has asked for one.
      if (this !== type) return Object.prototype.isPrototypeOf.call(this.prototype, instance as object);
      return typeof instance === "object" && instance !== null && brand in instance;
    },
  });
}

/** The one map of this name that all copies have. */
export function sharedMap<Key extends object, Value>(name: string): WeakMap<Key, Value> {
  const maps = globalThis as unknown as Record<symbol, WeakMap<Key, Value>>;
  const key = Symbol.for(`swage.${name}`);
  maps[key] ??= new WeakMap();
  return maps[key];
}
