// Records, and their protection (RFC 8446, section 5; RFC 5246, section 6.2; RFC 5288; RFC 7905).
import { createCipheriv, createDecipheriv } from "node:crypto";
import type { CipherSuite } from "./algorithms.js";
import { CONTENT, VERSION_CODES } from "./code-points.js";
import { NONCE_LENGTH, type TrafficKey } from "./keys.js";
import { codes, type Message } from "./message.js";
import { blame } from "./reader.js";
import { orBlame } from "./server-messages.js";

export const HEADER_LENGTH = 5;
export const TAG_LENGTH = 16;
const SEQUENCE_LENGTH = 8;

export interface Content {
  readonly type: number;
  readonly bytes: Buffer;
}

/** A record without protection. Its fields start with `record.`, and serve each record of the message in turn. */
export function plainRecord(message: Message, type: number, content: Uint8Array): Uint8Array {
  return Buffer.concat([
    message.writeInteger("record.type", 1, type),
    message.writeInteger("record.version", 2, VERSION_CODES["1.2"]),
    message.writeVector("record.fragment", 2, content),
  ]);
}

/** One direction of a connection, under one key. */
export class Protection {
  readonly #suite: CipherSuite;
  readonly #key: TrafficKey;
  #sequence = 0n;

  constructor(suite: CipherSuite, key: TrafficKey) {
    this.#suite = suite;
    this.#key = key;
  }

  /** `record.content_type` is the true type, in either version. `record.plaintext` is what is encrypted. */
  seal(message: Message, type: number, content: Uint8Array): Uint8Array {
    const isTls13 = this.#suite.version === "1.3";
    const sequence = this.#nextSequence();
    const trueType = message.writeInteger("record.content_type", 1, type);
    const plaintext = message.writeBytes(
      "record.plaintext",
      content,
      ...(isTls13 ? [trueType, message.writeBytes("record.padding")] : []),
    );
    const outerType = isTls13 ? CONTENT.application_data : trueType[0];
    const header = Buffer.concat([
      Uint8Array.of(outerType),
      codes(VERSION_CODES["1.2"], plaintext.length + (isTls13 ? TAG_LENGTH : 0)),
    ]);
    const cipher = createCipheriv(this.#suite.cipher, this.#key.key, this.#nonceOf(sequence), {
      authTagLength: TAG_LENGTH,
    });
    cipher.setAAD(isTls13 ? header : Buffer.concat([sequence, header]));
    const explicitNonce = this.#hasExplicitNonce ? [message.writeBytes("record.nonce", sequence)] : [];
    const ciphertext = message.writeBytes("record.ciphertext", cipher.update(plaintext), cipher.final());
    return plainRecord(
      message,
      outerType,
      Buffer.concat([...explicitNonce, ciphertext, message.writeBytes("record.tag", cipher.getAuthTag())]),
    );
  }

  open(record: Buffer): Content {
    const isTls13 = this.#suite.version === "1.3";
    const sequence = this.#nextSequence();
    const start = HEADER_LENGTH + (this.#hasExplicitNonce ? SEQUENCE_LENGTH : 0);
    const ciphertext = record.subarray(start, -TAG_LENGTH);
    const plaintext = orBlame("a record from the server does not decrypt", () => {
      const nonce = this.#nonceOf(this.#hasExplicitNonce ? record.subarray(HEADER_LENGTH, start) : sequence);
      const decipher = createDecipheriv(this.#suite.cipher, this.#key.key, nonce, { authTagLength: TAG_LENGTH });
      decipher.setAAD(
        isTls13
          ? record.subarray(0, HEADER_LENGTH)
          : Buffer.concat([sequence, record.subarray(0, 3), codes(ciphertext.length)]),
      );
      decipher.setAuthTag(record.subarray(-TAG_LENGTH));
      return Buffer.concat([decipher.update(ciphertext), decipher.final()]);
    });
    if (!isTls13) return { type: record[0], bytes: plaintext };
    const end = plaintext.findLastIndex((byte) => byte !== 0);
    if (end < 0) blame("a record from the server has no content type");
    return { type: plaintext[end], bytes: plaintext.subarray(0, end) };
  }

  get #hasExplicitNonce(): boolean {
    return this.#key.iv.length < NONCE_LENGTH;
  }

  #nextSequence(): Buffer {
    const sequence = Buffer.alloc(SEQUENCE_LENGTH);
    sequence.writeBigUInt64BE(this.#sequence++);
    return sequence;
  }

  /** A short IV is padded with zeros, so that the exclusive or appends to it. */
  #nonceOf(counter: Buffer): Uint8Array {
    const offset = NONCE_LENGTH - SEQUENCE_LENGTH;
    return Buffer.concat([this.#key.iv], NONCE_LENGTH).map((byte, i) => byte ^ (counter[i - offset] ?? 0));
  }
}
