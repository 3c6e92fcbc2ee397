// When a server may resume a session, and when it must not.
import assert from "node:assert";
import type { PlainTemplate } from "@swage/anvil";
import { ByteArrayModificationFactory as Bytes } from "@swage/modvar-core";
import type { Tls13Client } from "../client/tls13.js";
import { ALERT, type AlertName, LEVEL } from "../protocol/code-points.js";
import { PSK_MODE } from "../protocol/config.js";
import { dataOf } from "../protocol/extensions.js";
import { codes } from "../protocol/messages.js";
import { anvil, type Tls } from "../suite/anvil.js";
import type { Case, Exchange, Preparation } from "../suite/exchange.js";
import { expectClosure } from "../suite/reactions.js";
import { featuresOf } from "../suite/scope.js";
import { EachValueOnce, HasServerName, Implements, oneOf } from "./annotations.js";
import { answerToSession, expectNoResumption, obtainSession, Resumes } from "./sessions.js";
import { alterHello, listIn, NOTHING, UNKNOWN } from "./stimuli.js";
import { inEachVersion } from "./template.js";

const WEEK_IN_SECONDS = 604_800;
const BINDER = "extensions.pre_shared_key.data.binders";
const BINDER_BYTE = oneOf({ "first byte": 0, "32nd byte": 31 });
/** A server keeps nothing about a ticket, and so cannot forget one. */
const BY_SESSION_ID = anvil.DynamicValueConstraints({
  affectedIdentifiers: ["RESUMED_BY"],
  methods: [(kind) => kind === "session id"],
});

/** Sends the hello. A server need not check the binder of a key that it does not take. */
async function expectAbortIfTaken(
  { client, expectAbort }: Exchange,
  { skip }: Case,
  ...alerts: AlertName[]
): Promise<void> {
  client.sendHello();
  if ((await answerToSession(client)) === "declined") skip("the server has not taken the pre-shared key");
  await expectAbort(...alerts);
}

/** A connection that ends in a fatal alert, whose session the next one offers. */
function failedSession(fail: (exchange: Exchange) => Promise<unknown>): NonNullable<Preparation["earlier"]> {
  return async (exchange, { skip }, later) => {
    await fail(exchange);
    later.session = exchange.client.session ?? skip("the server has given no session");
  };
}

