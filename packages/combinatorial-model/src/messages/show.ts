import { captionAt, keptTextOf } from "./captions.js";

const MAX_LENGTH = 100;
/** For the first line of an error, and for its whole message. */
const MAX_LINE_LENGTH = 300;
const MAX_MESSAGE_LENGTH = 2000;

/** Any value on one short line, for a message. It never throws. */
export function showValue(value: unknown): string {
  try {
    const text = keptTextOf(value) ?? spellOut(value).replace(/\s*\n\s*/g, " ");
    return cut(text, MAX_LENGTH);
  } catch {
    return "an object";
  }
}

function spellOut(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof Uint8Array) {
    return `<${Array.from(value.subarray(0, MAX_LENGTH), (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ")}>`;
  }
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (value instanceof Map || value instanceof Set) return `${value.constructor.name} ${spellOut([...value])}`;
  const hasOwnText = !Array.isArray(value) && value.toString && value.toString !== Object.prototype.toString;
  return hasOwnText
    ? String(value)
    : JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}n` : part));
}

/** What was thrown, by its first line. */
export function showThrown(thrown: unknown): string {
  if (!isError(thrown)) return showValue(thrown);
  return cut(`${thrown.name}: ${String(thrown.message).trimStart()}`.split("\n")[0], MAX_LINE_LENGTH);
}

/** Under Jest, an error from one of Node's own modules is of another realm, and so no instance of `Error`. */
function isError(thrown: unknown): thrown is Error {
  return thrown instanceof Error || Object.prototype.toString.call(thrown) === "[object Error]";
}

/** The message of an error, or its start if it is huge. */
export function cutMessage(message: string): string {
  const rest = message.length - MAX_MESSAGE_LENGTH;
  return rest > 0 ? `${message.slice(0, MAX_MESSAGE_LENGTH)}… (and ${counted(rest, "more character")})` : message;
}

function cut(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text;
}

/** `os = "windows" and items = 100`. Each row that a model gives has another text. */
export function showCombination(combination: object): string {
  return listed(Object.keys(combination).map((name) => clauseAt(combination, name)));
}

/** `os = "windows"`, for one field of a row or a combination. */
export function clauseAt(combination: object, name: string): string {
  return captionAt(combination, name)?.clause ?? `${name} = ${showValue(Reflect.get(combination, name))}`;
}

/** A warning of a row that the option `extend` has left out. */
export function describeIllegalRow({ index, reason }: { readonly index: number; readonly reason: string }): string {
  return `row ${index + 1} of the suite to extend is left out: ${reason}`;
}

/** `a, b and c` */
export function listed(parts: readonly string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
}

/** `1 row`, `2 rows` */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
