// The key schedule of TLS 1.3 (RFC 8446, section 7), and the pseudorandom function of TLS 1.2 (RFC 5246, section 5).
import { createHash, createHmac } from "node:crypto";
import type { CipherSuite } from "./algorithms.js";

export const NONCE_LENGTH = 12;

export interface TrafficKey {
  readonly key: Buffer;
  readonly iv: Buffer;
}

export function digest({ hash }: CipherSuite, parts: readonly Uint8Array[]): Buffer {
  return createHash(hash).update(Buffer.concat(parts)).digest();
}

export function hmac({ hash }: CipherSuite, key: Uint8Array, ...parts: readonly Uint8Array[]): Buffer {
  return createHmac(hash, key).update(Buffer.concat(parts)).digest();
}

/** HKDF-Expand-Label. Nothing in TLS 1.3 is longer than one block of it. */
export function expandLabel(
  suite: CipherSuite,
  secret: Uint8Array,
  label: string,
  context: Uint8Array = Buffer.alloc(0),
  length: number = suite.hashLength,
): Buffer {
  const name = Buffer.from(`tls13 ${label}`);
  return hmac(
    suite,
    secret,
    Uint8Array.of(0, length, name.length),
    name,
    Uint8Array.of(context.length),
    context,
    Uint8Array.of(1),
  ).subarray(0, length);
}

/** The next of the three secrets, from the one before it and new key material. Both are zeros where there are none. */
export function nextSecret(suite: CipherSuite, previous: Uint8Array | undefined, material?: Uint8Array): Buffer {
  const zeros = Buffer.alloc(suite.hashLength);
  return hmac(suite, previous ? expandLabel(suite, previous, "derived", digest(suite, [])) : zeros, material ?? zeros);
}

export function trafficKeyOf(suite: CipherSuite, secret: Uint8Array): TrafficKey {
  return {
    key: expandLabel(suite, secret, "key", undefined, suite.keyLength),
    iv: expandLabel(suite, secret, "iv", undefined, NONCE_LENGTH),
  };
}

export function prf(suite: CipherSuite, secret: Uint8Array, label: string, seed: Uint8Array, length: number): Buffer {
  const labelled = Buffer.concat([Buffer.from(label), seed]);
  const blocks: Buffer[] = [];
  for (let chain: Buffer = labelled; blocks.length * suite.hashLength < length; ) {
    chain = hmac(suite, secret, chain);
    blocks.push(hmac(suite, secret, chain, labelled));
  }
  return Buffer.concat(blocks, length);
}
