import { type KeyObject, randomBytes } from "node:crypto";
import type { Layout } from "@swage/modvar-message";
import type { SignatureScheme } from "../protocol/algorithms.js";
import { blame, orBlame, parseOrBlame } from "../protocol/blame.js";
import { ALERT, CONTENT, type ExtensionName, LEVEL } from "../protocol/code-points.js";
import type { Config, Session, Target } from "../protocol/config.js";
import { Connection, type MessageName } from "../protocol/connection.js";
import { describe, type Event, type HandshakeEvent, isMessage } from "../protocol/events.js";
import { dataOf, type ServerExtension } from "../protocol/extensions.js";
import type { KeyShare } from "../protocol/key-shares.js";
import {
  type ClientHello,
  FINISHED,
  type HandshakeName,
  SERVER_HELLO,
  type ServerHello,
} from "../protocol/messages.js";
import type { Transport } from "../protocol/transport.js";

/** An ordinary handshake may take this many times as long as a reaction. */
const HANDSHAKE_WAITS = 5;
/** So that a web server has something to answer. */
const REQUEST = Buffer.from("GET / HTTP/1.0\r\n\r\n");

/** The steps of a handshake, which a template can take in any order. Each that receives blames the server for a surprise. */
export abstract class Client extends Connection {
  readonly target: Target;
  /** Those of the ServerHello, and in TLS 1.3 those of the encrypted messages too. */
  readonly serverExtensions: ServerExtension[] = [];
  /** The ClientHello that was last sent, before its modifications. */
  hello: ClientHello | undefined;
  /** The key of the server's certificate. */
  serverKey: KeyObject | undefined;
  /** What the server has signed with. */
  scheme: SignatureScheme | undefined;
  /** The schemes that a client certificate may sign with, if the server has asked for one. */
  requestedSchemes: readonly number[] | undefined;
  isResumed = false;
  /** What the server has given the client to resume with. */
  session: Session | undefined;
  hasReceivedData = false;
  protected transcript: Uint8Array[] = [];
  protected readonly random: Uint8Array = randomBytes(32);
  #unread: Event | undefined;

  constructor(transport: Transport, config: Config, target: Target) {
    super(transport, config);
    this.target = target;
  }

  /** From the ServerHello to the end of the server's flight. */
  abstract receiveFlight(hello?: ServerHello): Promise<ServerHello>;
  /** The client's second flight, but for its Finished and the messages that are named. */
  abstract sendFlight(...omitted: readonly MessageName[]): void;
  abstract sendFinished(): void;
  /** What the server still has to send after the client's Finished. */
  abstract receiveLastFlight(): Promise<void>;
  /** Gets ready to read the flight behind a ServerHello that a faulty hello has drawn. */
  abstract followHello(event: HandshakeEvent): void;
  /** The ClientHello that it would send. */
  abstract helloOf(name: MessageName): ClientHello;
  /** What may come between the messages of a handshake. */
  protected abstract isPassedOver(event: Event): boolean;

  /** The time by which the server must have reacted to a stimulus that is sent now. */
  get reactionDeadline(): number {
    return performance.now() + this.target.waitMs;
  }

  /** The time by which the server must have done something that it is bound to do. */
  get answerDeadline(): number {
    return performance.now() + HANDSHAKE_WAITS * this.target.waitMs;
  }

  hasAnswered(name: ExtensionName): boolean {
    return dataOf(this.serverExtensions, name) !== undefined;
  }

  /** @param change For what is not a matter of one field, such as the order of extensions. */
  sendHello(name: MessageName = "ClientHello", change: Partial<ClientHello> = {}): void {
    this.hello = { ...this.helloOf(name), ...change };
    this.sendInTranscript(name, this.hello);
  }

  async receiveHello(): Promise<ServerHello> {
    const hello = await this.expect("ServerHello", SERVER_HELLO);
    if (hello.cipher_suite !== this.config.suite.code)
      blame(
        `the server has chosen the cipher suite 0x${hello.cipher_suite.toString(16)}, and not ${this.config.suite}`,
      );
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
    this.send(name, CONTENT.change_cipher_spec, { content: Uint8Array.of(1) }, isProtected && this.sending);
  }

  sendData(): void {
    this.send("ApplicationData", CONTENT.application_data, { content: REQUEST });
  }

  sendAlert(level: number = LEVEL.warning, description: number = ALERT.close_notify): void {
    this.send("Alert", CONTENT.alert, { level, description });
  }

  /** A record of any type and content, protected if the client has keys. */
  sendStray(type: number, content: Uint8Array): void {
    this.send("Stray", type, { content });
  }

  /** What the server does next. */
  async next(deadline: number = this.answerDeadline): Promise<Event> {
    const event = this.#unread ?? (await this.receive(deadline));
    this.#unread = undefined;
    this.hasReceivedData ||= event.kind === "application_data";
    return event;
  }

  /** What the server does next, which is then still to be read. */
  async peek(deadline: number = this.answerDeadline): Promise<Event> {
    let event = await this.next(deadline);
    while (this.isPassedOver(event)) event = await this.next(deadline);
    if (event.kind !== "silent") this.#unread = event;
    return event;
  }

  /** The next message, which must be of this type. It is added to the transcript. */
  protected async expect<Value>(name: HandshakeName, layout: Layout<Value>): Promise<Value> {
    const event = await this.peek();
    if (!isMessage(event, name)) blame(`expected ${name}, but got ${describe(event)}`);
    const { whole, body } = (await this.next()) as HandshakeEvent;
    this.transcript.push(whole);
    return parseOrBlame(name, layout, body);
  }

  protected async optional<Value>(name: HandshakeName, layout: Layout<Value>): Promise<Value | undefined> {
    const event = await this.peek();
    if (event.kind === "silent") blame("the server has fallen silent in the handshake");
    return isMessage(event, name) ? this.expect(name, layout) : undefined;
  }

  protected async expectFinished(verifyData: Buffer): Promise<void> {
    if (!verifyData.equals((await this.expect("Finished", FINISHED)).verify_data))
      blame("the server's Finished does not verify");
  }

  protected takeExtensions(extensions: readonly ServerExtension[] = []): void {
    const twice = extensions.find(({ type }, i) => extensions.findIndex((other) => other.type === type) < i);
    if (twice) blame(`the server has sent the extension ${twice.type} twice`);
    this.serverExtensions.push(...extensions);
    if (this.hasAnswered("max_fragment_length"))
      this.fragmentLimit = this.config.maxFragmentLength ?? this.fragmentLimit;
  }

  protected agree(share: KeyShare, peerKey: Uint8Array): Uint8Array {
    return orBlame("the server's key share is invalid", () => share.agree(peerKey));
  }

  protected sendInTranscript(name: MessageName, value: unknown): void {
    this.transcript.push(this.sendHandshake(name, value));
  }
}
