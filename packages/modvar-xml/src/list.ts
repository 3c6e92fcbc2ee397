import type { ModifiableVariable } from "@swage/modvar-core";
import { pathTo } from "@swage/modvar-core/format";
import type { Element } from "./element.js";
import { classOf, elementOf, type ReadOptions, readVariable } from "./read.js";
import { isModification } from "./read-modification.js";

const MEMBERS = ["modifications", "originalValue", "assertEquals", "createRandomModification"];

/** A variable of a larger document. */
export interface XmlVariable {
  /** From the element that was read, as in code: `records.Record[1].length`. Only repeated elements have an index. */
  readonly path: string;
  /** What `fromXml` takes as its `path`, such as `Send/records/Record[2]/length`. */
  readonly elementPath: string;
  /** There is none if nothing shows its type. It has no modification then, and `fromXml` reads it with a `type`. */
  readonly variable: ModifiableVariable | undefined;
}

/**
 * Lists all variables of a message or a workflow trace, in the order of the document.
 * @throws FormatError with the line and the path, if one of them is faulty.
 * @example
 * ```ts
 * import { variablesFromXml } from "@swage/modvar-xml";
 *
 * const message = `<Heartbeat>
 *   <payloadLength><IntegerAddModification><summand>2000</summand></IntegerAddModification></payloadLength>
 * </Heartbeat>`;
 * for (const { path, variable } of variablesFromXml(message)) console.log(path, variable?.modifications.join());
 * // => payloadLength add(2000)
 * ```
 */
export function variablesFromXml(source: string | Uint8Array, options: Omit<ReadOptions, "type"> = {}): XmlVariable[] {
  const found: XmlVariable[] = [];
  const visit = (element: Element, path: string, elementPath: string): void => {
    const { children } = element;
    if (isModification(element) || children.some((child) => MEMBERS.includes(child.name) || isModification(child))) {
      const variable = showsType(element)
        ? readVariable(element, classOf(element, undefined), options.dialect)
        : undefined;
      found.push({ path, elementPath, variable });
      return;
    }
    const totals = new Map<string, number>();
    for (const { name } of children) totals.set(name, 1 + (totals.get(name) ?? 0));
    const seen = new Map<string, number>();
    for (const child of children) {
      const { name } = child;
      const index = seen.get(name) ?? 0;
      seen.set(name, index + 1);
      if (totals.get(name) === 1) visit(child, pathTo(path, name), `${elementPath}/${name}`);
      else visit(child, pathTo(pathTo(path, name), index), `${elementPath}/${name}[${index + 1}]`);
    }
  };
  const start = elementOf(source, options);
  visit(start, "", options.path ?? start.name);
  return found;
}

/** Whatever may hold a modification counts, so that a faulty one is refused and not passed over. */
function showsType(element: Element): boolean {
  const isTelling = (child: Element): boolean =>
    child.name === "modifications"
      ? child.children.length > 0
      : child.name === "createRandomModification"
        ? /true|1/.test(child.value)
        : !MEMBERS.includes(child.name);
  return /^modifiable/.test(element.name) || isModification(element) || element.children.some(isTelling);
}
