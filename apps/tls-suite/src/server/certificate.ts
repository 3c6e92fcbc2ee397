// A self-signed X.509 certificate (RFC 5280), written out in DER so that no other program is needed.
import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

const TAG = {
  integer: 2,
  bitString: 3,
  octetString: 4,
  null: 5,
  identifier: 6,
  text: 0x0c,
  sequence: 0x30,
  set: 0x31,
  time: 0x17,
  version: 0xa0,
  extensions: 0xa3,
  dnsName: 0x82,
};
const COMMON_NAME = "550403";
const SUBJECT_ALT_NAME = "551d11";
const SHA256_WITH_RSA = "2a864886f70d01010b";
const ECDSA_WITH_SHA256 = "2a8648ce3d040302";
const DAY_MS = 86_400_000;

/** Both in PEM. */
export interface Credentials {
  readonly key: string;
  readonly cert: string;
}

function der(tag: number, ...parts: readonly Uint8Array[]): Buffer {
  const content = Buffer.concat(parts);
  const { length } = content;
  const header = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length];
  return Buffer.concat([Uint8Array.of(tag, ...header), content]);
}

/** A new key, and a certificate for localhost that is valid from yesterday until tomorrow. */
export function createCredentials(kind: "rsa" | "ec"): Credentials {
  const { publicKey, privateKey } =
    kind === "rsa"
      ? generateKeyPairSync(kind, { modulusLength: 2048 })
      : generateKeyPairSync(kind, { namedCurve: "P-256" });
  const identifier = (hex: string): Buffer => der(TAG.identifier, Buffer.from(hex, "hex"));
  const time = (days: number): Buffer =>
    der(TAG.time, Buffer.from(new Date(Date.now() + days * DAY_MS).toISOString().replace(/^\d\d|[-:T]|\.\d+/g, "")));
  const algorithm =
    kind === "rsa"
      ? der(TAG.sequence, identifier(SHA256_WITH_RSA), der(TAG.null))
      : der(TAG.sequence, identifier(ECDSA_WITH_SHA256));
  const host = Buffer.from("localhost");
  const name = der(TAG.sequence, der(TAG.set, der(TAG.sequence, identifier(COMMON_NAME), der(TAG.text, host))));
  const altName = der(
    TAG.sequence,
    identifier(SUBJECT_ALT_NAME),
    der(TAG.octetString, der(TAG.sequence, der(TAG.dnsName, host))),
  );
  const signed = der(
    TAG.sequence,
    der(TAG.version, der(TAG.integer, Uint8Array.of(2))),
    der(TAG.integer, Uint8Array.of(kind === "rsa" ? 1 : 2)),
    algorithm,
    name,
    der(TAG.sequence, time(-1), time(1)),
    name,
    publicKey.export({ format: "der", type: "spki" }),
    der(TAG.extensions, der(TAG.sequence, altName)),
  );
  const certificate = der(
    TAG.sequence,
    signed,
    algorithm,
    der(TAG.bitString, Uint8Array.of(0), sign("sha256", signed, privateKey)),
  );
  return {
    key: privateKey.export({ format: "pem", type: "pkcs8" }).toString(),
    cert: new X509Certificate(certificate).toString(),
  };
}
