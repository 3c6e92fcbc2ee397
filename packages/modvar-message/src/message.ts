import {
  ModifiableBigInteger,
  ModifiableByteArray,
  ModifiableInteger,
  type ModifiableVariable,
} from "@swage/modvar-core";
import { unknownName } from "@swage/modvar-core/format";
import type { FieldKind } from "./codec/codec.js";
import { codecOf, type Layout } from "./codec/layout.js";
import { join, placeOf, withoutNumbers } from "./codec/paths.js";
import { Writer } from "./codec/writer.js";

const CLASSES: Readonly<Record<FieldKind, new () => ModifiableVariable>> = {
  integer: ModifiableInteger,
  length: ModifiableInteger,
  bigInteger: ModifiableBigInteger,
  bytes: ModifiableByteArray,
};

/**
 * The variables of one message, by path. A test modifies them beforehand, and the protocol's code then writes a value
 * through them. Inner parts are modified first, so each length is that of what is really sent, unless it is modified too.
 * @example
 * ```ts
 * import { IntegerModificationFactory } from "@swage/modvar-core";
 * import { bytes, Message, struct, uint, vector } from "@swage/modvar-message";
 *
 * const ping = new Message(struct({ id: uint(2), payload: vector(uint(1), bytes()) }));
 * ping.length("payload").addModification(IntegerModificationFactory.add(100));
 * console.log(ping.write({ id: 7, payload: Uint8Array.of(255) })); // => Uint8Array(4) [ 0, 7, 101, 255 ]
 * ```
 */
export class Message<Value = unknown> {
  readonly layout: Layout<Value>;
  readonly #variables = new Map<string, ModifiableVariable>();
  #originals: ReadonlyMap<string, unknown> = new Map();

  constructor(layout: Layout<Value>) {
    codecOf(layout, "the layout of a message");
    this.layout = layout;
  }

  /** Those that have been asked for, by path. Their originals are those of the last writing. */
  get variables(): ReadonlyMap<string, ModifiableVariable> {
    return this.#variables;
  }

  /** An integer that fits 31 bits and a sign, or a length or count by its whole path. */
  integer(path: string): ModifiableInteger {
    return this.#variableOf(path, "integer") as ModifiableInteger;
  }

  /** A wider integer. */
  bigInteger(path: string): ModifiableBigInteger {
    return this.#variableOf(path, "bigInteger") as ModifiableBigInteger;
  }

  /** Bytes, or all that a struct, a list or a case is written as. Those of a vector are without its length. */
  bytes(path: string): ModifiableByteArray {
    return this.#variableOf(path, "bytes") as ModifiableByteArray;
  }

  /** The length of the vector at this path. */
  length(path: string): ModifiableInteger {
    return this.integer(join(path, "length"));
  }

  /**
   * The variable of any field, whatever its kind.
   * @throws RangeError with the nearest path, if the layout has no such field.
   */
  variableAt(path: string): ModifiableVariable {
    let variable = this.#variables.get(path);
    if (variable) return variable;
    variable = new CLASSES[this.#kindAt(path)]();
    variable.originalValue = this.#originals.get(path);
    this.#variables.set(path, variable);
    return variable;
  }

  /**
   * A modified integer that no longer fits gives its low bytes.
   * @throws RangeError if the value does not fit the layout, or lacks a part that is modified.
   */
  write(value: Value): Uint8Array {
    for (const variable of this.#variables.values()) variable.originalValue = undefined;
    const writer = new Writer(this.#variables);
    const bytes = this.layout.codec.write(writer, "", value);
    this.#originals = writer.originals;
    for (const [path, { modifications }] of this.#variables) {
      if (modifications.length > 0 && !writer.originals.has(path))
        throw new RangeError(`${path} is modified, but the value that is written has no such part`);
    }
    return bytes;
  }

  #variableOf(path: string, wanted: FieldKind): ModifiableVariable {
    const kind = this.#kindAt(path);
    if (CLASSES[kind] === CLASSES[wanted]) return this.variableAt(path);
    throw new TypeError(`for ${placeOf(path)}, call ${kind === "length" ? "integer" : kind}, and not ${wanted}`);
  }

  #kindAt(path: string): FieldKind {
    const { fields } = this.layout;
    const listed = withoutNumbers(path);
    const field = fields.find((known) => known.path === listed);
    if (field) return field.kind;
    throw new RangeError(
      unknownName(
        "field",
        path,
        fields.map((known) => known.path.replaceAll("[]", "[0]")),
      ),
    );
  }
}
