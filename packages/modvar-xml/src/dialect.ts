import { LEGACY_KINDS, type ModificationKind, NEWEST_KINDS } from "@swage/modvar-core/format";

/** The forms that the Java library has had: `v3` up to 3.0.0, `v4` up to 5.0.0, and `newest` from 5.1.0 on. */
export type Dialect = "v3" | "v4" | "newest";

/** The modifications that the old releases lack, or have with other rules. */
const NEWER =
  /^(IntegerMultiply|Long(Shift|Multiply)|\w+SwapEndian|ByteArray(Delete|Xor)|\w+(Append|Prepend|Insert)Value|StringDelete)/;
const OLD_KINDS = [...NEWEST_KINDS.filter(({ name }) => !NEWER.test(name)), ...LEGACY_KINDS];

/** Per dialect: the modifications by the names of their elements. */
export const KINDS: Readonly<Record<Dialect, ReadonlyMap<string, ModificationKind>>> = {
  v3: new Map(OLD_KINDS.map((kind) => [lowerFirst(kind.name), kind])),
  v4: new Map(OLD_KINDS.map((kind) => [kind.name, kind])),
  newest: new Map(NEWEST_KINDS.map((kind) => [lowerFirst(kind.name), kind])),
};

export function lowerFirst(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

export function checkDialect(dialect: string | undefined, allowed: readonly Dialect[]): void {
  if (dialect === undefined || allowed.includes(dialect as Dialect)) return;
  throw new RangeError(`the dialect must be one of ${allowed.join(", ")}, but is ${JSON.stringify(dialect)}`);
}