const templates = [
  inEachVersion(
    {
      name: "resumption",
      sources: { "1.3": "8446 2.2", "1.2": "5246 7.3" },
      description: "A handshake that resumes a session completes.",
      levels: { Handshake: 80, Interoperability: 80 },
      annotations: [Resumes],
      earlier: obtainSession,
    },
    async ({ client, expectAcceptance }, testCase) => {
      await client.handshake();
      if (!client.isResumed) testCase.skip("the server has not taken the session");
      await expectAcceptance();
    },
  ),
  inEachVersion(
    {
      name: "resumption-after-fatal-alert",
      sources: { "1.2": "5246 7.2.2" },
      description: "A session is not resumed after its connection has ended in a fatal alert.",
      levels: { Security: 60, Alert: 60 },
      annotations: [Resumes, BY_SESSION_ID, EachValueOnce],
      earlier: failedSession(async ({ client }) => {
        await client.handshake();
        client.sendAlert(LEVEL.fatal, ALERT.unexpected_message);
        await expectClosure(client);
      }),
    },
    async (exchange, testCase) => {
      await expectNoResumption(exchange, testCase);
    },
  ),
  inEachVersion(
    {
      name: "resumption-after-wrong-finished",
      sources: { "1.2": "5246 7.2.2" },
      description: "A session is not resumed after its handshake has ended in a wrong Finished.",
      levels: { Security: 100 },
      annotations: [Resumes, BY_SESSION_ID, EachValueOnce],
      earlier: failedSession(async ({ client, expectAbort }) => {
        client
          .message("Finished")
          .bytes("verify_data")
          .addModification(Bytes.xor(Uint8Array.of(1), 0));
        await client.start();
        client.sendFlight();
        client.sendFinished();
        await expectAbort();
      }),
    },
    async (exchange, testCase) => {
      await expectNoResumption(exchange, testCase);
    },
  ),
  inEachVersion(
    {
      name: "resumption-other-name",
      sources: { "1.2": "6066 3" },
      description: "A session is not resumed under another server name.",
      levels: { Security: 60 },
      annotations: [Resumes, Implements("server_name"), EachValueOnce],
      earlier: obtainSession,
    },
    async (exchange, testCase) => {
      const { client } = exchange;
      alterHello(client, `${listIn("server_name")}[0].name`, Bytes.prepend(Buffer.from("other.")));
      await expectNoResumption(exchange, testCase);
    },
  ),
  inEachVersion(
    {
      name: "resumption-same-name",
      sources: { "1.2": "6066 3" },
      description: "A server that resumes a session does not answer server_name.",
      levels: { Handshake: 20 },
      annotations: [Resumes, HasServerName, EachValueOnce],
      earlier: obtainSession,
    },
    async ({ client }, testCase) => {
      await client.start();
      if (!client.isResumed) testCase.skip("the server has not taken the session");
      assert.ok(!client.hasAnswered("server_name"), "the server has answered server_name");
    },
  ),
  inEachVersion(
    {
      name: "resumption-drops-master-secret",
      sources: { "1.2": "7627 5.3" },
      description: "A session with the extended master secret is not resumed without it.",
      levels: { Security: 80 },
      annotations: [Resumes, Implements("extended_master_secret"), EachValueOnce],
      earlier: obtainSession,
    },
    async (exchange, testCase) => {
      const { client } = exchange;
      alterHello(client, "extensions.extended_master_secret", NOTHING);
      await expectNoResumption(exchange, testCase);
    },
  ),
  inEachVersion(
    {
      name: "resumption-adds-master-secret",
      sources: { "1.2": "7627 5.3" },
      description: "A session without the extended master secret is not resumed with it.",
      levels: { Security: 80 },
      annotations: [Resumes, Implements("extended_master_secret"), EachValueOnce],
      earlier: (exchange, testCase, later) => {
        exchange.client.config.extensions.delete("extended_master_secret");
        return obtainSession(exchange, testCase, later);
      },
    },
    async (exchange, testCase) => {
      await expectNoResumption(exchange, testCase);
    },
  ),
  inEachVersion(
    {
      name: "wrong-binder",
      sources: { "1.3": "8446 4.2.11" },
      description: "A pre-shared key whose binder has one wrong bit is refused.",
      levels: { Crypto: 100, Security: 100 },
      annotations: [Resumes, BINDER_BYTE.Each],
      earlier: obtainSession,
    },
    async (exchange, testCase) => {
      const { client } = exchange;
      alterHello(client, `${BINDER}[0]`, Bytes.xor(Uint8Array.of(1), BINDER_BYTE.of(testCase)));
      await expectAbortIfTaken(exchange, testCase, "decrypt_error");
    },
  ),
  inEachVersion(
    {
      name: "missing-binder",
      sources: { "1.3": "8446 4.2.11" },
      description: "A pre-shared key without a binder is refused.",
      levels: { Crypto: 100, Security: 100 },
      annotations: [Resumes],
      earlier: obtainSession,
    },
    async (exchange, testCase) => {
      const { client } = exchange;
      alterHello(client, BINDER, NOTHING);
      await expectAbortIfTaken(exchange, testCase);
    },
  ),
  inEachVersion(
    {
      name: "psk-not-last",
      sources: { "1.3": "8446 4.2.11" },
      description: "A pre_shared_key that is not the last extension is refused.",
      levels: { MessageStructure: 60, Alert: 40 },
      annotations: [Resumes, EachValueOnce],
      earlier: obtainSession,
    },
    async ({ client, expectAbort }) => {
      alterHello(client, "extensions", Bytes.append(codes(UNKNOWN, 0)));
      client.sendHello();
      await expectAbort("illegal_parameter");
    },
  ),
  inEachVersion(
    {
      name: "psk-twice",
      sources: { "1.3": "8446 4.2.11" },
      description: "A pre_shared_key that comes twice is refused.",
      levels: { MessageStructure: 60 },
      annotations: [Resumes, EachValueOnce],
      earlier: obtainSession,
    },
    async ({ client, expectAbort }) => {
      alterHello(client, "extensions.pre_shared_key", Bytes.duplicate());
      client.sendHello();
      await expectAbort();
    },
  ),
  inEachVersion(
    {
      name: "psk-without-modes",
      sources: { "1.3": "8446 4.2.9" },
      description: "A pre_shared_key without psk_key_exchange_modes is refused.",
      levels: { Handshake: 60 },
      annotations: [Resumes, EachValueOnce],
      earlier: obtainSession,
    },
    async ({ client, expectAbort }) => {
      alterHello(client, "extensions.psk_key_exchange_modes", NOTHING);
      client.sendHello();
      await expectAbort();
    },
  ),
  inEachVersion(
    {
      name: "psk-of-other-hash",
      sources: { "1.3": "8446 4.2.11" },
      description: "A pre-shared key is not taken with a suite of another hash.",
      levels: { Crypto: 60, Security: 60 },
      annotations: [Resumes, EachValueOnce],
      earlier: async (exchange, testCase, later) => {
        await obtainSession(exchange, testCase, later);
        const other = featuresOf(testCase).pairs.find(
          ([{ hash }, group]) => hash !== later.suite.hash && group === later.group,
        );
        later.suite = other?.[0] ?? testCase.skip("the server has no suite of another hash");
      },
    },
    async (exchange, testCase) => {
      await expectNoResumption(exchange, testCase);
    },
  ),
  inEachVersion(
    {
      name: "unknown-psk",
      sources: { "1.3": "8446 4.2.11" },
      description: "An unknown pre-shared key should be ignored, and must not be taken.",
      levels: { Interoperability: 60, Security: 100 },
      annotations: [Resumes, EachValueOnce],
      earlier: obtainSession,
    },
    async (exchange, testCase) => {
      const { client } = exchange;
      alterHello(
        client,
        "extensions.pre_shared_key.data.identities[0].identity",
        Bytes.explicitValue(new Uint8Array(32).fill(7)),
      );
      await expectNoResumption(exchange, testCase);
    },
  ),
  ...(["psk_ke", "psk_dhe_ke"] as const).map((mode) =>
    inEachVersion(
      {
        name: `only-${mode.replaceAll("_", "-")}`,
        sources: { "1.3": "8446 4.2.9" },
        description: `If the client lists only ${mode}, the server resumes in that mode or not at all.`,
        levels: { Handshake: 60, Security: 60 },
        annotations: [Resumes, EachValueOnce],
        earlier: obtainSession,
      },
      async ({ client, expectAcceptance }) => {
        client.config.pskMode = PSK_MODE[mode];
        const { extensions } = await client.start();
        const hasShare = dataOf(extensions, "key_share") !== undefined;
        assert.ok(
          !client.isResumed || hasShare === (mode === "psk_dhe_ke"),
          "the server has resumed in the other mode",
        );
        await client.finish();
        await expectAcceptance();
      },
    ),
  ),
  inEachVersion<Tls13Client>(
    {
      name: "ticket-lifetime",
      sources: { "1.3": "8446 4.6.1" },
      description: "No ticket lives longer than seven days.",
      levels: { Security: 40 },
      annotations: [Resumes, EachValueOnce],
    },
    async ({ client, expectAcceptance }, testCase) => {
      await client.handshake();
      await expectAcceptance();
      if (client.tickets.length === 0) testCase.skip("the server has sent no ticket");
      assert.ok(
        client.tickets.every(({ lifetime }) => lifetime <= WEEK_IN_SECONDS),
        "a ticket lives longer",
      );
    },
  ),
];

export const RESUMPTION: readonly PlainTemplate<Tls>[] = templates.flat();
