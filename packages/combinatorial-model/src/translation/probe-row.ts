import type { AnyRow } from "../definition/definition.js";
import { showValue } from "../messages/show.js";
import type { ParameterTable } from "./parameter-table.js";

/** What serialisers and `await` look for on any object. To ask for these is not to misspell a parameter. */
const PROBED_NAMES = new Set(["toJSON", "then"]);

/**
 * An object that a predicate takes for a row, and that tells which parameters it looks at.
 * @param read Gives a parameter's value. That of an absent one is `undefined`.
 * @param refuse Is called when the predicate does what no predicate may.
 */
export function probeRow(
  table: ParameterTable,
  read: (parameter: number) => unknown,
  refuse: (reason: string) => never,
): AnyRow {
  const unknownNames = new Proxy(
    {},
    {
      get: (plain, name): unknown =>
        typeof name === "symbol" || name in plain || PROBED_NAMES.has(name)
          ? Reflect.get(plain, name)
          : refuse(`the predicate reads the ${table.describeUnknown(name)}`),
    },
  );
  const row: AnyRow = Object.create(unknownNames);
  const define = (name: string, enumerable: boolean, get: () => unknown): void => {
    const set = (): void => refuse(`the predicate assigns to ${showValue(name)}; to compare, use ===`);
    // A proxy may hide only a field that could be removed.
    Object.defineProperty(row, name, { enumerable, configurable: true, get, set });
  };
  const conditional = new Map<string | symbol, number>(
    table.conditional.toReversed().map((p) => [table.declaredNames[p], p]),
  );
  const isAbsent = (name: string | symbol): boolean => {
    const parameter = conditional.get(name);
    return parameter !== undefined && read(parameter) === undefined;
  };
  for (const [name, { positions, subset }] of table.declared) {
    // The items of a subset are there for the rules that we make, and are not listed.
    for (const p of positions) define(table.names[p], !subset, () => read(p));
    if (subset)
      define(name, true, () => (isAbsent(name) ? undefined : subset.probe((i) => read(positions[i]) === true)));
  }
  // Getters are faster than a proxy, and do for a row that always has all its fields.
  if (table.conditional.length === 0) return Object.freeze(row);

  return new Proxy(row, {
    has: (target, name) => !isAbsent(name) && Reflect.has(target, name),
    ownKeys: (target) => Reflect.ownKeys(target).filter((name) => !isAbsent(name)),
    getOwnPropertyDescriptor: (target, name) =>
      isAbsent(name) ? undefined : Reflect.getOwnPropertyDescriptor(target, name),
    // As for a frozen object.
    defineProperty: () => false,
    deleteProperty: () => false,
    preventExtensions: () => false,
    setPrototypeOf: () => false,
  });
}
