import { createHash, type KeyObject, X509Certificate } from "node:crypto";
import type { SignatureScheme } from "./algorithms.js";
import type { Version } from "./code-points.js";
import type { Config } from "./config.js";
import { blame, Reader } from "./reader.js";

const RETRY_RANDOM = createHash("sha256").update("HelloRetryRequest").digest();

export interface ServerHello {
  readonly version: number;
  readonly random: Buffer;
  readonly sessionId: Buffer;
  readonly suite: number;
  readonly compression: number;
  readonly extensions: ReadonlyMap<number, Buffer>;
  readonly isRetry: boolean;
}

export function readServerHello(body: Uint8Array): ServerHello {
  const reader = new Reader("ServerHello", body);
  const fields = {
    version: reader.integer(2),
    random: reader.bytes(32),
    sessionId: reader.vector(1),
    suite: reader.integer(2),
    compression: reader.integer(1),
  };
  const extensions = reader.isDone ? new Map() : reader.extensions();
  reader.end();
  return { ...fields, extensions, isRetry: fields.random.equals(RETRY_RANDOM) };
}

/** The key of the first certificate. The chain is not validated: this client tests a server, and trusts none. */
export function readCertificateKey(body: Uint8Array, version: Version): KeyObject {
  const reader = new Reader("Certificate", body);
  if (version === "1.3") reader.vector(1);
  const list = reader.list(3);
  reader.end();
  if (list.isDone) blame("the server's list of certificates is empty");
  const der = list.vector(3);
  return orBlame("the server's certificate cannot be read", () => new X509Certificate(der).publicKey);
}

/** Reads a signature to the end of its message, and checks it. */
export function checkSignature(
  reader: Reader,
  content: Uint8Array,
  key: KeyObject,
  { schemes, suite }: Config,
): SignatureScheme {
  const code = reader.integer(2);
  const signature = reader.vector(2);
  reader.end();
  const scheme = schemes.find((offered) => offered.code === code && offered.signsIn(suite.version));
  if (!scheme) blame(`the server has signed with the scheme ${code}, which it may not use here`);
  if (!orBlame("the server's signature cannot be read", () => scheme.verifies(content, signature, key)))
    blame("the server's signature does not verify");
  return scheme;
}

/** For cryptography that throws on what a server has sent. */
export function orBlame<Result>(fault: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return blame(`${fault}: ${(error as Error).message}`);
  }
}
