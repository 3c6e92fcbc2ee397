import { MAX_LENGTH } from "../variable/field-type.js";

function checkLength(length: number): void {
  if (length > MAX_LENGTH)
    throw new RangeError(`a modification would make a value of length ${length}, but the limit is ${MAX_LENGTH}`);
}

/** New bytes, with `added` in place of up to `count` from `start` on. */
export function spliceBytes(
  bytes: Uint8Array,
  start: number,
  count: number,
  added: Uint8Array = new Uint8Array(0),
): Uint8Array {
  const rest = bytes.subarray(start + Math.max(0, count));
  checkLength(start + added.length + rest.length);
  const result = new Uint8Array(start + added.length + rest.length);
  result.set(bytes.subarray(0, start));
  result.set(added, start);
  result.set(rest, start + added.length);
  return result;
}

/** New bytes, with as much of the mask applied from `start` on as fits. */
export function maskBytes(bytes: Uint8Array, start: number, mask: Uint8Array): Uint8Array {
  const result = new Uint8Array(bytes);
  for (let i = 0, end = Math.min(mask.length, bytes.length - start); i < end; i++) result[start + i] ^= mask[i];
  return result;
}

export function spliceText(text: string, start: number, count: number, added = ""): string {
  const rest = text.slice(start + Math.max(0, count));
  checkLength(start + added.length + rest.length);
  return text.slice(0, start) + added + rest;
}
