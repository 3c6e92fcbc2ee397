import { AssertionError } from "node:assert";

/** The server has done something wrong. Like a failed assertion, it fails the case and is no error of the suite. */
export function blame(message: string): never {
  throw new AssertionError({ message, stackStartFn: blame });
}

/** Reads what a server has sent. Whatever does not fit is blamed on the server. */
export class Reader {
  readonly #what: string;
  #rest: Buffer;

  constructor(what: string, bytes: Uint8Array) {
    this.#what = what;
    this.#rest = Buffer.from(bytes);
  }

  get isDone(): boolean {
    return this.#rest.length === 0;
  }

  bytes(length: number): Buffer {
    if (length > this.#rest.length) blame(`the server's ${this.#what} is cut short`);
    const bytes = this.#rest.subarray(0, length);
    this.#rest = this.#rest.subarray(length);
    return bytes;
  }

  integer(size: number): number {
    return this.bytes(size).readUIntBE(0, size);
  }

  vector(lengthSize: number): Buffer {
    return this.bytes(this.integer(lengthSize));
  }

  list(lengthSize: number): Reader {
    return new Reader(this.#what, this.vector(lengthSize));
  }

  /** A block of extensions, by type. */
  extensions(): Map<number, Buffer> {
    const extensions = new Map<number, Buffer>();
    for (const list = this.list(2); !list.isDone; ) {
      const type = list.integer(2);
      if (extensions.has(type)) blame(`the server's ${this.#what} has extension ${type} twice`);
      extensions.set(type, list.vector(2));
    }
    return extensions;
  }

  end(): void {
    if (!this.isDone) blame(`the server's ${this.#what} has ${this.#rest.length} bytes too many`);
  }
}
