import { EXTENSION, type ExtensionName, GREASE, VERSION_CODES } from "./code-points.js";
import type { Config, GreasePlace } from "./config.js";
import { codes, type Message } from "./message.js";

const PROTOCOLS = ["h2", "http/1.1"];
const PADDING_LENGTH = 70;
/** It is no secret, and a length that a template alters then runs into the same bytes each time. */
const SESSION_ID_BYTE = 0xa5;

/** What differs from one connection to the next. */
export interface HelloContent {
  readonly random: Uint8Array;
  readonly publicKey: Uint8Array;
  readonly serverName: string | undefined;
  /** From a HelloRetryRequest. */
  readonly cookie: Uint8Array | undefined;
}

/**
 * The body of a ClientHello. An extension such as `alpn` has the fields `alpn` (all of it), `alpn.type` and
 * `alpn.data`, and those inside the last.
 */
export function clientHelloBody(
  hello: Message,
  config: Config,
  { random, publicKey, serverName, cookie }: HelloContent,
): Uint8Array {
  const { suite, group, schemes, maxFragmentLength } = config;
  const isTls13 = suite.version === "1.3";
  const greased = (place: GreasePlace, ...real: readonly number[]): Uint8Array =>
    codes(...(config.grease.has(place) ? [GREASE[2]] : []), ...real);
  const ascii = (text: string): Uint8Array => Buffer.from(text, "latin1");
  const list = (name: ExtensionName, lengthSize: number, ...parts: readonly Uint8Array[]): Uint8Array =>
    hello.writeVector(`${name}.list`, lengthSize, ...parts);
  const nothing = (): Uint8Array => new Uint8Array(0);

  const contents: Record<ExtensionName, () => Uint8Array> = {
    server_name: () =>
      list(
        "server_name",
        2,
        hello.writeInteger("server_name.name_type", 1, 0),
        hello.writeVector("server_name.name", 2, ascii(serverName ?? "")),
      ),
    max_fragment_length: () => hello.writeInteger("max_fragment_length.code", 1, Math.log2(maxFragmentLength ?? 0) - 8),
    heartbeat: () => hello.writeInteger("heartbeat.mode", 1, 2),
    alpn: () => list("alpn", 2, ...PROTOCOLS.map((name, i) => hello.writeVector(`alpn.name${i}`, 1, ascii(name)))),
    padding: () => new Uint8Array(PADDING_LENGTH),
    encrypt_then_mac: nothing,
    extended_master_secret: nothing,
    session_ticket: nothing,
    renegotiation_info: () => list("renegotiation_info", 1),
    cookie: () => hello.writeVector("cookie.value", 2, cookie ?? nothing()),
    ec_point_formats: () => list("ec_point_formats", 1, Uint8Array.of(0)),
    psk_key_exchange_modes: () => list("psk_key_exchange_modes", 1, Uint8Array.of(1)),
    supported_groups: () => list("supported_groups", 2, greased("supported_groups", group.code)),
    signature_algorithms: () =>
      list("signature_algorithms", 2, greased("signature_algorithms", ...schemes.map(({ code }) => code))),
    supported_versions: () => list("supported_versions", 1, codes(VERSION_CODES["1.3"])),
    key_share: () =>
      list(
        "key_share",
        2,
        hello.writeInteger("key_share.group", 2, group.code),
        hello.writeVector("key_share.key", 2, publicKey),
      ),
  };
  const isNeeded: Partial<Record<ExtensionName, boolean>> = {
    server_name: serverName !== undefined,
    max_fragment_length: maxFragmentLength !== null,
    cookie: cookie !== undefined,
    ec_point_formats: !isTls13,
    supported_groups: true,
    signature_algorithms: true,
    supported_versions: isTls13,
    key_share: isTls13,
  };
  const extensions = (Object.keys(contents) as ExtensionName[])
    .filter((name) => isNeeded[name] ?? config.extensions.has(name))
    .map((name) =>
      hello.writeBytes(
        name,
        hello.writeInteger(`${name}.type`, 2, EXTENSION[name]),
        hello.writeVector(`${name}.data`, 2, contents[name]()),
      ),
    );

  return Buffer.concat([
    hello.writeInteger("version", 2, VERSION_CODES["1.2"]),
    hello.writeBytes("random", random),
    hello.writeVector("session_id", 1, Buffer.alloc(config.sessionIdLength, SESSION_ID_BYTE)),
    hello.writeVector("cipher_suites", 2, greased("cipher_suites", suite.code)),
    hello.writeVector("compression_methods", 1, Uint8Array.of(0)),
    hello.writeVector("extensions", 2, ...extensions),
  ]);
}
