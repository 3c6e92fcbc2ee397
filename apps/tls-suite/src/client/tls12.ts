import { Client } from "./client.js";
import { ALERT, EXTENSION, HANDSHAKE, LEVEL, VERSION_CODES } from "./code-points.js";
import { describe, type Event } from "./connection.js";
import { NONCE_LENGTH, prf } from "./keys.js";
import { blame, Reader } from "./reader.js";
import { Protection } from "./records.js";
import { checkSignature, readCertificateKey, type ServerHello } from "./server-messages.js";

const NAMED_CURVE = 3;
const MASTER_SECRET_LENGTH = 48;
const GCM_SALT_LENGTH = 4;
export const VERIFY_DATA_LENGTH = 12;

/** The full handshake of RFC 5246 with ECDHE (RFC 8422), and with the extended master secret if agreed (RFC 7627). */
export class Tls12Client extends Client {
  #serverRandom: Uint8Array = new Uint8Array(0);
  #premasterSecret: Uint8Array = new Uint8Array(0);
  #masterSecret: Uint8Array = new Uint8Array(0);
  #isAskedForCertificate = false;
  #keys: { readonly client: Protection; readonly server: Protection } | undefined;

  override async receiveHello(): Promise<ServerHello> {
    const hello = await super.receiveHello();
    if (hello.version !== VERSION_CODES["1.2"] || hello.extensions.has(EXTENSION.supported_versions))
      blame("the server has not chosen TLS 1.2");
    return hello;
  }

  async receiveFlight(given?: ServerHello): Promise<ServerHello> {
    const hello = given ?? (await this.receiveHello());
    this.#serverRandom = hello.random;
    for (const [type, data] of hello.extensions) this.serverExtensions.set(type, data);
    const key = readCertificateKey(await this.expect("Certificate"), "1.2");
    const body = await this.expect("ServerKeyExchange");
    const reader = new Reader("ServerKeyExchange", body);
    if (reader.integer(1) !== NAMED_CURVE || reader.integer(2) !== this.config.group.code)
      blame(`the server has not chosen ${this.config.group}`);
    const point = reader.vector(1);
    const signed = Buffer.concat([this.clientRandom, hello.random, body.subarray(0, 4 + point.length)]);
    this.scheme = checkSignature(reader, signed, key, this.config);
    this.#premasterSecret = this.agree(point);
    this.#isAskedForCertificate = (await this.optional("CertificateRequest")) !== undefined;
    await this.expect("ServerHelloDone");
    return hello;
  }

  /** The flight up to its ChangeCipherSpec. */
  sendKeyExchange(): void {
    const { suite } = this.config;
    if (this.#isAskedForCertificate) {
      this.transcript.push(
        this.sendHandshake(
          "Certificate",
          HANDSHAKE.Certificate,
          this.message("Certificate").writeVector("certificates", 3),
        ),
      );
    }
    const body = this.message("ClientKeyExchange").writeVector("key", 1, this.keyShare.publicKey);
    this.transcript.push(this.sendHandshake("ClientKeyExchange", HANDSHAKE.ClientKeyExchange, body));

    this.#masterSecret = this.serverExtensions.has(EXTENSION.extended_master_secret)
      ? prf(suite, this.#premasterSecret, "extended master secret", this.transcriptHash, MASTER_SECRET_LENGTH)
      : prf(
          suite,
          this.#premasterSecret,
          "master secret",
          Buffer.concat([this.clientRandom, this.#serverRandom]),
          MASTER_SECRET_LENGTH,
        );
    const ivLength = suite.isGcm ? GCM_SALT_LENGTH : NONCE_LENGTH;
    const seed = Buffer.concat([this.#serverRandom, this.clientRandom]);
    const block = new Reader(
      "key block",
      prf(suite, this.#masterSecret, "key expansion", seed, 2 * (suite.keyLength + ivLength)),
    );
    const [clientKey, serverKey] = [block.bytes(suite.keyLength), block.bytes(suite.keyLength)];
    this.#keys = {
      client: new Protection(suite, { key: clientKey, iv: block.bytes(ivLength) }),
      server: new Protection(suite, { key: serverKey, iv: block.bytes(ivLength) }),
    };
  }

  sendFlight(): void {
    this.sendKeyExchange();
    this.sendChangeCipherSpec("ChangeCipherSpec");
    this.sending = this.#keys?.client;
  }

  sendFinished(): void {
    this.sendVerifyData(this.#verifyDataOf("client finished"));
  }

  protected async receiveLastFlight(): Promise<void> {
    await this.optional("NewSessionTicket");
    const event = await this.next();
    if (event.kind !== "change_cipher_spec") blame(`expected ChangeCipherSpec, but got ${describe(event)}`);
    this.receiving = this.#keys?.server;
    const verifyData = this.#verifyDataOf("server finished");
    if (!verifyData.equals(await this.expect("Finished"))) blame("the server's Finished does not verify");
  }

  /** RFC 6066 advises against this warning, but allows it. */
  protected isPassedOver(event: Event): boolean {
    return event.kind === "alert" && event.level === LEVEL.warning && event.description === ALERT.unrecognized_name;
  }

  #verifyDataOf(label: string): Buffer {
    return prf(this.config.suite, this.#masterSecret, label, this.transcriptHash, VERIFY_DATA_LENGTH);
  }
}
