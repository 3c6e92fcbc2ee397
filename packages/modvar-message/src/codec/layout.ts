import { showValue } from "@swage/modvar-core/format";
import type { Codec, Field } from "./codec.js";
import { outlineOf } from "./outline.js";
import { type DecodedField, ParseError, Reader } from "./reader.js";
import { Writer } from "./writer.js";

/** As much of a message as could be read. */
export interface Decoded {
  readonly tree: DecodedField;
  readonly fault: ParseError | undefined;
  /** The tree as indented lines, and then the fault. */
  readonly text: string;
}

/** The declaration of a binary message, or of a part of one. */
export interface Layout<Value = unknown> {
  /** All that a `Message` of this layout can alter. */
  readonly fields: readonly Field[];
  /**
   * Reads all the bytes. To write the result gives the same bytes again.
   * @throws ParseError with the path and the offset.
   */
  parse(bytes: Uint8Array): Value;
  /**
   * Writes a value with all its lengths. A `Message` does the same through variables.
   * @throws RangeError with the path, if the value does not fit.
   */
  write(value: Value): Uint8Array;
  /** For reports: the fields of a message, which may be faulty. */
  decode(bytes: Uint8Array): Decoded;
  /** @internal */
  readonly codec: Codec<Value>;
}

/** The type of the values of a layout. */
export type ValueOf<Declared extends Layout> = ReturnType<Declared["parse"]>;

export function layoutOf<Value>(codec: Codec<Value>): Layout<Value> {
  const readAll = (reader: Reader): Value => reader.within("", reader.remaining, () => codec.read(reader, ""));
  return {
    codec,
    fields: codec.fields(""),
    parse: (bytes) => readAll(new Reader(bytes, false)),
    write: (value) => codec.write(new Writer(), "", value),
    decode(bytes): Decoded {
      const reader = new Reader(bytes, true);
      const tree = reader.tree as DecodedField;
      let fault: ParseError | undefined;
      try {
        readAll(reader);
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        fault = error;
      }
      const lines = [tree.text ?? [], outlineOf(tree.children), fault ? `! ${fault.message}` : []];
      return { tree, fault, text: lines.flat().join("\n") };
    },
  };
}

/** @throws TypeError if it is no layout, as when `bytes` is not called. */
export function codecOf<Value>(layout: Layout<Value>, what: string): Codec<Value> {
  if (layout?.codec) return layout.codec;
  throw new TypeError(`${what} must be a layout, but is ${showValue(layout)}`);
}
