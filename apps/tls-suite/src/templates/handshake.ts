// What both versions of TLS ask of the ClientHello, and of the order of messages.
import assert from "node:assert";
import type { PlainTemplate } from "@swage/anvil";
import { ByteArrayModificationFactory as Bytes, IntegerModificationFactory as Integers } from "@swage/modvar-core";
import { EXTENSION } from "../client/code-points.js";
import { codes } from "../client/message.js";
import { anvil, featuresOf, type Tls, versionOf } from "../suite/anvil.js";
import { bitFlip, inEachVersion, UNKNOWN } from "./template.js";

const { ExcludeParameter, ExplicitValues, IncludeParameter, MethodCondition, ModelFromScope } = anvil;

const hello = [
  inEachVersion(
    {
      name: "handshake",
      sources: { "1.3": "8446 2", "1.2": "5246 7.3" },
      description: "An ordinary handshake completes.",
      levels: { Handshake: 100, Interoperability: 100 },
    },
    async ({ client, expectAcceptance }) => {
      await client.handshake();
      await expectAcceptance();
    },
  ),
  inEachVersion(
    {
      name: "signature",
      sources: { "1.3": "8446 4.4.3", "1.2": "5246 7.4.3" },
      description: "The server sends a certificate, and a signature under an offered scheme that verifies with it.",
      levels: { Certificate: 100, Crypto: 100 },
      annotations: [ModelFromScope({ modelType: "CERTIFICATE" })],
    },
    async ({ client }, { value }) => {
      await client.start();
      assert.ok(client.scheme === value("SIGNATURE_SCHEME"), `the server has signed with ${client.scheme}`);
    },
  ),
  inEachVersion(
    {
      name: "no-common-suite",
      sources: { "1.3": "8446 4.1.1", "1.2": "5246 7.4.1.3" },
      description: "A ClientHello with only an unknown cipher suite is refused.",
      levels: { Handshake: 80, Alert: 60 },
    },
    async ({ client, expectAbort }) => {
      client
        .message("ClientHello")
        .bytes("cipher_suites")
        .addModification(Bytes.explicitValue(codes(UNKNOWN)));
      client.sendHello();
      await expectAbort("handshake_failure", "insufficient_security");
    },
  ),
  inEachVersion(
    {
      name: "unknown-suite-and-extension",
      sources: { "1.3": "8446 4.1.2", "1.2": "5246 7.4.1.2" },
      description: "An unknown cipher suite and an unknown extension beside usable ones are ignored.",
      levels: { Interoperability: 100, Handshake: 60 },
    },
    async ({ client, expectAcceptance }) => {
      client
        .message("ClientHello")
        .bytes("cipher_suites")
        .addModification(Bytes.prepend(codes(UNKNOWN)));
      client
        .message("ClientHello")
        .bytes("extensions")
        .addModification(Bytes.prepend(codes(UNKNOWN, 2, 0xabcd)));
      await client.handshake();
      assert.ok(!client.serverExtensions.has(UNKNOWN), "the server has answered an extension that it cannot know");
      await expectAcceptance();
    },
  ),
  inEachVersion(
    {
      name: "grease",
      sources: { "1.3": "8701 3.2", "1.2": "8701 3.2" },
      description:
        "Reserved suites, extensions, groups, signature schemes and protocol names are ignored, and none is chosen or answered.",
      levels: { Interoperability: 80 },
      annotations: [
        IncludeParameter("GREASE_VALUE"),
        ExcludeParameter(
          "INCLUDE_GREASE_CIPHER_SUITES",
          "INCLUDE_GREASE_NAMED_GROUPS",
          "INCLUDE_GREASE_SIG_HASH_ALGORITHMS",
        ),
      ],
    },
    async ({ client, expectAcceptance }, { value }) => {
      const [message, grease] = [client.message("ClientHello"), codes(value("GREASE_VALUE"))];
      for (const field of ["cipher_suites", "supported_groups.list", "signature_algorithms.list"])
        message.bytes(field).addModification(Bytes.prepend(grease));
      message.bytes("extensions").addModification(Bytes.prepend(codes(value("GREASE_VALUE"), 0)));
      if (value("INCLUDE_ALPN_EXTENSION"))
        message.bytes("alpn.list").addModification(Bytes.prepend(Uint8Array.of(2, ...grease)));
      await client.handshake();
      assert.ok(!client.serverExtensions.has(value("GREASE_VALUE")), "the server has answered the reserved extension");
      assert.ok(
        !client.serverExtensions.get(EXTENSION.alpn)?.includes(Buffer.from(grease)),
        "the server has chosen the reserved protocol",
      );
      await expectAcceptance();
    },
  ),
  inEachVersion(
    {
      name: "ssl3",
      sources: { "1.3": "8446 D.5", "1.2": "7568 3" },
      description: "A ClientHello with the version of SSL 3.0 is refused.",
      levels: { DeprecatedFeature: 80, Security: 80 },
    },
    async ({ client, expectAbort }) => {
      client.message("ClientHello").integer("version").addModification(Integers.explicitValue(0x0300));
      client.sendHello();
      await expectAbort("protocol_version");
    },
  ),
  inEachVersion(
    {
      name: "invalid-fragment-length",
      sources: { "1.3": "6066 4", "1.2": "6066 4" },
      description: "A max_fragment_length with an undefined code is refused.",
      levels: { MessageStructure: 40, Alert: 40 },
      annotations: [
        ExplicitValues({ affectedIdentifiers: ["MAX_FRAGMENT_LENGTH"], methods: [() => [512]] }),
        MethodCondition({
          method: (scope) =>
            featuresOf(scope).answered.has(EXTENSION.max_fragment_length) ||
            "the server does not implement max_fragment_length",
        }),
      ],
    },
    async ({ client, expectAbort }) => {
      client.message("ClientHello").integer("max_fragment_length.code").addModification(Integers.explicitValue(10));
      client.sendHello();
      await expectAbort("illegal_parameter");
    },
  ),
];

