import type { ModifiableVariable } from "../variable/modifiable-variable.js";
import { unknownName } from "../variable/suggestion.js";
import { listVariables } from "./holder.js";

/** A variable of a stored document, as `listVariables` or `variablesFromXml` gives it. */
export interface StoredVariable {
  readonly path: string;
  readonly variable: ModifiableVariable | undefined;
}

/**
 * Adds the modifications of some variables to those at the same paths in a message. If one has no place, none is added.
 * @param message Any object that holds variables, or one that finds them with a method `variableAt(path)`.
 * @param renamed For a stored path, the message's, where they differ.
 * @throws RangeError or TypeError with the path, if the message has no such variable, or one of another type.
 * @example
 * ```ts
 * import { applyModifications, IntegerModificationFactory, listVariables, ModifiableInteger } from "@swage/modvar-core";
 *
 * const stored = { header: { length: new ModifiableInteger(undefined, IntegerModificationFactory.add(1)) } };
 * const message = { header: { length: new ModifiableInteger(16) } };
 * applyModifications(message, listVariables(stored));
 * console.log(message.header.length.value); // => 17
 * ```
 */
export function applyModifications(
  message: object,
  stored: Iterable<StoredVariable>,
  renamed: Readonly<Record<string, string>> = {},
): void {
  const variableAt = finderOf(message);
  const pairs = [...stored].flatMap(({ path, variable }) => {
    if (!variable?.modifications.length) return [];
    const own = unquoted(Object.hasOwn(renamed, path) ? renamed[path] : path);
    const target = variableAt(own);
    if (target.typeName !== variable.typeName)
      throw new TypeError(`${own} takes modifications of the type ${target.typeName}, and not ${variable.typeName}`);
    return [[target, variable.modifications] as const];
  });
  for (const [target, modifications] of pairs) target.modifications = [...target.modifications, ...modifications];
}

function finderOf(message: object): (path: string) => ModifiableVariable {
  if ("variableAt" in message && typeof message.variableAt === "function") return message.variableAt.bind(message);
  const held = new Map(listVariables(message).map(({ path, variable }) => [unquoted(path), variable]));
  return (path) => {
    const variable = held.get(path);
    if (variable) return variable;
    throw new RangeError(unknownName("variable", path, held.keys()));
  };
}

/** A document may have whole paths as its keys, so `["header.length"]` is `header.length`. */
function unquoted(path: string): string {
  return path.replace(/\["([^"\\]*)"\]/g, ".$1").replace(/^\./, "");
}
