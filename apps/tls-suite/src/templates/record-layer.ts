// What both versions of TLS ask of records and alerts.
import assert from "node:assert";
import type { PlainTemplate } from "@swage/anvil";
import { ByteArrayModificationFactory as Bytes, IntegerModificationFactory as Integers } from "@swage/modvar-core";
import { ALERT, LEVEL } from "../client/code-points.js";
import { MAX_RECORD_LENGTH } from "../client/config.js";
import { anvil, featuresOf, type Tls, versionOf } from "../suite/anvil.js";
import { awaitCloseNotify, expectClosure } from "../suite/reactions.js";
import { bitFlip, inEachVersion } from "./template.js";

const { DynamicValueConstraints, ExcludeParameter, IncludeParameter, ModelFromScope } = anvil;

const records = [
  inEachVersion(
    {
      name: "unknown-record-type",
      sources: { "1.3": "8446 5", "1.2": "5246 6" },
      description: "A record of an unknown content type is refused.",
      levels: { RecordLayer: 60, Alert: 40 },
    },
    async ({ client, expectAbort }) => {
      client.message("ApplicationData").integer("record.content_type").addModification(Integers.explicitValue(0xff));
      await client.handshake();
      client.sendData();
      await expectAbort("unexpected_message");
    },
  ),
  inEachVersion(
    {
      name: "plaintext-overflow",
      sources: { "1.3": "8446 5.1", "1.2": "5246 6.2.1" },
      description: "A protected record with more than 2^14 bytes of plaintext is refused.",
      levels: { RecordLayer: 80, Alert: 40 },
      annotations: [ExcludeParameter("MAX_FRAGMENT_LENGTH", "RECORD_LENGTH")],
    },
    async ({ client, expectAbort }) => {
      const message = client.message("ApplicationData");
      message.bytes("data").addModification(Bytes.explicitValue(Buffer.from("A")));
      message.bytes("record.plaintext").addModification(Bytes.prepend(Buffer.alloc(MAX_RECORD_LENGTH, "A")));
      await client.handshake();
      client.sendData();
      await expectAbort("record_overflow");
    },
  ),
  inEachVersion(
    {
      name: "ciphertext-overflow",
      sources: { "1.3": "8446 5.2", "1.2": "5246 6.2.3" },
      description: "A record that is one byte longer than a protected one may be is refused.",
      levels: { RecordLayer: 80, Alert: 40 },
      annotations: [ExcludeParameter("MAX_FRAGMENT_LENGTH", "RECORD_LENGTH")],
    },
    async ({ client, expectAbort }, testCase) => {
      const longest = MAX_RECORD_LENGTH + (versionOf(testCase) === "1.3" ? 256 : 2048);
      client
        .message("ApplicationData")
        .bytes("record.fragment")
        .addModification(Bytes.explicitValue(new Uint8Array(longest + 1)));
      await client.handshake();
      client.sendData();
      await expectAbort("record_overflow");
    },
  ),
  ...(
    [
      ["tag", "AUTH_TAG_BITMASK"],
      ["ciphertext", "CIPHERTEXT_BITMASK"],
    ] as const
  ).map(([part, parameter]) =>
    inEachVersion(
      {
        name: `wrong-${part}`,
        sources: { "1.3": "8446 5.2", "1.2": "5246 6.2.3.3" },
        description: `A record with one wrong bit in its ${part} is refused.`,
        levels: { Crypto: 100, RecordLayer: 100, Security: 100 },
        annotations: [IncludeParameter(parameter)],
      },
      async ({ client, expectAbort }, testCase) => {
        client.message("ApplicationData").bytes(`record.${part}`).addModification(bitFlip(testCase, parameter));
        await client.handshake();
        client.sendData();
        await expectAbort("bad_record_mac");
      },
    ),
  ),
];

const alerts = [
  inEachVersion(
    {
      name: "fatal-alert",
      sources: { "1.3": "8446 6", "1.2": "5246 7.2.2" },
      description: "After a fatal alert, the server closes the connection.",
      levels: { Alert: 80 },
      annotations: [
        ModelFromScope({ modelType: "EMPTY" }),
        IncludeParameter("ALERT", "CIPHER_SUITE"),
        // These two are about closing, and no errors.
        DynamicValueConstraints({
          affectedIdentifiers: ["ALERT"],
          methods: [(name) => name !== "close_notify" && name !== "user_canceled"],
        }),
        // This model has no group, so each suite must work with the one that a plain configuration has.
        anvil.ExplicitModelingConstraints({
          affectedIdentifiers: ["CIPHER_SUITE"],
          methods: [
            (scope) => [
              {
                requires: [],
                allows: (row) =>
                  featuresOf(scope).pairs.some(
                    ([suite, group]) => suite === row.CIPHER_SUITE && group === featuresOf(scope).pairs[0][1],
                  ),
              },
            ],
          ],
        }),
      ],
    },
    async ({ client }, { value }) => {
      client.message("Alert").integer("level").addModification(Integers.explicitValue(LEVEL.fatal));
      client
        .message("Alert")
        .integer("description")
        .addModification(Integers.explicitValue(ALERT[value("ALERT")]));
      await client.handshake();
      client.sendAlert();
      await expectClosure(client);
    },
  ),
  inEachVersion(
    {
      name: "close-notify",
      sources: { "1.3": "8446 6.1", "1.2": "5246 7.2.1" },
      description: "The server answers close_notify in kind, and in TLS 1.2 then closes.",
      levels: { Alert: 60, Interoperability: 40 },
    },
    async ({ client }, testCase) => {
      await client.handshake();
      client.sendAlert();
      assert.ok(
        await awaitCloseNotify(client, client.reactionDeadline),
        "the server has sent no close_notify of its own",
      );
      if (versionOf(testCase) === "1.2") await expectClosure(client);
    },
  ),
];

export const RECORD_LAYER: readonly PlainTemplate<Tls>[] = [records, alerts].flat(2);
