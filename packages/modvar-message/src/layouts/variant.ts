import { unknownName } from "@swage/modvar-core/format";
import type { Codec } from "../codec/codec.js";
import { codecOf, type Layout, layoutOf, type ValueOf } from "../codec/layout.js";
import { checkNames, join, placeOf } from "../codec/paths.js";
import { ParseError } from "../codec/reader.js";
import { misfit } from "../codec/writer.js";
import { bytes } from "./bytes.js";
import type { IntegerLayout } from "./integers.js";
import { vector } from "./sequences.js";

/** The name, in paths, of a case that is not declared. */
const UNKNOWN = "unknown";

type Cases = Readonly<Record<string, readonly [tag: number, data: Layout]>>;
type CaseOf<Declared extends Cases> = {
  [Name in keyof Declared]: { type: Name; data: ValueOf<Declared[Name][1]> };
}[keyof Declared];
type UnknownCase = { type: number; data: Uint8Array };
type AnyCase = { type: string | number; data: unknown };

/** What stands around the data of each case. */
export interface VariantOptions<IsOpen extends boolean = boolean> {
  /**
   * A length between the tag and the data.
   * @defaultValue There is none.
   */
  readonly length?: IntegerLayout | undefined;
  /**
   * Whether a tag that is not declared is legal. Its `type` is then the number, and its `data` are bytes.
   * @defaultValue `false`
   */
  readonly isOpen?: IsOpen | undefined;
}

/**
 * A tag, and then the data of the case that it names. A case such as `ping` has the paths `ping`, `ping.type` and
 * `ping.data`. Where a list has it again, that one is `ping#2`.
 * @example
 * ```ts
 * import { bytes, uint, variant } from "@swage/modvar-message";
 *
 * const Packet = variant(uint(1), { ping: [1, uint(2)], text: [2, bytes()] }, { length: uint(1) });
 * console.log(Packet.parse(Uint8Array.of(1, 2, 0, 7))); // => { type: 'ping', data: 7 }
 * ```
 */
export function variant<const Declared extends Cases, const IsOpen extends boolean = false>(
  tag: IntegerLayout,
  cases: Declared,
  { length, isOpen }: VariantOptions<IsOpen> = {},
): Layout<CaseOf<Declared> | (true extends IsOpen ? UnknownCase : never)> {
  const tagCodec = codecOf(tag, "the tag of a variant");
  const namesByTag = namesOf(tag, cases);
  const framed = (name: string, data: Layout): [string, Codec<unknown>] => [
    name,
    codecOf(length ? vector(length, data) : data, `the case ${name}`),
  ];
  const codecs = new Map(Object.entries(cases).map(([name, [, data]]) => framed(name, data)));
  if (isOpen) codecs.set(...framed(UNKNOWN, bytes()));

  const layout = layoutOf<AnyCase>({
    isNamed: true,
    fields: (path) =>
      [...codecs].flatMap(([name, codec]) => {
        const own = join(path, name);
        return [
          { path: own, kind: "bytes" } as const,
          ...tagCodec.fields(`${own}.type`),
          ...codec.fields(`${own}.data`),
        ];
      }),
    read(reader, path): AnyCase {
      const code = tag.parse(reader.peek(path, tag.size));
      const name = namesByTag.get(code);
      const codec = codecs.get(name ?? UNKNOWN);
      if (!codec) throw new ParseError(path, reader.offset, `no case has the tag ${code}`);
      const step = reader.repeats.next(path, name ?? UNKNOWN);
      const own = join(path, step);
      return reader.child(step, own, () => {
        reader.child("type", `${own}.type`, () => tagCodec.read(reader, `${own}.type`), name !== undefined);
        return {
          type: name ?? code,
          data: reader.child("data", `${own}.data`, () => codec.read(reader, `${own}.data`)),
        };
      });
    },
    write(writer, path, value): Uint8Array {
      const { type, data } = Object(value) as AnyCase;
      if (typeof type === "string" && !Object.hasOwn(cases, type))
        throw new RangeError(`${placeOf(path)}: ${unknownName("case", type, Object.keys(cases))}`);
      const name = typeof type === "string" ? type : UNKNOWN;
      const codec = type === undefined ? undefined : codecs.get(name);
      if (!codec) throw misfit(path, "the name of a case as its type", type);
      const own = join(path, writer.repeats.next(path, name));
      const code = typeof type === "string" ? cases[type][0] : type;
      return writer.join(own, [tagCodec.write(writer, `${own}.type`, code), codec.write(writer, `${own}.data`, data)]);
    },
  });
  return layout as never;
}

function namesOf(tag: IntegerLayout, cases: Cases): Map<number, string> {
  checkNames(Object.keys(cases));
  if (Object.hasOwn(cases, UNKNOWN))
    throw new RangeError(`"${UNKNOWN}" is the name of the cases that are not declared`);
  const names = new Map<number, string>();
  for (const [name, [code]] of Object.entries(cases)) {
    if (!tag.holds(code)) throw new RangeError(`the tag of ${name}, ${code}, does not fit its integer`);
    if (names.has(code)) throw new RangeError(`${names.get(code)} and ${name} have the same tag, ${code}`);
    names.set(code, name);
  }
  return names;
}
