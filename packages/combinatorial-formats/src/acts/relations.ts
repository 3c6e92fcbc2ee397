import type { AnyRow, StrengthGroup } from "@swage/combinatorial-model";
import { type Parameters, readInteger } from "../expressions/parameters.js";
import type { Span } from "../text/span.js";

/** Reads a line like `R1 : (pay, items, member, 3)`, whose last entry is the strength. */
export function readRelation(line: Span, parameters: Parameters): StrengthGroup<AnyRow> {
  const head = /^[^:(]*:\s*\(/.exec(line.text);
  if (!head || !line.text.endsWith(")")) {
    throw line.error(`expected a relation like "R1 : (a, b, c, 3)", but found ${line.quoted}`);
  }
  const entries = line.slice(head[0].length, -1).split(",");
  const last = entries[entries.length - 1];
  if (parameters.find(last.text)) throw last.error("a relation must end with its strength");
  return { parameters: entries.slice(0, -1).map((name) => parameters.lookUp(name).name), strength: readInteger(last) };
}
