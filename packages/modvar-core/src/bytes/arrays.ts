/** Joins the arrays into a new one. */
export function concatenate(...arrays: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const array of arrays) {
    joined.set(array, at);
    at += array.length;
  }
  return joined;
}

/** A copy, back to front. */
export function reverseByteOrder(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes).reverse();
}

/** A copy with 1 in place of each 0. */
export function makeArrayNonZero(bytes: Uint8Array): Uint8Array {
  return Uint8Array.from(bytes, (byte) => byte || 1);
}

/** Where `needle`, which may not be empty, first occurs in `bytes`. */
export function indexOf(bytes: Uint8Array, needle: Uint8Array): number | undefined {
  if (needle.length === 0) throw new RangeError("the bytes to look for may not be empty");
  for (let start = 0; start + needle.length <= bytes.length; start++) {
    if (needle.every((byte, i) => bytes[start + i] === byte)) return start;
  }
  return undefined;
}
