import { DataConverter } from "@swage/modvar-core";
import {
  BIG_INTEGER,
  BOOLEAN,
  BYTES,
  type FieldType,
  INT8,
  INT32,
  INT32_LIST,
  INT64,
  STRING,
  showValue,
} from "@swage/modvar-core/format";
import { z } from "zod/v3";
import { toJSONSchema } from "zod/v4";
import { zodToJsonSchema } from "zod-to-json-schema";

/** A Zod 3 or Zod 4 schema, by the little that they have in common. */
export interface FieldSchema<Value = unknown> {
  safeParse(
    value: unknown,
  ):
    | { readonly success: true; readonly data: Value }
    | { readonly success: false; readonly error: { readonly issues: readonly { readonly message: string }[] } };
}

/** The JSON form of one type of field. */
export interface Codec {
  /** @throws Error with the reason, if `data` is not of this form. */
  readonly decode: (data: unknown) => unknown;
  readonly encode: (value: never) => unknown;
  /** @param pointer Where it will stand in its document. */
  readonly jsonSchema: (pointer: string) => object;
}

const HEX = /^\s*(?:(?:(?<!\S)0[xX](?=\S))?[0-9a-fA-F]\s*(?:(?<!\S)0[xX](?=\S))?[0-9a-fA-F]\s*)*$/;

/** What a schema takes, as the reader does: a key with a default may be missing, and only a strict object refuses others. */
function jsonSchemaOf(schema: FieldSchema, $refStrategy: "root" | "none" = "none"): object {
  // Given a Zod 4 schema, zod-to-json-schema would return an empty one without a word.
  const { $schema, ...rest } =
    "_zod" in schema
      ? toJSONSchema(schema as never, { target: "draft-7", io: "input" })
      : zodToJsonSchema(schema as never, { $refStrategy, pipeStrategy: "input", removeAdditionalStrategy: "strict" });
  return rest;
}

/** A schema for another place than the root. A recursive one refers to its own parts. */
function movedTo(pointer: string, jsonSchema: object): object {
  const moved = (key: string, value: unknown): unknown =>
    key === "$ref" && typeof value === "string" && value.startsWith("#") ? pointer + value.slice(1) : value;
  return JSON.parse(JSON.stringify(jsonSchema, moved));
}

function builtIn(form: z.ZodTypeAny, decode: Codec["decode"], encode: Codec["encode"] = (value) => value): Codec {
  return { decode, encode, jsonSchema: () => jsonSchemaOf(form) };
}

/** A pattern for the numerals from 0 to `most`. */
function numeralsUpTo(most: bigint): string {
  const digits = [...String(most)];
  const below = digits.flatMap((digit, i) =>
    digit === "0" ? [] : `${digits.slice(0, i).join("")}[0-${Number(digit) - 1}]\\d{${digits.length - 1 - i}}`,
  );
  return `0*(?:${[`\\d{1,${digits.length - 1}}`, ...below, String(most)].join("|")})`;
}

/** As in Java, an integer may stand in quotes. */
function integer(
  convert: (value: bigint) => unknown,
  range?: readonly [bigint, bigint],
): Codec & { form: z.ZodTypeAny } {
  const [least, most] = range ?? [];
  const bare = range ? z.number().int().min(Number(least)).max(Number(most)) : z.number().int();
  const quoted = z
    .string()
    .regex(range ? new RegExp(`^(?:-${numeralsUpTo(-range[0])}|${numeralsUpTo(range[1])})$`) : /^-?\d+$/);
  const form = z.union([bare, quoted]);
  const decode = (data: unknown): unknown => {
    const isExact = typeof data === "bigint" || Number.isSafeInteger(data) || quoted.safeParse(data).success;
    const value = isExact ? BigInt(data as string) : undefined;
    if (value !== undefined && value >= (least ?? value) && value <= (most ?? value)) return convert(value);
    throw new RangeError(
      `expected an integer${range ? ` from ${least} to ${most}` : " with all its digits"}, but got ${showValue(data).replace(/n$/, "")}`,
    );
  };
  return { ...builtIn(form, decode), form };
}

function expecting<Data>(form: z.ZodType<Data>, what: string, data: unknown): Data {
  const result = form.safeParse(data);
  if (result.success) return result.data;
  throw new TypeError(`expected ${what}, but got ${showValue(data)}`);
}

const int32 = integer(Number, [-(2n ** 31n), 2n ** 31n - 1n]);

export const BUILT_IN_CODECS: ReadonlyMap<FieldType, Codec> = new Map<FieldType, Codec>([
  [INT8, integer((value) => Number(BigInt.asIntN(8, value)), [-128n, 255n])],
  [INT32, int32],
  [INT64, integer(BigInt, [-(2n ** 63n), 2n ** 63n - 1n])],
  [BIG_INTEGER, integer(BigInt)],
  [BOOLEAN, builtIn(z.boolean(), (data) => expecting(z.boolean(), "true or false", data))],
  [STRING, builtIn(z.string(), (data) => expecting(z.string(), "a string", data))],
  [
    BYTES,
    builtIn(
      z.string().regex(HEX),
      (data) => DataConverter.hexStringToByteArray(expecting(z.string(), "a string of hex", data)),
      DataConverter.bytesToRawHexString,
    ),
  ],
  [
    INT32_LIST,
    builtIn(z.array(int32.form), (data) =>
      expecting(z.array(z.unknown()), "an array of integers", data).map(int32.decode),
    ),
  ],
]);

/** A user's schema as a type of field. It describes plain JSON data, which is then the value as it is. */
export function customField<Value>(schema: FieldSchema<Value>): { type: FieldType<Value>; codec: Codec } {
  if (typeof schema?.safeParse !== "function")
    throw new TypeError(`expected a Zod schema, but got ${showValue(schema)}`);
  const jsonSchema = jsonSchemaOf(schema, "root");
  const decode = (data: unknown): unknown => {
    const result = schema.safeParse(data);
    if (result.success) return data;
    throw new RangeError(result.error.issues.map(({ message }) => message).join("; "));
  };
  const type: FieldType<Value> = {
    description: `valid under ${JSON.stringify(jsonSchema)}`,
    includes: (value): value is Value => value !== undefined && value !== null && schema.safeParse(value).success,
    copy: (value) => (typeof value === "object" ? structuredClone(value) : value),
  };
  return { type, codec: { decode, encode: (value) => value, jsonSchema: (pointer) => movedTo(pointer, jsonSchema) } };
}