const order = [
  inEachVersion(
    {
      name: "finished-first",
      sources: { "1.3": "8446 4", "1.2": "5246 7.4" },
      description: "Finished as the first message is refused.",
      levels: { Handshake: 80, Security: 80 },
    },
    async ({ client, expectAbort }) => {
      client.sendFinished();
      await expectAbort();
    },
  ),
  inEachVersion(
    {
      name: "data-first",
      sources: { "1.3": "8446 4", "1.2": "5246 7.4" },
      description: "Application data as the first message is refused.",
      levels: { Handshake: 80, Security: 100 },
    },
    async ({ client, expectAbort }) => {
      client.sendData();
      await expectAbort();
    },
  ),
  inEachVersion(
    {
      name: "second-hello",
      sources: { "1.3": "8446 4", "1.2": "5246 7.4" },
      description: "A second ClientHello in the middle of a handshake is refused.",
      levels: { Handshake: 80, Security: 60 },
    },
    async ({ client, expectAbort }) => {
      await client.start();
      client.sendHello("SecondClientHello");
      await expectAbort();
    },
  ),
  inEachVersion(
    {
      name: "wrong-finished",
      sources: { "1.3": "8446 4.4.4", "1.2": "5246 7.4.9" },
      description: "A Finished with one wrong bit is refused.",
      levels: { Crypto: 100, Security: 100 },
      annotations: [IncludeParameter("PRF_BITMASK")],
    },
    async ({ client, expectAbort }, testCase) => {
      client.message("Finished").bytes("verify_data").addModification(bitFlip(testCase, "PRF_BITMASK"));
      await client.start();
      client.sendFlight();
      client.sendFinished();
      await (versionOf(testCase) === "1.3" ? expectAbort("decrypt_error") : expectAbort());
    },
  ),
];

export const HANDSHAKE: readonly PlainTemplate<Tls>[] = [hello, order].flat(2);
