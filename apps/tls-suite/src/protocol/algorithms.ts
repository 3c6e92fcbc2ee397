import {
  type CipherGCMTypes,
  constants,
  createECDH,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  type KeyObject,
  verify,
} from "node:crypto";
import type { Version } from "./code-points.js";

type Hash = "sha256" | "sha384";
export type KeyKind = "rsa" | "ec";

abstract class CodePoint {
  readonly name: string;
  readonly code: number;

  constructor(name: string, code: number) {
    this.name = name;
    this.code = code;
  }

  toString(): string {
    return this.name;
  }
}

/** An AEAD suite. Its name says all the rest. */
export class CipherSuite extends CodePoint {
  readonly version: Version = this.name.includes("_WITH_") ? "1.2" : "1.3";
  readonly hash: Hash = this.name.endsWith("384") ? "sha384" : "sha256";
  readonly hashLength: number = this.hash === "sha384" ? 48 : 32;
  readonly keyLength: number = this.name.includes("AES_128") ? 16 : 32;
  readonly isGcm: boolean = this.name.includes("GCM");
  /** Node's types keep ChaCha20-Poly1305 apart, though it is used in the same way. */
  readonly cipher: CipherGCMTypes = (
    this.isGcm ? `aes-${8 * this.keyLength}-gcm` : "chacha20-poly1305"
  ) as CipherGCMTypes;
  /** In TLS 1.3 the suite does not decide the certificate. */
  readonly keyKind: KeyKind | undefined =
    this.version === "1.3" ? undefined : this.name.includes("ECDSA") ? "ec" : "rsa";
}

export interface KeyShare {
  readonly publicKey: Uint8Array;
  /** @throws Error if the peer's key is invalid. */
  agree(peerKey: Uint8Array): Uint8Array;
}

const OPENSSL_CURVES: Readonly<Record<string, string>> = { secp256r1: "prime256v1", secp384r1: "secp384r1" };

export class NamedGroup extends CodePoint {
  isNistCurve(): boolean {
    return this.name in OPENSSL_CURVES;
  }

  isMontgomeryCurve(): boolean {
    return !this.isNistCurve();
  }

  createKeyShare(): KeyShare {
    if (this.isNistCurve()) {
      const curve = createECDH(OPENSSL_CURVES[this.name]);
      return { publicKey: curve.generateKeys(), agree: (peerKey) => curve.computeSecret(peerKey) };
    }
    const { publicKey, privateKey } = generateKeyPairSync("x25519");
    const keyOf = (raw: Uint8Array): KeyObject =>
      createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "X25519", x: Buffer.from(raw).toString("base64url") } });
    return {
      publicKey: publicKey.export({ format: "der", type: "spki" }).subarray(-32),
      agree: (peerKey) => diffieHellman({ privateKey, publicKey: keyOf(peerKey) }),
    };
  }
}

export class SignatureScheme extends CodePoint {
  readonly keyKind: KeyKind = this.name.startsWith("rsa") ? "rsa" : "ec";

  /** TLS 1.3 allows PKCS #1 only in certificates. */
  signsIn(version: Version): boolean {
    return version === "1.2" || !this.name.includes("pkcs1");
  }

  verifies(content: Uint8Array, signature: Uint8Array, key: KeyObject): boolean {
    const pss = this.name.includes("pss") && {
      padding: constants.RSA_PKCS1_PSS_PADDING,
      saltLength: constants.RSA_PSS_SALTLEN_DIGEST,
    };
    return key.asymmetricKeyType === this.keyKind && verify(this.name.slice(-6), content, { key, ...pss }, signature);
  }
}

export const CIPHER_SUITES: readonly CipherSuite[] = Object.entries({
  TLS_AES_128_GCM_SHA256: 0x1301,
  TLS_AES_256_GCM_SHA384: 0x1302,
  TLS_CHACHA20_POLY1305_SHA256: 0x1303,
  TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256: 0xc02f,
  TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384: 0xc030,
  TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256: 0xcca8,
  TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256: 0xc02b,
  TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384: 0xc02c,
  TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256: 0xcca9,
}).map(([name, code]) => new CipherSuite(name, code));

export const NAMED_GROUPS: readonly NamedGroup[] = Object.entries({ x25519: 29, secp256r1: 23, secp384r1: 24 }).map(
  ([name, code]) => new NamedGroup(name, code),
);

export const SIGNATURE_SCHEMES: readonly SignatureScheme[] = Object.entries({
  ecdsa_secp256r1_sha256: 0x0403,
  ecdsa_secp384r1_sha384: 0x0503,
  rsa_pss_rsae_sha256: 0x0804,
  rsa_pss_rsae_sha384: 0x0805,
  rsa_pkcs1_sha256: 0x0401,
  rsa_pkcs1_sha384: 0x0501,
}).map(([name, code]) => new SignatureScheme(name, code));
