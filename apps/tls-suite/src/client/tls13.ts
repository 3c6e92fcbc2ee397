import { Client } from "./client.js";
import { EXTENSION, HANDSHAKE, VERSION_CODES } from "./code-points.js";
import type { Event } from "./connection.js";
import { expandLabel, hmac, nextSecret, trafficKeyOf } from "./keys.js";
import { codes } from "./message.js";
import { blame, Reader } from "./reader.js";
import { Protection } from "./records.js";
import { checkSignature, readCertificateKey, type ServerHello } from "./server-messages.js";

/** The type of the message that stands for the first ClientHello after a retry. */
const MESSAGE_HASH = 254;
const SIGNED_PREFIX = Buffer.from(`${" ".repeat(64)}TLS 1.3, server CertificateVerify\0`);

/** The handshake of RFC 8446, without resumption. */
export class Tls13Client extends Client {
  #clientSecret: Uint8Array = new Uint8Array(0);
  #serverSecret: Uint8Array = new Uint8Array(0);
  #clientApplicationSecret: Uint8Array = new Uint8Array(0);
  /** There is one if the server has asked for a certificate. */
  #requestContext: Buffer | undefined;

  override async receiveHello(): Promise<ServerHello> {
    const hello = await super.receiveHello();
    if (!hello.extensions.get(EXTENSION.supported_versions)?.equals(codes(VERSION_CODES["1.3"])))
      blame("the server has not chosen TLS 1.3");
    const keyShare = new Reader("key share", hello.extensions.get(EXTENSION.key_share) ?? new Uint8Array(0));
    if (!(hello.isRetry && keyShare.isDone) && keyShare.integer(2) !== this.config.group.code)
      blame(`the server has not chosen ${this.config.group}`);
    return hello;
  }

  /** Answers the HelloRetryRequest that was received last. */
  sendSecondHello({ extensions }: ServerHello): void {
    const retry = this.transcript.splice(1);
    const hash = this.transcriptHash;
    const cookie = extensions.get(EXTENSION.cookie);
    this.transcript = [Uint8Array.of(MESSAGE_HASH, 0, 0, hash.length), hash, ...retry];
    this.cookie = cookie && new Reader("cookie", cookie).vector(2);
    this.sendHello("SecondClientHello");
  }

  async receiveFlight(given?: ServerHello): Promise<ServerHello> {
    let hello = given ?? (await this.receiveHello());
    if (hello.isRetry && !this.messages.SecondClientHello) {
      this.sendSecondHello(hello);
      hello = await this.receiveHello();
    }
    if (hello.isRetry) blame("the server has sent a second HelloRetryRequest");
    const { suite } = this.config;
    const keyShare = new Reader("key share", (hello.extensions.get(EXTENSION.key_share) as Buffer).subarray(2));
    const handshakeSecret = nextSecret(suite, nextSecret(suite, undefined), this.agree(keyShare.vector(2)));
    this.#sendUnder(expandLabel(suite, handshakeSecret, "c hs traffic", this.transcriptHash));
    this.#receiveUnder(expandLabel(suite, handshakeSecret, "s hs traffic", this.transcriptHash));

    const encrypted = new Reader("EncryptedExtensions", await this.expect("EncryptedExtensions")).extensions();
    for (const [type, data] of [...hello.extensions, ...encrypted]) this.serverExtensions.set(type, data);
    const request = await this.optional("CertificateRequest");
    this.#requestContext = request && new Reader("CertificateRequest", request).vector(1);
    const key = readCertificateKey(await this.expect("Certificate"), "1.3");
    const signed = Buffer.concat([SIGNED_PREFIX, this.transcriptHash]);
    this.scheme = checkSignature(
      new Reader("CertificateVerify", await this.expect("CertificateVerify")),
      signed,
      key,
      this.config,
    );
    const verifyData = this.#verifyDataOf(this.#serverSecret);
    if (!verifyData.equals(await this.expect("Finished"))) blame("the server's Finished does not verify");

    const masterSecret = nextSecret(suite, handshakeSecret);
    this.#clientApplicationSecret = expandLabel(suite, masterSecret, "c ap traffic", this.transcriptHash);
    this.#receiveUnder(expandLabel(suite, masterSecret, "s ap traffic", this.transcriptHash));
    return hello;
  }

  sendFlight(): void {
    if (this.config.sendsDummyCcs) this.sendChangeCipherSpec("ChangeCipherSpec");
    if (!this.#requestContext) return;
    const message = this.message("Certificate");
    const body = Buffer.concat([
      message.writeVector("context", 1, this.#requestContext),
      message.writeVector("certificates", 3),
    ]);
    this.transcript.push(this.sendHandshake("Certificate", HANDSHAKE.Certificate, body));
  }

  sendFinished(): void {
    this.sendVerifyData(this.#verifyDataOf(this.#clientSecret));
    this.#sendUnder(this.#clientApplicationSecret);
  }

  /** Unless it is modified, this asks for no update in return. */
  sendKeyUpdate(): void {
    this.sendHandshake(
      "KeyUpdate",
      HANDSHAKE.KeyUpdate,
      this.message("KeyUpdate").writeInteger("request_update", 1, 0),
    );
    this.#sendUnder(expandLabel(this.config.suite, this.#clientSecret, "traffic upd"));
  }

  override async receive(deadline: number): Promise<Event> {
    const event = await super.receive(deadline);
    if (event.kind === "handshake" && event.type === HANDSHAKE.KeyUpdate)
      this.#receiveUnder(expandLabel(this.config.suite, this.#serverSecret, "traffic upd"));
    return event;
  }

  protected async receiveLastFlight(): Promise<void> {}

  protected isPassedOver({ kind }: Event): boolean {
    return kind === "change_cipher_spec";
  }

  #verifyDataOf(secret: Uint8Array): Buffer {
    return hmac(this.config.suite, expandLabel(this.config.suite, secret, "finished"), this.transcriptHash);
  }

  #sendUnder(secret: Uint8Array): void {
    this.#clientSecret = secret;
    this.sending = new Protection(this.config.suite, trafficKeyOf(this.config.suite, secret));
  }

  #receiveUnder(secret: Uint8Array): void {
    this.#serverSecret = secret;
    this.receiving = new Protection(this.config.suite, trafficKeyOf(this.config.suite, secret));
  }
}
