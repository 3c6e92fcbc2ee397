// All of these are big-endian.
import { bytesToRawHexString, hexStringToByteArray } from "./hex.js";

/** The low `size` bytes of a 32-bit integer. Beyond four there are zeros, also for a negative one. */
export function intToBytes(value: number, size: number): Uint8Array {
  if (!Number.isInteger(value) || value < -(2 ** 31) || value >= 2 ** 32)
    throw new RangeError(`${value} is not an integer of 32 bits`);
  return new Uint8Array(checkSize(size, 1)).map((_, i) => (size - i > 4 ? 0 : value >>> (8 * (size - 1 - i))));
}

/** The low `size` bytes of a 64-bit integer. Beyond eight there are zeros, also for a negative one. */
export function longToBytes(value: bigint, size: number): Uint8Array {
  if (value < -(2n ** 63n) || value >= 2n ** 64n) throw new RangeError(`${value} is not an integer of 64 bits`);
  return bigIntegerToNullPaddedByteArray(BigInt.asUintN(64, value), checkSize(size, 1));
}

/** The low four bytes. */
export function longToUint32Bytes(value: bigint): Uint8Array {
  return longToBytes(value, 4);
}

/** The low six bytes. */
export function longToUint48Bytes(value: bigint): Uint8Array {
  return longToBytes(value, 6);
}

/** All eight bytes. */
export function longToUint64Bytes(value: bigint): Uint8Array {
  return longToBytes(value, 8);
}

/** Up to four bytes. Only all four can give a negative number. */
export function bytesToInt(bytes: Uint8Array): number {
  checkLength(bytes, 0, 4);
  return bytes.reduce((value, byte) => (value << 8) | byte, 0);
}

/** Up to eight bytes. Only all eight can give a negative number. */
export function bytesToLong(bytes: Uint8Array): bigint {
  return BigInt.asIntN(64, unsigned(checkLength(bytes, 0, 8)));
}

/** Exactly four bytes, unsigned. */
export function uInt32BytesToLong(bytes: Uint8Array): bigint {
  return unsigned(checkLength(bytes, 4, 4));
}

/** Exactly eight bytes, unsigned, which in Java they cannot be. */
export function uInt64BytesToLong(bytes: Uint8Array): bigint {
  return unsigned(checkLength(bytes, 8, 8));
}

/** A signed byte as a number from 0 to 255. */
export function byteToUnsignedInt(byte: number): number {
  return byte & 0xff;
}

/**
 * The shortest two's complement.
 * @param options.removeSignByte Leaves out a leading zero byte, so that 0 is empty and 255 is `FF`. Default: true.
 * @param options.blockSize Adds zeros on the left up to a multiple of this, and at least one block.
 */
export function bigIntegerToByteArray(
  value: bigint,
  options: { readonly blockSize?: number | undefined; readonly removeSignByte?: boolean } = {},
): Uint8Array {
  const { blockSize, removeSignByte = true } = options;
  const magnitude = value < 0n ? ~value : value;
  const bits = magnitude === 0n ? 0 : magnitude.toString(2).length;
  const length = removeSignByte && value >= 0n ? Math.ceil(bits / 8) : (bits >> 3) + 1;
  const size =
    blockSize === undefined
      ? length
      : checkSize(blockSize, 0) && Math.max(1, Math.ceil(length / blockSize)) * blockSize;
  return bigIntegerToNullPaddedByteArray(BigInt.asUintN(8 * length, value), size);
}

/** The low `size` bytes of the two's complement. */
export function bigIntegerToNullPaddedByteArray(value: bigint, size: number): Uint8Array {
  if (checkSize(size, 0) === 0) return new Uint8Array(0);
  return hexStringToByteArray(
    BigInt.asUintN(8 * size, value)
      .toString(16)
      .padStart(2 * size, "0"),
  );
}

function unsigned(bytes: Uint8Array): bigint {
  return BigInt(`0x0${bytesToRawHexString(bytes)}`);
}

function checkSize(size: number, least: number): number {
  if (Number.isInteger(size) && size >= least) return size;
  throw new RangeError(`the size must be a whole number of at least ${least}, but is ${size}`);
}

function checkLength(bytes: Uint8Array, least: number, most: number): Uint8Array {
  if (bytes.length >= least && bytes.length <= most) return bytes;
  throw new RangeError(
    `there must be ${least === most ? "exactly" : "at most"} ${most} bytes, but there are ${bytes.length}`,
  );
}
