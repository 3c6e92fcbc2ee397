// From the choices of a row to the whole value.
import { isRecord } from "../sources/schema.js";
import { isSame } from "../values/assertions.js";
import { valuesLike } from "../values/candidates.js";
import type { Choice, Place } from "./place.js";

/** The choice that a row has at a place. */
export type Chooser = (place: Place) => Choice;

/** A new value, which a test may change. */
export function assemble(place: Place, choose: Chooser): unknown {
  return valueAt(place, choose, 0);
}

/** @param variant Above 0, the value is to differ from the variants below, as an item of a list without repeats. */
function valueAt(place: Place, choose: Chooser, variant: number): unknown {
  const choice = choose(place);
  if (choice.kind === "constant") {
    const isOpen = variant > 0 && choice.limits && !choice.limits.merged.enum;
    return copyOf(isOpen ? valuesLike(choice.value, variant + 1, choice.limits).at(-1) : choice.value);
  }
  if (choice.kind === "array") return arrayAt(place, choice, choose, variant);
  const present = [...place.members].filter(([, member]) => choose(member).kind !== "absent");
  return Object.fromEntries(present.map(([key, member]) => [key, valueAt(member, choose, variant)]));
}

/** Past the items that have places, it repeats the last of those, or has others like it where items must differ. */
function arrayAt(
  place: Place,
  { length, hasRepeat }: Choice & { kind: "array" },
  choose: Chooser,
  variant: number,
): unknown[] {
  const array = place.items.slice(0, length).map((item) => valueAt(item, choose, variant));
  const last = place.items[array.length - 1];
  if (place.isUnique && array.length < length) {
    const valid = last.choices.flatMap((choice) => (choice.kind === "constant" && !choice.breach ? choice : []));
    const others =
      valid.length > 0 && choose(last).kind === "constant"
        ? valid.flatMap(({ value, limits }) => (limits ? valuesLike(value, length, limits) : [value]))
        : Array.from({ length }, (_, i) => valueAt(last, choose, variant + i + 1));
    for (const other of others)
      if (array.length < length && !array.some((item) => isSame(item, other))) array.push(copyOf(other));
  }
  while (array.length < length) array.push(valueAt(last, choose, variant));
  if (hasRepeat) array[length - 1] = copyOf(array[0]);
  return array;
}

/** The same value, but its members are chosen only when they are read. So a predicate costs what it looks at. */
export function assembleLazily(place: Place, choose: Chooser): unknown {
  const choice = choose(place);
  if (choice.kind === "array" && !place.isUnique) {
    const itemAt = (index: number): Place => place.items[Math.min(index, place.items.length - 1)];
    const getters = Array.from({ length: choice.length }, (_, index) => ({
      enumerable: true,
      get: () => assembleLazily(itemAt(index), choose),
    }));
    return Object.defineProperties([], { ...getters } as unknown as PropertyDescriptorMap);
  }
  if (choice.kind !== "object") return assemble(place, choose);
  const memberAt = (key: string | symbol): Place | undefined => {
    const member = place.members.get(key as string);
    return member && choose(member).kind !== "absent" ? member : undefined;
  };
  const get = (plain: object, key: string | symbol): unknown => {
    const member = memberAt(key);
    return member ? assembleLazily(member, choose) : Reflect.get(plain, key);
  };
  return new Proxy(
    {},
    {
      get,
      has: (plain, key) => memberAt(key) !== undefined || key in plain,
      ownKeys: () => [...place.members.keys()].filter(memberAt),
      getOwnPropertyDescriptor: (plain, key) =>
        memberAt(key) && { enumerable: true, configurable: true, get: () => get(plain, key) },
    },
  );
}

/** Any other object is the user's own, and is handed on as it is. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (value instanceof Date || value instanceof Map || value instanceof Set)
    return new (value.constructor as new (like: unknown) => unknown)(value);
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copyOf(member)]))
    : value;
}
