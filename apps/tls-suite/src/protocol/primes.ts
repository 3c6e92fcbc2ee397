// The groups of RFC 7919, appendix A, which defines each prime by the digits of e and the least number that makes it safe.

const OFFSETS: Readonly<Record<number, bigint>> = { 2048: 560_316n, 3072: 2_625_351n };
/** Each term of the series is rounded down, so it is summed with more bits than are kept. */
const GUARD_BITS = 32n;

const primes = new Map<number, bigint>();

export function ffdhePrime(bits: number): bigint {
  const known = primes.get(bits);
  if (known) return known;
  const size = BigInt(bits);
  let e = 0n;
  for (let k = 1n, term = 1n << (size - 130n + GUARD_BITS); term > 0n; term /= k++) e += term;
  const prime = (1n << size) - (1n << (size - 64n)) + (((e >> GUARD_BITS) + OFFSETS[bits]) << 64n) - 1n;
  primes.set(bits, prime);
  return prime;
}
