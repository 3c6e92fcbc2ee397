// What a server must do only when TLS 1.2 is negotiated.
import assert from "node:assert";
import type { DerivationScope } from "@swage/anvil";
import { ByteArrayModificationFactory as Bytes, IntegerModificationFactory as Integers } from "@swage/modvar-core";
import { CIPHER_SUITES } from "../client/algorithms.js";
import { codes } from "../client/message.js";
import type { Tls12Client } from "../client/tls12.js";
import { anvil, type Tls } from "../suite/anvil.js";
import { type Case, Checks, exchange } from "../suite/exchange.js";
import { UNKNOWN } from "./template.js";

const { IncludeParameter, MethodCondition, ValueConstraint } = anvil;
const DOWNGRADE_MARK = Buffer.from("DOWNGRD\x01");

export class Tls12 {
  @Checks("1.2", {
    name: "downgrade-mark",
    source: "8446 4.1.3",
    description: "A server that has TLS 1.3 marks its random when it negotiates TLS 1.2.",
    levels: { Security: 80, Handshake: 60 },
  })
  @MethodCondition({ method: "hasTls13" })
  downgradeMark(testCase: Case): Promise<void> {
    return exchange(testCase, async ({ client }) => {
      client.sendHello();
      assert.ok(
        (await client.receiveHello()).random.subarray(-8).equals(DOWNGRADE_MARK),
        "the server's random does not end in the mark",
      );
    });
  }

  @Checks("1.2", {
    name: "no-supported-versions",
    source: "8446 4.2.1",
    description: "Without supported_versions the server negotiates TLS 1.2, even if suites of TLS 1.3 are offered.",
    levels: { Interoperability: 100 },
  })
  noSupportedVersions(testCase: Case): Promise<void> {
    return exchange(testCase, async ({ client, expectAcceptance }) => {
      const newer = CIPHER_SUITES.filter(({ version }) => version === "1.3").map(({ code }) => code);
      client
        .message("ClientHello")
        .bytes("cipher_suites")
        .addModification(Bytes.prepend(codes(...newer)));
      await client.handshake();
      await expectAcceptance();
    });
  }

  @Checks("1.2", {
    name: "higher-version",
    source: "5246 E.1",
    description: "A ClientHello with an unknown higher version gets TLS 1.2.",
    levels: { Interoperability: 100 },
  })
  higherVersion(testCase: Case): Promise<void> {
    return exchange(testCase, async ({ client, expectAcceptance }) => {
      client.message("ClientHello").integer("version").addModification(Integers.explicitValue(0x030f));
      await client.handshake();
      await expectAcceptance();
    });
  }

  @Checks("1.2", {
    name: "no-common-curve",
    source: "8422 5.1",
    description: "An ECDHE suite with only an unknown curve is refused.",
    levels: { Handshake: 60 },
  })
  noCommonCurve(testCase: Case): Promise<void> {
    return exchange(testCase, async ({ client, expectAbort }) => {
      client
        .message("ClientHello")
        .bytes("supported_groups.list")
        .addModification(Bytes.explicitValue(codes(UNKNOWN)));
      client.sendHello();
      await expectAbort();
    });
  }

  @Checks("1.2", {
    name: "no-common-point-format",
    source: "8422 5.1.2",
    description: "An ECDHE suite with only an unknown point format is refused.",
    levels: { Handshake: 40, Alert: 40 },
  })
  noCommonPointFormat(testCase: Case): Promise<void> {
    return exchange(testCase, async ({ client, expectAbort }) => {
      client
        .message("ClientHello")
        .bytes("ec_point_formats.list")
        .addModification(Bytes.explicitValue(Uint8Array.of(0x77)));
      client.sendHello();
      await expectAbort("illegal_parameter");
    });
  }

  @Checks("1.2", {
    name: "point-off-curve",
    source: "8422 5.11",
    description: "A ClientKeyExchange with a point that is not on the curve is refused.",
    levels: { Crypto: 100, Security: 100 },
  })
  @ValueConstraint({ identifier: "NAMED_GROUP", method: "isNistCurve" })
  pointOffCurve(testCase: Case): Promise<void> {
    return exchange<Tls12Client>(testCase, async ({ client, expectAbort }) => {
      client
        .message("ClientKeyExchange")
        .bytes("key")
        .addModification(Bytes.xor(Uint8Array.of(1), 60));
      await client.start();
      // With a Finished behind it, even a server that took the point would abort.
      client.sendKeyExchange();
      await expectAbort();
    });
  }

  @Checks("1.2", {
    name: "zero-secret",
    source: "8422 5.11",
    description: "An X25519 value of small order, which makes the secret all zeros, is refused.",
    levels: { Crypto: 80, Security: 80 },
  })
  @ValueConstraint({ identifier: "NAMED_GROUP", method: "isMontgomeryCurve" })
  zeroSecret(testCase: Case): Promise<void> {
    return exchange<Tls12Client>(testCase, async ({ client, expectAbort }) => {
      client
        .message("ClientKeyExchange")
        .bytes("key")
        .addModification(Bytes.explicitValue(new Uint8Array(32)));
      await client.start();
      client.sendKeyExchange();
      await expectAbort();
    });
  }

  @Checks("1.2", {
    name: "invalid-ccs",
    source: "5246 7.1",
    description: "A ChangeCipherSpec with the wrong content is refused.",
    levels: { MessageStructure: 40 },
  })
  @IncludeParameter("INVALID_CCS_CONTENT")
  invalidCcs(testCase: Case): Promise<void> {
    return exchange(testCase, async ({ client, expectAbort }) => {
      client
        .message("ChangeCipherSpec")
        .bytes("content")
        .addModification(Bytes.explicitValue(testCase.value("INVALID_CCS_CONTENT")));
      await client.start();
      client.sendFlight();
      client.sendFinished();
      await expectAbort();
    });
  }

  @Checks("1.2", {
    name: "early-ccs",
    source: "5246 7.1",
    description: "A ChangeCipherSpec before the key exchange is refused.",
    levels: { Handshake: 80, Security: 100 },
  })
  earlyCcs(testCase: Case): Promise<void> {
    return exchange(testCase, async ({ client, expectAbort }) => {
      await client.start();
      client.sendChangeCipherSpec("StrayChangeCipherSpec");
      await expectAbort();
    });
  }

  @Checks("1.2", {
    name: "missing-ccs",
    source: "5246 7.4.9",
    description: "A Finished that no ChangeCipherSpec has come before is refused.",
    levels: { Handshake: 80, Security: 100 },
  })
  missingCcs(testCase: Case): Promise<void> {
    return exchange<Tls12Client>(testCase, async ({ client, expectAbort }) => {
      await client.start();
      client.sendKeyExchange();
      client.sendFinished();
      await expectAbort();
    });
  }

  hasTls13({ features }: DerivationScope<Tls>): true | string {
    return features.versions["1.3"] ? true : "the server has no TLS 1.3";
  }
}
