import { type CipherSuite, type NamedGroup, SIGNATURE_SCHEMES, type SignatureScheme } from "./algorithms.js";
import type { ExtensionName } from "./code-points.js";

/** The server, and how long to wait for it. */
export interface Target {
  readonly host: string;
  readonly port: number;
  readonly serverName: string | undefined;
  /** How long the server has to react to a stimulus. For an ordinary handshake it has five times as long. */
  readonly waitMs: number;
}

/** Where the client can put a reserved code point beside the real ones. */
export type GreasePlace = "cipher_suites" | "supported_groups" | "signature_algorithms";

/** What the client offers, and how it sends. The suite decides the version. */
export interface Config {
  suite: CipherSuite;
  group: NamedGroup;
  schemes: readonly SignatureScheme[];
  /** Those that it sends beside the ones that the version needs. */
  readonly extensions: Set<ExtensionName>;
  readonly grease: Set<GreasePlace>;
  /** In bytes; `null` leaves the extension out. */
  maxFragmentLength: number | null;
  sessionIdLength: number;
  /** Whether it sends the ChangeCipherSpec of TLS 1.3's compatibility mode. */
  sendsDummyCcs: boolean;
  /** The most content that it puts into one record. */
  recordLength: number;
  /** Whether it splits each flight across TCP segments, inside a record header. */
  splitsSegments: boolean;
}

export const MAX_RECORD_LENGTH: number = 2 ** 14;

export function plainConfig(suite: CipherSuite, group: NamedGroup): Config {
  return {
    suite,
    group,
    schemes: SIGNATURE_SCHEMES,
    extensions: new Set(),
    grease: new Set(),
    maxFragmentLength: null,
    sessionIdLength: 0,
    sendsDummyCcs: false,
    recordLength: MAX_RECORD_LENGTH,
    splitsSegments: false,
  };
}
