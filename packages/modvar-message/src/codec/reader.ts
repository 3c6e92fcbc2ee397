import { placeOf, Repeats } from "./paths.js";

/** Some bytes do not fit their layout. */
export class ParseError extends Error {
  override readonly name: string = "ParseError";
  /** The field that is at fault. */
  readonly path: string;
  /** Where the fault is, in bytes from the start of the message. */
  readonly offset: number;

  constructor(path: string, offset: number, reason: string) {
    super(`${placeOf(path)}, at byte ${offset}: ${reason}`);
    this.path = path;
    this.offset = offset;
  }
}

/** A node of the tree of a message. */
export interface DecodedField {
  /** The name of a member or a case, or an index such as `[0]`. */
  readonly name: string;
  readonly path: string;
  readonly offset: number;
  /** In bytes, with the length that goes before it. */
  readonly size: number;
  /** The value of an integer or of bytes, in words. */
  readonly text: string | undefined;
  /** Whether it follows from the rest, as a length does. */
  readonly isComputed: boolean;
  readonly children: readonly DecodedField[];
}

type Node = { -readonly [Key in keyof DecodedField]: DecodedField[Key] } & { children: Node[] };

/** A position in a message, which may not pass the end of the vector that it is in. */
export class Reader {
  readonly repeats: Repeats = new Repeats();
  /** There is one only if it is asked for. After a fault, it holds all that was read. */
  readonly tree: Node | undefined;
  readonly #bytes: Uint8Array;
  #offset = 0;
  #end: number;
  #node: Node | undefined;

  constructor(bytes: Uint8Array, buildsTree: boolean) {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError("a message must be a Uint8Array");
    this.#bytes = new Uint8Array(bytes);
    this.#end = bytes.length;
    this.tree = buildsTree ? { ...this.#nodeOf("", "", false), size: bytes.length } : undefined;
    this.#node = this.tree;
  }

  get offset(): number {
    return this.#offset;
  }

  get remaining(): number {
    return this.#end - this.#offset;
  }

  peek(path: string, size: number): Uint8Array {
    if (size > this.remaining)
      throw new ParseError(path, this.#offset, `it needs ${inBytes(size)}, but has only ${this.remaining}`);
    return this.#bytes.slice(this.#offset, this.#offset + size);
  }

  take(path: string, size: number): Uint8Array {
    const taken = this.peek(path, size);
    this.#offset += size;
    return taken;
  }

  /** Reads exactly the next `size` bytes, which must be there. */
  within<Value>(path: string, size: number, read: () => Value): Value {
    const outerEnd = this.#end;
    this.#end = this.#offset + size;
    const value = read();
    if (this.remaining > 0) throw new ParseError(path, this.#offset, `it has ${inBytes(this.remaining)} too many`);
    this.#end = outerEnd;
    return value;
  }

  /** Reads what is one node of the tree. */
  child<Value>(name: string, path: string, read: () => Value, isComputed = false): Value {
    const parent = this.#node;
    if (!parent) return read();
    const node = this.#nodeOf(name, path, isComputed);
    parent.children.push(node);
    this.#node = node;
    try {
      return read();
    } finally {
      node.size = this.#offset - node.offset;
      this.#node = parent;
    }
  }

  /** Gives the node in hand its text. */
  show(text: () => string): void {
    if (this.#node) this.#node.text = text();
  }

  #nodeOf(name: string, path: string, isComputed: boolean): Node {
    return { name, path, offset: this.#offset, size: 0, text: undefined, isComputed, children: [] };
  }
}

export function inBytes(count: number): string {
  return `${count} ${count === 1 ? "byte" : "bytes"}`;
}
