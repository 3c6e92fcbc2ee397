import { randomBytes } from "node:crypto";
import type { KeyShare, SignatureScheme } from "./algorithms.js";
import { clientHelloBody } from "./client-hello.js";
import { ALERT, CONTENT, HANDSHAKE, LEVEL } from "./code-points.js";
import type { Config, Target } from "./config.js";
import { Connection, describe, type Event, type MessageName } from "./connection.js";
import { digest } from "./keys.js";
import { blame } from "./reader.js";
import { orBlame, readServerHello, type ServerHello } from "./server-messages.js";
import type { Transport } from "./transport.js";

/** An ordinary handshake may take this many times as long as a reaction. */
const HANDSHAKE_WAITS = 5;
/** So that a web server has something to answer. */
const REQUEST = Buffer.from("GET / HTTP/1.0\r\n\r\n");

type HandshakeName = keyof typeof HANDSHAKE;

/** The steps of a handshake, which a template can take in any order. Each that receives blames the server for a surprise. */
export abstract class Client extends Connection {
  /** Those of the ServerHello, and in TLS 1.3 the encrypted ones too. */
  readonly serverExtensions: Map<number, Buffer> = new Map();
  /** What the server has signed with. */
  scheme: SignatureScheme | undefined;
  protected transcript: Uint8Array[] = [];
  protected readonly keyShare: KeyShare;
  /** As it was last sent. */
  protected clientRandom: Uint8Array = randomBytes(32);
  protected cookie: Uint8Array | undefined;
  readonly #target: Target;
  #unread: Event | undefined;

  constructor(transport: Transport, config: Config, target: Target) {
    super(transport, config);
    this.#target = target;
    this.keyShare = config.group.createKeyShare();
  }

  /** From the ServerHello to the end of the server's flight. */
  abstract receiveFlight(hello?: ServerHello): Promise<ServerHello>;
  /** The client's second flight, but for its Finished. */
  abstract sendFlight(): void;
  abstract sendFinished(): void;
  /** What the server still has to send after the client's Finished. */
  protected abstract receiveLastFlight(): Promise<void>;

  /** The time by which the server must have reacted to a stimulus that is sent now. */
  get reactionDeadline(): number {
    return performance.now() + this.#target.waitMs;
  }

  /** The time by which the server must have done something that it is bound to do. */
  get answerDeadline(): number {
    return performance.now() + HANDSHAKE_WAITS * this.#target.waitMs;
  }

  sendHello(name: MessageName = "ClientHello"): void {
    const message = this.message(name);
    const content = {
      random: this.clientRandom,
      publicKey: this.keyShare.publicKey,
      serverName: this.#target.serverName,
      cookie: this.cookie,
    };
    this.transcript.push(
      this.sendHandshake(name, HANDSHAKE.ClientHello, clientHelloBody(message, this.config, content)),
    );
    this.clientRandom = message.bytes("random").value as Uint8Array;
  }

  async receiveHello(): Promise<ServerHello> {
    const hello = readServerHello(await this.expect("ServerHello"));
    if (hello.suite !== this.config.suite.code)
      blame(`the server has chosen the cipher suite 0x${hello.suite.toString(16)}, and not ${this.config.suite}`);
    return hello;
  }

  /** Up to where the client sends its second flight. */
  async start(): Promise<ServerHello> {
    this.sendHello();
    return this.receiveFlight();
  }

  async finish(): Promise<void> {
    this.sendFlight();
    this.sendFinished();
    await this.receiveLastFlight();
  }

  async handshake(): Promise<ServerHello> {
    const hello = await this.start();
    await this.finish();
    return hello;
  }

  sendChangeCipherSpec(name: MessageName, isProtected = false): void {
    this.send(
      name,
      CONTENT.change_cipher_spec,
      this.message(name).writeBytes("content", Uint8Array.of(1)),
      isProtected && this.sending,
    );
  }

  sendData(): void {
    this.send("ApplicationData", CONTENT.application_data, this.message("ApplicationData").writeBytes("data", REQUEST));
  }

  /** Unless it is modified, this is a close_notify. */
  sendAlert(): void {
    const alert = this.message("Alert");
    this.send(
      "Alert",
      CONTENT.alert,
      Buffer.concat([
        alert.writeInteger("level", 1, LEVEL.warning),
        alert.writeInteger("description", 1, ALERT.close_notify),
      ]),
    );
  }

  /** What the server does next. A subclass takes note of what changes keys. */
  async next(deadline: number = this.answerDeadline): Promise<Event> {
    const event = this.#unread ?? (await this.receive(deadline));
    this.#unread = undefined;
    return event;
  }

  /** The body of the next message, which must be of this type. It is added to the transcript. */
  protected async expect(name: HandshakeName): Promise<Buffer> {
    return (await this.optional(name)) ?? blame(`expected ${name}, but got ${describe(this.#unread as Event)}`);
  }

  protected async optional(name: HandshakeName): Promise<Buffer | undefined> {
    let event = await this.next();
    while (this.isPassedOver(event)) event = await this.next();
    if (event.kind !== "handshake" || event.type !== HANDSHAKE[name]) {
      this.#unread = event;
      return undefined;
    }
    this.transcript.push(event.whole);
    return event.body;
  }

  /** What may come between the messages of a handshake. */
  protected abstract isPassedOver(event: Event): boolean;

  protected get transcriptHash(): Buffer {
    return digest(this.config.suite, this.transcript);
  }

  protected agree(peerKey: Uint8Array): Uint8Array {
    return orBlame("the server's key share is invalid", () => this.keyShare.agree(peerKey));
  }

  protected sendVerifyData(verifyData: Uint8Array): void {
    this.transcript.push(
      this.sendHandshake(
        "Finished",
        HANDSHAKE.Finished,
        this.message("Finished").writeBytes("verify_data", verifyData),
      ),
    );
  }
}
