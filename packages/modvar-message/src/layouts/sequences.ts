import type { Field } from "../codec/codec.js";
import { codecOf, type Layout, layoutOf } from "../codec/layout.js";
import { inBytes, ParseError, type Reader } from "../codec/reader.js";
import { concatenated, misfit } from "../codec/writer.js";
import { type IntegerLayout, Prefix } from "./integers.js";

/** The lengths that parsing allows, in bytes. Writing allows any, so that a test can send a wrong one. */
export interface VectorOptions {
  /** @defaultValue `0` */
  readonly min?: number | undefined;
  /** @defaultValue All that the length can say. */
  readonly max?: number | undefined;
}

/** A length in bytes, and then the content. The content has the vector's path, and the length that with `.length`. */
export function vector<Value>(
  length: IntegerLayout,
  content: Layout<Value>,
  { min = 0, max = Number.POSITIVE_INFINITY }: VectorOptions = {},
): Layout<Value> {
  const prefix = new Prefix(length, "length");
  const inner = codecOf(content, "the content of a vector");
  if (content.fields.some(({ path }) => path === "length"))
    throw new RangeError(
      'the content of a vector may not have a "length" of its own; put it into a struct, or rename it',
    );
  return layoutOf({
    fields: (path) => [{ path: prefix.pathIn(path), kind: "length" }, ...inner.fields(path)],
    read(reader, path): Value {
      const start = reader.offset;
      const size = prefix.read(reader, path);
      const refuse = (reason: string): never => {
        throw new ParseError(prefix.pathIn(path), start, `it says ${inBytes(size)}, but ${reason}`);
      };
      if (size < min) refuse(`must be at least ${min}`);
      if (size > max) refuse(`may be at most ${max}`);
      if (size > reader.remaining) refuse(`only ${reader.remaining} can follow`);
      return reader.within(path, size, () => inner.read(reader, path));
    },
    write(writer, path, value): Uint8Array {
      const bytes = inner.write(writer, path, value);
      return concatenated([prefix.write(writer, path, bytes.length), bytes]);
    },
  });
}

/**
 * Items up to the end of the vector or the message. Their paths have an index, but variants go by their names.
 * @param count An integer before the items that says how many there are. Its path ends in `.count`.
 */
export function list<Item>(item: Layout<Item>, count?: IntegerLayout): Layout<Item[]> {
  const inner = codecOf(item, "the item of a list");
  const prefix = count && new Prefix(count, "count");
  const pathOf = (path: string, index: number | ""): string => (inner.isNamed ? path : `${path}[${index}]`);
  const readItem = (reader: Reader, path: string, index: number): Item => {
    const [own, start] = [pathOf(path, index), reader.offset];
    const value = inner.isNamed
      ? inner.read(reader, own)
      : reader.child(`[${index}]`, own, () => inner.read(reader, own));
    // Such a list would have no end.
    if (reader.offset === start) throw new ParseError(own, start, "an item must have at least one byte");
    return value;
  };
  return layoutOf({
    fields: (path): Field[] => [
      ...(prefix ? [{ path: prefix.pathIn(path), kind: "length" } as const] : []),
      { path, kind: "bytes" },
      ...inner.fields(pathOf(path, "")),
    ],
    read(reader, path): Item[] {
      const wanted = prefix?.read(reader, path);
      const items: Item[] = [];
      while (wanted === undefined ? reader.remaining > 0 : items.length < wanted)
        items.push(readItem(reader, path, items.length));
      return items;
    },
    write(writer, path, items): Uint8Array {
      if (!Array.isArray(items)) throw misfit(path, "an array", items);
      const bytes = writer.join(
        path,
        Array.from(items, (value, index) => inner.write(writer, pathOf(path, index), value)),
      );
      return prefix ? concatenated([prefix.write(writer, path, items.length), bytes]) : bytes;
    },
  });
}
