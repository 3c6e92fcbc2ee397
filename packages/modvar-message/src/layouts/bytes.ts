import { DataConverter } from "@swage/modvar-core";
import { type Layout, layoutOf } from "../codec/layout.js";
import { inBytes } from "../codec/reader.js";
import { misfit } from "../codec/writer.js";

/** A tree shows no more bytes of one field than this. */
const MAX_SHOWN = 48;

/** So many bytes, or without a size all that are left in the vector or the message. */
export function bytes(size?: number): Layout<Uint8Array> {
  if (size !== undefined && !(Number.isInteger(size) && size >= 0))
    throw new RangeError(`a size must be a whole number of at least 0, but is ${size}`);
  return layoutOf({
    fields: (path) => [{ path, kind: "bytes" }],
    read(reader, path): Uint8Array {
      const value = reader.take(path, size ?? reader.remaining);
      reader.show(() => textOf(value));
      return value;
    },
    write(writer, path, value): Uint8Array {
      if (!ArrayBuffer.isView(value) || value.BYTES_PER_ELEMENT !== 1 || value.length !== (size ?? value.length))
        throw misfit(path, size === undefined ? "a Uint8Array" : `a Uint8Array of ${inBytes(size)}`, value);
      return writer.join(path, [value]);
    },
  });
}

/** Hex, or in quotes what is printable ASCII. */
function textOf(value: Uint8Array): string {
  const shown = value.subarray(0, MAX_SHOWN);
  const isPrintable =
    value.length > 1 && value.every((byte) => (byte >= 32 && byte < 127) || byte === 10 || byte === 13);
  const text = isPrintable ? JSON.stringify(String.fromCharCode(...shown)) : DataConverter.bytesToRawHexString(shown);
  return value.length > MAX_SHOWN ? `${text}… (${inBytes(value.length)})` : text;
}
