import type { Reader } from "./reader.js";
import type { Writer } from "./writer.js";

/** Which method of `Message` gives a field's variable. A length is an integer that is computed. */
export type FieldKind = "integer" | "bigInteger" | "bytes" | "length";

/** A place that a test can alter. */
export interface Field {
  /** Such as `extensions.alpn.data.list[].length`, where `[]` stands for any index. The whole message is `""`. */
  readonly path: string;
  readonly kind: FieldKind;
}

/** The members of a struct that come before the one in hand. */
export type EarlierMembers = Readonly<Record<string, unknown>>;

/** What each kind of layout does for itself. `path` is where it stands in the message. */
export interface Codec<Value> {
  fields(path: string): Field[];
  read(reader: Reader, path: string, earlier?: EarlierMembers): Value;
  write(writer: Writer, path: string, value: Value, earlier?: EarlierMembers): Uint8Array;
  /** Whether its path ends in the name of its case, so that in a list it needs no index. */
  readonly isNamed?: boolean;
}
