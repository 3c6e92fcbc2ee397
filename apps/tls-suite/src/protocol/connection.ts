import { ALERT, CONTENT, HANDSHAKE, LEVEL, nameIn } from "./code-points.js";
import { type Config, MAX_RECORD_LENGTH } from "./config.js";
import { Message } from "./message.js";
import { blame, Reader } from "./reader.js";
import { HEADER_LENGTH, type Protection, plainRecord } from "./records.js";
import type { Transport } from "./transport.js";

/** What protection may add to a record in TLS 1.2, which allows more than TLS 1.3. */
const MAX_EXPANSION = 2048;
const HANDSHAKE_HEADER_LENGTH = 4;
const LOGGED_BYTES = 600;

/** The messages that a template can modify. Each is sent at most once. */
export type MessageName =
  | "ClientHello"
  | "SecondClientHello"
  | "Certificate"
  | "ClientKeyExchange"
  | "ChangeCipherSpec"
  | "StrayChangeCipherSpec"
  | "Finished"
  | "KeyUpdate"
  | "ApplicationData"
  | "Alert";

/** What the server has done next. */
export type Event =
  | { readonly kind: "handshake"; readonly type: number; readonly body: Buffer; readonly whole: Buffer }
  | { readonly kind: "alert"; readonly level: number; readonly description: number }
  | { readonly kind: "change_cipher_spec" | "application_data" | "closed" | "silent" };

export function describe(event: Event): string {
  if (event.kind === "handshake") return nameIn(HANDSHAKE, event.type);
  if (event.kind === "alert") return `${nameIn(LEVEL, event.level)} alert ${nameIn(ALERT, event.description)}`;
  return {
    change_cipher_spec: "ChangeCipherSpec",
    application_data: "application data",
    closed: "a closed connection",
    silent: "silence",
  }[event.kind];
}

/** Messages in both directions, on top of records. It knows nothing of their order. */
export class Connection {
  readonly config: Config;
  readonly messages: Partial<Record<MessageName, Message>> = {};
  /** A line for each message, for the report. */
  readonly log: string[] = [];
  sending: Protection | undefined;
  receiving: Protection | undefined;
  readonly #transport: Transport;
  /** Handshake bytes that do not yet make a whole message. */
  #pending: Buffer = Buffer.alloc(0);

  constructor(transport: Transport, config: Config) {
    this.#transport = transport;
    this.config = config;
  }

  message(name: MessageName): Message {
    this.messages[name] ??= new Message();
    return this.messages[name];
  }

  /** Queues a message. It goes out with the rest of its flight when the server is next listened to. */
  send(
    name: MessageName,
    type: number,
    content: Uint8Array,
    protection: Protection | false | undefined = this.sending,
  ): void {
    const { recordLength, maxFragmentLength } = this.config;
    const message = this.message(name);
    // An alert may not be split, and nor may what a ChangeCipherSpec has been turned into.
    const isSplittable = type === CONTENT.handshake || type === CONTENT.application_data;
    const step = isSplittable ? Math.min(recordLength, maxFragmentLength ?? recordLength) : MAX_RECORD_LENGTH;
    for (let start = 0; start === 0 || start < content.length; start += step) {
      const fragment = content.subarray(start, start + step);
      this.#transport.queue(
        protection ? protection.seal(message, type, fragment) : plainRecord(message, type, fragment),
      );
    }
    this.#note("→", `${name}${protection ? ", protected" : ""}`, content);
  }

  /** Returns the message as it was sent, for the transcript. */
  sendHandshake(name: MessageName, type: number, body: Uint8Array): Uint8Array {
    const message = this.message(name);
    const whole = Buffer.concat([message.writeInteger("type", 1, type), message.writeVector("body", 3, body)]);
    this.send(name, CONTENT.handshake, whole);
    return whole;
  }

  /** Sends what is queued, and then ends the client's half of the TCP connection. */
  async hangUp(): Promise<void> {
    await this.#transport.flush(this.config.splitsSegments);
    this.#transport.end();
  }

  async receive(deadline: number): Promise<Event> {
    await this.#transport.flush(this.config.splitsSegments);
    const event = await this.#nextEvent(deadline);
    this.#note("←", describe(event), event.kind === "handshake" ? event.whole : undefined);
    return event;
  }

  async #nextEvent(deadline: number): Promise<Event> {
    while (true) {
      const length =
        this.#pending.length >= HANDSHAKE_HEADER_LENGTH && HANDSHAKE_HEADER_LENGTH + this.#pending.readUIntBE(1, 3);
      if (length && this.#pending.length >= length) {
        const whole = this.#pending.subarray(0, length);
        this.#pending = this.#pending.subarray(length);
        return { kind: "handshake", type: whole[0], body: whole.subarray(HANDSHAKE_HEADER_LENGTH), whole };
      }
      const record = await this.#nextRecord(deadline);
      if (typeof record === "string") return { kind: record };
      const isProtected = this.config.suite.version === "1.2" || record[0] === CONTENT.application_data;
      if (this.receiving && !isProtected && record[0] === CONTENT.handshake)
        blame("the server has sent a handshake record without protection");
      const { type, bytes } =
        this.receiving && isProtected
          ? this.receiving.open(record)
          : { type: record[0], bytes: record.subarray(HEADER_LENGTH) };
      if (type === CONTENT.application_data) return { kind: "application_data" };
      if (type === CONTENT.change_cipher_spec) return { kind: "change_cipher_spec" };
      if (type === CONTENT.alert) {
        const reader = new Reader("alert", bytes);
        return { kind: "alert", level: reader.integer(1), description: reader.integer(1) };
      }
      if (type !== CONTENT.handshake) blame(`the server has sent a record of the unknown type ${type}`);
      this.#pending = Buffer.concat([this.#pending, bytes]);
    }
  }

  async #nextRecord(deadline: number): Promise<Buffer | "closed" | "silent"> {
    const header = await this.#transport.read(HEADER_LENGTH, deadline);
    if (typeof header === "string") return header;
    const length = header.readUInt16BE(3);
    if (header[1] !== 3 || length > MAX_RECORD_LENGTH + MAX_EXPANSION)
      blame(`the server has sent something that is no TLS record: ${JSON.stringify(header.toString("latin1"))}…`);
    const fragment = await this.#transport.read(length, deadline);
    return typeof fragment === "string"
      ? blame("a record from the server is cut short")
      : Buffer.concat([header, fragment]);
  }

  #note(arrow: string, what: string, bytes: Uint8Array | undefined): void {
    const hex =
      bytes &&
      `\n    ${Buffer.from(bytes.subarray(0, LOGGED_BYTES)).toString("hex")}${bytes.length > LOGGED_BYTES ? "…" : ""}`;
    this.log.push(`${arrow} ${what}${hex ?? ""}`);
  }
}
