import {
  ModifiableByteArray,
  ModifiableLengthField,
  type ModifiableVariable,
  type VariableClass,
  type VariableModification,
} from "@swage/modvar-core";
import { BOOLEAN, BUILT_IN_CLASSES, MAX_MODIFICATIONS, STRING, unknownName } from "@swage/modvar-core/format";
import { checkDialect, type Dialect, KINDS, lowerFirst } from "./dialect.js";
import { Element } from "./element.js";
import { locate } from "./locate.js";
import { isModification, readChain } from "./read-modification.js";
import { readField, SCHEMA_TYPES } from "./text.js";

/** How to read. */
export interface ReadOptions<Variable extends ModifiableVariable = ModifiableVariable> {
  /**
   * The element to read in a larger document, by the end of its path, such as `"Record[2]/length"`.
   * @defaultValue The root.
   */
  readonly path?: string | undefined;
  /** The class that the variable must be of. A field that has no modification does not show its own. */
  readonly type?: VariableClass<Variable> | undefined;
  /** @defaultValue The one that the modifications show, or else the newest. */
  readonly dialect?: Dialect | undefined;
}

const CLASSES = new Map(Array.from(BUILT_IN_CLASSES, ([name, type]) => [lowerFirst(name), type]));

/**
 * Reads one variable in any of the three dialects, from text or from the bytes of a file.
 * @throws FormatError with the line and the path, if the element is not exactly that.
 * @example
 * ```ts
 * import { fromXml } from "@swage/modvar-xml";
 *
 * const trace = `<Heartbeat>
 *   <payloadLength><IntegerAddModification><summand>2000</summand></IntegerAddModification></payloadLength>
 * </Heartbeat>`;
 * const length = fromXml(trace, { path: "payloadLength" });
 * length.originalValue = 16;
 * console.log(length.value); // => 2016
 * ```
 */
export function fromXml<Variable extends ModifiableVariable = ModifiableVariable>(
  source: string | Uint8Array,
  options: ReadOptions<Variable> = {},
): Variable {
  const element = elementOf(source, options);
  const type = classOf(element, options.type);
  if (options.type && type !== options.type && !Object.prototype.isPrototypeOf.call(options.type, type)) {
    throw element.error(`expected a ${options.type.name}, but found a ${type.name}`);
  }
  return readVariable(element, type, options.dialect) as Variable;
}

/**
 * Reads an element that is a modification. The result has one entry, or more for a chain in the dialect v3.
 * A lone element that both v3 and the newest dialect have is read as the newest, unless `dialect` says otherwise.
 */
export function modificationsFromXml(
  source: string | Uint8Array,
  options: Omit<ReadOptions, "type"> = {},
): VariableModification[] {
  const element = elementOf(source, options);
  const isOld =
    element.children.some(isModification) ||
    isOldShuffle(element) ||
    (KINDS.v3.has(element.name) && !KINDS.newest.has(element.name));
  const shown =
    element.parent?.name === "modifications"
      ? "newest"
      : isOld || element.parent || isV4(element)
        ? oldDialectOf(element)
        : "newest";
  return readChain(element, options.dialect ?? shown);
}

export function elementOf(source: string | Uint8Array, { path, dialect }: Omit<ReadOptions, "type">): Element {
  checkDialect(dialect, ["v3", "v4", "newest"]);
  const root = Element.parse(source);
  return path === undefined ? root : locate(root, path);
}

/** The newest dialect has an element for each position, and a single position swaps nothing. So that one is hex. */
function isOldShuffle({ name, children }: Element): boolean {
  return /ShuffleModification$/.test(name) && children.length === 1 && !/^\s*-?\d{1,3}\s*$/.test(children[0].value);
}

function isV4({ name }: Element): boolean {
  return name !== lowerFirst(name);
}

function oldDialectOf(modification: Element): Dialect {
  return isV4(modification) ? "v4" : "v3";
}

/** A field states no type, but its modifications do. */
export function classOf(element: Element, expected: VariableClass | undefined): VariableClass {
  const named = CLASSES.get(element.name);
  if (named) return named;
  if (/^modifiable/i.test(element.name) && !expected)
    throw element.error(unknownName("variable", element.name, CLASSES.keys()));
  if (isModification(element))
    throw element.error("this is a modification, and no variable; modificationsFromXml reads it");
  const { children } = element;
  if (children.some(({ name }) => name === "ref")) return ModifiableLengthField;
  const [first] = children
    .flatMap((child) => (child.name === "modifications" ? child.children : child))
    .filter(isModification);
  const prefixed = [...CLASSES.values()].filter(({ valueType }) =>
    first?.name.toLowerCase().startsWith(valueType.name.toLowerCase()),
  );
  // "byteArrayXor…" starts like a byte's modification too.
  const shown = prefixed.sort((a, b) => b.valueType.name.length - a.valueType.name.length)[0];
  const type = expected ?? shown;
  if (!type)
    throw element.error(
      'nothing shows which type of variable this is; give the option "type", and "path" for a field of a larger document',
    );
  if (![...CLASSES.values()].includes(type)) throw element.error(`XML has no form for a ${type.name}`);
  return type;
}

export function readVariable(element: Element, type: VariableClass, given: Dialect | undefined): ModifiableVariable {
  const isLength = type === ModifiableLengthField;
  const keys = ["modifications", "assertEquals", isLength ? "ref" : "originalValue", "createRandomModification"];
  const members = new Map<string, Element>();
  for (const member of element.members) {
    const key = isModification(member) ? "modifications" : member.name;
    const known = [...keys, ...KINDS.v3.keys(), ...KINDS.v4.keys()];
    if (!keys.includes(key)) throw member.error(unknownName("element", key, known));
    if (members.has(key))
      throw member.error(
        key === "modifications"
          ? "several modifications must be inside one <modifications>"
          : `<${key}> is given twice`,
      );
    members.set(key, member);
  }
  const { modifications, assertEquals, originalValue, ref, createRandomModification } = Object.fromEntries(
    members,
  ) as Record<string, Element | undefined>;
  if (createRandomModification && readField(createRandomModification, BOOLEAN, false)) {
    throw createRandomModification.error(
      "a modification that is drawn on reading is not supported; use randomModification in code",
    );
  }
  if (isLength && !ref) throw element.error("<ref> is missing");

  const shown = modifications && (isModification(modifications) ? oldDialectOf(modifications) : "newest");
  if (modifications && given && given !== shown)
    throw modifications.error(`this is the dialect "${shown}", and not "${given}"`);
  const dialect = shown ?? given ?? "newest";
  const { name, field } = type.valueType;
  const variable = new (type as unknown as new (ref?: unknown) => ModifiableVariable)(
    ref && readVariable(ref, ModifiableByteArray, given),
  );
  if (originalValue) variable.originalValue = readField(originalValue, field, dialect !== "v3");
  if (assertEquals) {
    const stated = Object.entries(assertEquals.attributes).find(([key]) => key.endsWith(":type"))?.[1];
    if (stated !== undefined && stated.replace(/^.*:/, "") !== SCHEMA_TYPES.get(field))
      throw assertEquals.error(`${stated} is not the type of a ${type.name}`);
    variable.assertEquals = readField(
      assertEquals,
      field,
      field === STRING && dialect === "newest" && stated === undefined,
    );
  }
  if (!modifications) return variable;
  const list = dialect === "newest" ? modifications.members : [modifications];
  if (list.length > MAX_MODIFICATIONS)
    throw modifications.error(`a variable may have at most ${MAX_MODIFICATIONS} modifications`);
  variable.modifications = list.flatMap((member) => readChain(member, dialect, name));
  return variable;
}
