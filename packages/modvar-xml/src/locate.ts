import { unknownName } from "@swage/modvar-core/format";
import type { Element } from "./element.js";

/** The one element whose path ends in `path`. A step such as `Record[2]` picks among those of its name, from 1 on. */
export function locate(root: Element, path: string): Element {
  const all = [root];
  const siblingNumbers = new Map([[root, 1]]);
  for (const element of all) {
    const counts = new Map<string, number>();
    for (const child of element.children) {
      counts.set(child.name, 1 + (counts.get(child.name) ?? 0));
      siblingNumbers.set(child, counts.get(child.name) ?? 1);
      all.push(child);
    }
  }

  const steps = path
    .split("/")
    .filter(Boolean)
    .map((step) => /^(.*?)(?:\[(\d+)\])?$/s.exec(step) ?? []);
  const names = new Set(all.map(({ name }) => name));
  const stranger = steps.find(([, name]) => !names.has(name));
  if (stranger) throw root.error(unknownName("element", stranger[1], names));
  const matches = (element: Element | undefined, last: number): boolean => {
    if (last < 0) return true;
    const [, name, number] = steps[last];
    return (
      element?.name === name &&
      (!number || siblingNumbers.get(element) === Number(number)) &&
      matches(element.parent, last - 1)
    );
  };
  const [found, second] = all.filter((element) => matches(element, steps.length - 1));
  if (!found) throw root.error(`no element is at ${JSON.stringify(path)}`);
  if (second)
    throw second.error(
      `${JSON.stringify(path)} fits this element and an earlier one; make it longer, or number a step as in "name[2]"`,
    );
  return found;
}
