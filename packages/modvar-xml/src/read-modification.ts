import type { VariableModification } from "@swage/modvar-core";
import {
  BYTES,
  type FieldType,
  INT32,
  INT32_LIST,
  MAX_MODIFICATIONS,
  type ModificationKind,
  PAYLOAD_DEFAULTS,
  unknownName,
} from "@swage/modvar-core/format";
import { type Dialect, KINDS } from "./dialect.js";
import type { Element } from "./element.js";
import { readField } from "./text.js";

export function isModification({ name }: Element): boolean {
  return name.endsWith("Modification") && name !== "createRandomModification";
}

/**
 * A modification and, in the dialect v3, those that are nested in it.
 * @param typeName What they must modify, if that is known.
 */
export function readChain(first: Element, dialect: Dialect, typeName?: string): VariableModification[] {
  const chain: VariableModification[] = [];
  for (let element: Element | undefined = first; element; ) {
    if (chain.length === MAX_MODIFICATIONS)
      throw element.error(`a variable may have at most ${MAX_MODIFICATIONS} modifications`);
    const kind = kindOf(element, dialect, typeName ?? chain[0]?.kind.typeName);
    const members: Element[] = element.members;
    const followers = dialect === "v3" ? members.filter(isModification) : [];
    if (followers.length > 1) throw followers[1].error("a modification may have only one follower");
    chain.push(
      kind.create(
        operandsOf(
          element,
          members.filter((member) => !followers.includes(member)),
          kind,
          dialect,
        ),
      ),
    );
    element = followers[0];
  }
  return chain;
}

function kindOf(element: Element, dialect: Dialect, typeName: string | undefined): ModificationKind {
  const { name } = element;
  const kind = KINDS[dialect].get(name);
  if (kind && kind.typeName === (typeName ?? kind.typeName)) return kind;
  if (/InteractiveModification$/.test(name))
    throw element.error("an interactive modification is not supported; use a callback in code");
  if (!kind && dialect !== "newest" && KINDS.newest.has(name))
    throw element.error(`<${name}> belongs inside <modifications>`);
  const fitting = [...KINDS[dialect]]
    .filter(([, other]) => other.typeName === (typeName ?? other.typeName))
    .map(([known]) => known);
  throw element.error(unknownName(kind ? `modification for the type ${typeName}:` : "modification", name, fitting));
}

function operandsOf(
  owner: Element,
  members: readonly Element[],
  { fields, operation }: ModificationKind,
  dialect: Dialect,
): Record<string, unknown> {
  for (const member of members) {
    if (/^(Access)?ModificationFilter$/i.test(member.name))
      throw member.error("an access filter is not supported: a read never depends on earlier ones");
    if (!Object.hasOwn(fields, member.name))
      throw member.error(unknownName("element", member.name, Object.keys(fields)));
  }
  const operandOf = (key: string, type: FieldType): unknown => {
    const given = members.filter(({ name }) => name === key);
    if (type === INT32_LIST && dialect === "newest") return given.map((entry) => readField(entry, INT32, false));
    if (given.length > 1) throw given[1].error(`<${key}> is given twice`);
    if (given.length === 0 && operation === "Payload") return Reflect.get(PAYLOAD_DEFAULTS, key);
    if (given.length === 0) throw owner.error(`<${key}> is missing`);
    return type === INT32_LIST
      ? [...(readField(given[0], BYTES, false) as Uint8Array)]
      : readField(given[0], type, dialect !== "v3");
  };
  return Object.fromEntries(Object.entries(fields).map(([key, type]) => [key, operandOf(key, type)]));
}
