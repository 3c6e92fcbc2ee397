import {
  FormatError,
  LegacyByteArrayModificationFactory,
  ModifiableLengthField,
  type ModifiableVariable,
  type VariableModification,
} from "@swage/modvar-core";
import { BUILT_IN_CLASSES, inNewestTerms, STRING, whyUnwritable } from "@swage/modvar-core/format";
import { checkDialect, KINDS, lowerFirst } from "./dialect.js";
import { fieldText, SCHEMA_TYPES } from "./text.js";

/** How to write. */
export interface WriteOptions {
  /** @defaultValue `"newest"` */
  readonly dialect?: "newest" | "v4" | undefined;
  /**
   * The element's name, for a field of a larger document.
   * @defaultValue The variable's type.
   */
  readonly name?: string | undefined;
  /**
   * Whether to write a whole file as Java formats it: with a declaration, and indented.
   * @defaultValue `false`
   */
  readonly formatted?: boolean | undefined;
}

interface Node {
  readonly name: string;
  readonly attributes?: string;
  readonly content: string | readonly Node[];
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const NAMESPACES = 'xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;" };
const INDENT = "    ";

/**
 * Writes a variable as the Java library does.
 * @throws FormatError if the dialect cannot say what the variable does.
 * @example
 * ```ts
 * import { ModifiableInteger } from "@swage/modvar-core";
 * import { toXml } from "@swage/modvar-xml";
 *
 * console.log(toXml(new ModifiableInteger(30), { name: "length" }));
 * // => <length><originalValue>30</originalValue></length>
 * ```
 */
export function toXml(
  variable: ModifiableVariable,
  { dialect = "newest", name, formatted = false }: WriteOptions = {},
): string {
  checkDialect(dialect, ["newest", "v4"]);
  if (name !== undefined && !/^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(name))
    throw new RangeError(`${JSON.stringify(name)} is not the name of an element`);
  const root = variableNode(variable, name, dialect === "v4");
  return formatted ? `${DECLARATION}\n${render(root, "")}\n` : render(root, undefined);
}

function variableNode(variable: ModifiableVariable, elementName: string | undefined, isV4: boolean): Node {
  // A length field is an integer too, and comes later.
  const [typeName, type] =
    [...BUILT_IN_CLASSES].findLast(
      ([, known]) => variable instanceof (known as unknown as typeof ModifiableVariable),
    ) ?? [];
  if (!typeName || !type) throw new FormatError({ path: "" }, `XML has no form for a ${variable?.constructor.name}`);
  const name = elementName ?? lowerFirst(typeName);
  const refuse = (reason: string): never => {
    throw new FormatError({ path: name }, reason);
  };
  const { modifications, assertEquals } = variable;
  const isLength = variable instanceof ModifiableLengthField;
  if (isV4 && isLength) refuse('the dialect "v4" has no length field');
  if (isV4 && modifications.length > 1) refuse('the dialect "v4" allows only one modification');
  const list = modifications.map(
    (given) =>
      modificationNode(given, isV4) ?? refuse(whyUnwritable(given, isV4 ? 'the dialect "v4"' : "the newest dialect")),
  );

  const content = isV4 || list.length === 0 ? list : [{ name: "modifications", content: list }];
  if (assertEquals !== undefined) {
    const { field } = type.valueType;
    const schemaType = field === STRING && !isV4 ? undefined : SCHEMA_TYPES.get(field);
    const text = fieldText(assertEquals, !isV4);
    if (/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text))
      refuse('in the dialect "v4", assertEquals cannot hold a character that XML forbids');
    content.push({
      name: "assertEquals",
      attributes: schemaType ? ` xsi:type="xs:${schemaType}" ${NAMESPACES}` : "",
      content: text,
    });
  }
  if (isLength) content.push(variableNode(variable.ref, "ref", isV4));
  else if (variable.originalValue !== undefined)
    content.push({ name: "originalValue", content: fieldText(variable.originalValue, true) });
  return { name, content };
}

function modificationNode(given: VariableModification, isV4: boolean): Node | undefined {
  const { kind, operands } = isV4 ? inV4Terms(given) : inNewestTerms(given);
  const name = isV4 ? kind.name : lowerFirst(kind.name);
  if (KINDS[isV4 ? "v4" : "newest"].get(name)?.identity !== kind.identity) return undefined;
  const content = Object.entries(operands).flatMap(([key, value]) => {
    const entries = !Array.isArray(value) ? [value] : isV4 ? [Uint8Array.from(value)] : value;
    return entries.map((entry): Node => ({ name: key, content: fieldText(entry, true) }));
  });
  return { name, content };
}

/** To put bytes in front is the same under the old rules and the new. */
function inV4Terms(modification: VariableModification): VariableModification {
  const { bytesToPrepend, bytesToInsert, startPosition = 0 } = modification.operands;
  const bytes = startPosition === 0 && (bytesToPrepend ?? bytesToInsert);
  return bytes instanceof Uint8Array ? LegacyByteArrayModificationFactory.insert(bytes, 0) : modification;
}

/** @param margin The indentation of the element, or `undefined` to keep all on one line. */
function render({ name, attributes = "", content }: Node, margin: string | undefined): string {
  if (typeof content === "string")
    return `<${name}${attributes}>${content.replace(/[&<>\r]/g, (mark) => ENTITIES[mark])}</${name}>`;
  if (content.length === 0) return `<${name}/>`;
  if (margin === undefined) return `<${name}>${content.map((child) => render(child, undefined)).join("")}</${name}>`;
  const inner = margin + INDENT;
  return `<${name}>${content.map((child) => `\n${inner}${render(child, inner)}`).join("")}\n${margin}</${name}>`;
}
