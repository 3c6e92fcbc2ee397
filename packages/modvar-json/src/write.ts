import { FormatError, ModifiableLengthField, ModifiableVariable, type VariableModification } from "@swage/modvar-core";
import { type FieldType, inNewestTerms, pathTo, whyUnwritable } from "@swage/modvar-core/format";
import { MAX_DEPTH, MAX_VALUES } from "./parse.js";
import { isInstance, type RegistryOptions, type Tables, tablesOf } from "./registry.js";

/** How to write. */
export interface WriteOptions extends RegistryOptions {
  /**
   * The spaces for each level.
   * @defaultValue `0`, which is Java's form, all on one line.
   */
  readonly indent?: number | undefined;
}

/**
 * Writes a variable as the Java library does, or any data that has variables in it.
 * @throws FormatError with the path, for what JSON cannot hold.
 * @example
 * ```ts
 * import { ModifiableInteger } from "@swage/modvar-core";
 * import { toJson } from "@swage/modvar-json";
 *
 * console.log(toJson(new ModifiableInteger(30))); // => {"@type":"ModifiableInteger","originalValue":30}
 * ```
 */
export function toJson(document: unknown, options: WriteOptions = {}): string {
  const tables = tablesOf(options);
  const gap = " ".repeat(options.indent ?? 0);
  let values = 0;

  const write = (given: unknown, path: string, ancestors: readonly unknown[]): string => {
    if (++values > MAX_VALUES) throw new FormatError({ path: "" }, `a document may have at most ${MAX_VALUES} values`);
    const value = given instanceof ModifiableVariable ? dataOf(given, path, tables) : withToJsonApplied(given);
    if (typeof value === "string") return quote(value);
    if (value === null || typeof value === "boolean" || typeof value === "bigint" || Number.isFinite(value))
      return String(value);
    if (ancestors.includes(given)) throw new FormatError({ path }, "it contains itself");
    if (ancestors.length > MAX_DEPTH - 1)
      throw new FormatError({ path: "" }, `a document may be nested at most ${MAX_DEPTH} deep`);
    const isList = Array.isArray(value);
    if (!isList && Object.prototype.toString.call(value) !== "[object Object]") {
      throw new FormatError(
        { path },
        `JSON has no form for ${typeof value === "object" ? `a ${value.constructor.name}` : typeof value === "number" ? value : typeof value}`,
      );
    }
    const inner = [...ancestors, given];
    const members = isList
      ? Array.from(value, (item, index) => write(item, pathTo(path, index), inner))
      : Object.entries(value as object)
          .filter(([, member]) => member !== undefined)
          .map(([key, member]) => `${quote(key)}:${gap && " "}${write(member, pathTo(path, key), inner)}`);
    const [inside, outside] = [inner, ancestors].map(({ length }) =>
      gap && members.length > 0 ? `\n${gap.repeat(length)}` : "",
    );
    return `${isList ? "[" : "{"}${inside}${members.join(`,${inside}`)}${outside}${isList ? "]" : "}"}`;
  };
  return write(document, "", []);
}

function withToJsonApplied(value: unknown): unknown {
  const toJSON: unknown =
    typeof value === "object" && !ArrayBuffer.isView(value) && (value as { toJSON?: unknown } | null)?.toJSON;
  return typeof toJSON === "function" ? toJSON.call(value) : value;
}

/** Java writes the hex of a control character in upper case. A lone surrogate stays escaped, so that a file keeps it. */
function quote(text: string): string {
  return JSON.stringify(text).replace(/\\(?:u(....)|.)/g, (whole, hex?: string) =>
    hex ? `\\u${hex.toUpperCase()}` : whole,
  );
}

function dataOf(variable: ModifiableVariable, path: string, { classes, kinds, codecs }: Tables): object {
  // A length field is an integer too, and comes later.
  const [name, type] = [...classes].findLast(([, known]) => isInstance(variable, known)) ?? [];
  if (!type) throw new FormatError({ path }, `${variable.constructor.name} is not in the registry`);
  const encode = (field: FieldType, value: unknown): unknown =>
    value === undefined ? undefined : codecs.get(field)?.encode(value as never);
  const dataOfModification = (given: VariableModification, index: number): object => {
    const { kind: used, operands } = inNewestTerms(given);
    const kind = kinds.get(used.name);
    if (kind?.identity !== used.identity)
      throw new FormatError(
        { path: pathTo(pathTo(path, "modifications"), index) },
        whyUnwritable(given, "this registry"),
      );
    return {
      "@type": kind.name,
      ...Object.fromEntries(Object.entries(kind.fields).map(([key, field]) => [key, encode(field, operands[key])])),
    };
  };
  const { field } = type.valueType;
  return {
    "@type": name,
    modifications: variable.modifications.length > 0 ? variable.modifications.map(dataOfModification) : undefined,
    assertEquals: encode(field, variable.assertEquals),
    ...(variable instanceof ModifiableLengthField
      ? { ref: variable.ref }
      : { originalValue: encode(field, variable.originalValue) }),
  };
}
