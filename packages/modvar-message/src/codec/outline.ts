import type { DecodedField } from "./reader.js";

/** A list of more values than this is cut. */
const MAX_LISTED = 30;

/** A tree as indented lines. What is computed is left out, and so is the name of a part that stands alone. */
export function outlineOf(fields: readonly DecodedField[]): string[] {
  return fields.flatMap((field) => {
    if (field.isComputed) return [];
    const { text, children } = contentOf(field);
    if (children.length === 0) return text ? `${field.name}: ${text}` : field.name;
    if (!children.every((child) => isItem(child) && contentOf(child).children.length === 0))
      return [field.name, ...outlineOf(children).map((line) => `  ${line}`)];
    const rest = children.length - MAX_LISTED;
    const texts = children.slice(0, MAX_LISTED).map((child) => contentOf(child).text);
    return `${field.name}: ${texts.join(", ")}${rest > 0 ? `, and ${rest} more` : ""}`;
  });
}

function contentOf({ text, children: all }: DecodedField): Pick<DecodedField, "text" | "children"> {
  const children = all.filter(({ isComputed }) => !isComputed);
  // The name of a case, which has a computed type, says what it is.
  const isLone =
    children.length === 1 && !children[0].children.some(({ name, isComputed }) => isComputed && name === "type");
  return isLone ? contentOf(children[0]) : { text, children };
}

function isItem({ name }: DecodedField): boolean {
  return name.startsWith("[");
}
