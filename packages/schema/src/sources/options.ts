import { ModelError } from "@swage/combinatorial-model";
import { didYouMean, showValue } from "@swage/combinatorial-model/messages";

/** How to model a schema. */
export interface SchemaOptions<Value = unknown> {
  /** The values to use at some paths, such as `shipping.zone` or `items[0].sku`, in place of those that are derived. */
  readonly values?: Readonly<Record<string, readonly unknown[]>> | undefined;
  /** True for the values that can be tested. Each is called like a model's predicate, and is never shown an invalid part. */
  readonly constraints?: readonly ((value: Value) => boolean)[] | undefined;
  /**
   * How often a recursive schema may occur inside itself.
   * @defaultValue `2`
   */
  readonly depth?: number | undefined;
  /**
   * Where the schema is in its document, such as `#/components/schemas/Order` in an OpenAPI document.
   * @defaultValue It is the whole document.
   */
  readonly pointer?: string | undefined;
  /**
   * Gives another document that a `$ref` names, or `undefined`. A relative name is one from the first document.
   * @defaultValue There is no other. None is ever fetched.
   */
  readonly readDocument?: ((name: string) => unknown) | undefined;
}

const MAX_DEPTH = 10;

const isFunction = (value: unknown): boolean => typeof value === "function";
const isFilledArray = (value: unknown): boolean => Array.isArray(value) && value.length > 0;

const REQUIREMENTS: Readonly<Record<keyof SchemaOptions, readonly [text: string, isMet: (value: unknown) => boolean]>> =
  {
    values: [
      "an object with a list of values for each path",
      (value) => Object(value) === value && Object.values(Object(value)).every(isFilledArray),
    ],
    constraints: ["an array of functions", (value) => Array.isArray(value) && value.every(isFunction)],
    depth: [
      `a whole number from 0 to ${MAX_DEPTH}`,
      (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= MAX_DEPTH,
    ],
    pointer: ['a text such as "#/components/schemas/Order"', (value) => typeof value === "string"],
    readDocument: ["a function", isFunction],
  };

export function checkOptions(options: object): void {
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(REQUIREMENTS, key))
      throw new ModelError(["options"], `unknown key ${showValue(key)}${didYouMean(key, Object.keys(REQUIREMENTS))}`);
    const [text, isMet] = REQUIREMENTS[key as keyof SchemaOptions];
    if (value !== undefined && !isMet(value))
      throw new ModelError(["options", key], `expected ${text}, but got ${showValue(value)}`);
  }
}
