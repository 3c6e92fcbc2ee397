import { unknownName } from "@swage/modvar-core/format";
import type { EarlierMembers } from "../codec/codec.js";
import { codecOf, type Layout, layoutOf, type ValueOf } from "../codec/layout.js";
import { checkNames, join, placeOf } from "../codec/paths.js";
import { misfit } from "../codec/writer.js";

type Members = Readonly<Record<string, Layout>>;
type OptionalNames<Declared extends Members> = {
  [Name in keyof Declared]: undefined extends ValueOf<Declared[Name]> ? Name : never;
}[keyof Declared];
type Flat<Type> = { [Name in keyof Type]: Type[Name] };
type StructOf<Declared extends Members> = Flat<
  { [Name in Exclude<keyof Declared, OptionalNames<Declared>>]: ValueOf<Declared[Name]> } & {
    [Name in OptionalNames<Declared>]?: ValueOf<Declared[Name]>;
  }
>;

/**
 * Named members, one after the other.
 * @example
 * ```ts
 * import { bytes, struct, uint, vector } from "@swage/modvar-message";
 *
 * const Ping = struct({ id: uint(2), payload: vector(uint(1), bytes()) });
 * console.log(Ping.parse(Uint8Array.of(0, 7, 1, 255))); // => { id: 7, payload: Uint8Array(1) [ 255 ] }
 * ```
 */
export function struct<Declared extends Members>(members: Declared): Layout<StructOf<Declared>> {
  const names = Object.keys(members);
  checkNames(names);
  const codecs = names.map((name) => [name, codecOf(members[name], `the member ${name}`)] as const);
  const layout = layoutOf<Record<string, unknown>>({
    fields: (path) => [{ path, kind: "bytes" }, ...codecs.flatMap(([name, codec]) => codec.fields(join(path, name)))],
    read(reader, path): Record<string, unknown> {
      const value: Record<string, unknown> = {};
      for (const [name, codec] of codecs) {
        const own = join(path, name);
        const member = reader.child(name, own, () => codec.read(reader, own, value));
        if (member !== undefined) value[name] = member;
      }
      return value;
    },
    write(writer, path, value): Uint8Array {
      if (typeof value !== "object" || value === null) throw misfit(path, "an object", value);
      const stranger = Object.keys(value).find((name) => !names.includes(name));
      if (stranger !== undefined) throw new RangeError(`${placeOf(path)}: ${unknownName("member", stranger, names)}`);
      return writer.join(
        path,
        codecs.map(([name, codec]) => codec.write(writer, join(path, name), value[name], value)),
      );
    },
  });
  return layout as Layout<StructOf<Declared>>;
}

/**
 * A member that may be missing.
 * @param isPresent Decides by the members before it. Without that, it is there if any bytes are left.
 */
export function optional<Value>(
  layout: Layout<Value>,
  isPresent?: (earlier: EarlierMembers) => boolean,
): Layout<Value | undefined> {
  const inner = codecOf(layout, "an optional part");
  return layoutOf<Value | undefined>({
    fields: inner.fields,
    read: (reader, path, earlier = {}) =>
      (isPresent ? isPresent(earlier) : reader.remaining > 0) ? inner.read(reader, path, earlier) : undefined,
    write(writer, path, value, earlier = {}): Uint8Array {
      const isGiven = value !== undefined;
      if (isPresent && Boolean(isPresent(earlier)) !== isGiven)
        throw misfit(path, `${isGiven ? "no" : "a"} value, by the members before it`, value);
      return isGiven ? inner.write(writer, path, value, earlier) : new Uint8Array(0);
    },
  });
}
