import { ByteArrayModificationFactory } from "../built-in/byte-array.js";
import { LEGACY_KINDS } from "../built-in/legacy-byte-array.js";
import { concatenate } from "../bytes/arrays.js";
import type { ModificationKind, VariableModification } from "../variable/modification.js";

/** A modification of the newest release that does the same to every value, where there is one; else the same. */
export function inNewestTerms(modification: VariableModification): VariableModification {
  if (!isLegacy(modification.kind)) return modification;
  const { bytesToInsert, prependPayload, payload, appendPayload, insert, insertPosition, startPosition } =
    modification.operands;
  const parts = [bytesToInsert, prependPayload, payload, appendPayload].filter(
    (part) => part !== undefined,
  ) as Uint8Array[];
  if (insert === false) return ByteArrayModificationFactory.explicitValue(concatenate(...parts));
  const isPrepending = parts.length > 0 && (insertPosition ?? startPosition) === 0;
  return isPrepending ? ByteArrayModificationFactory.insert(concatenate(...parts), 0) : modification;
}

/** Why a modification that is none of a format's own cannot be written in it. */
export function whyUnwritable({ kind }: VariableModification, format: string): string {
  if (kind.operation === "Callback") return "a callback cannot be written";
  const reason = `${format} has no ${kind.name}`;
  if (isLegacy(kind)) {
    const mend = twinIn("ByteArrayModificationFactory", kind);
    return `${reason} with the old rules for positions; only XML in the dialect "v4" has${mend}`;
  }
  return reason + twinIn("LegacyByteArrayModificationFactory", kind);
}

/** Names the function of the other factory for bytes that does nearly the same, if there is one. */
function twinIn(factory: string, { typeName, operation }: ModificationKind): string {
  const twin =
    { Delete: "delete", Xor: "xor", Payload: "insert" }[operation] ??
    (/^(Insert|Append|Prepend)/.test(operation) && "insert");
  return typeName === "ByteArray" && twin ? `; one from ${factory}.${twin} can be written` : "";
}

function isLegacy({ identity }: ModificationKind): boolean {
  return LEGACY_KINDS.some((kind) => kind.identity === identity);
}
