import type { Span } from "../text/span.js";
import { declaredValue, lookUp, type Parameter, type Parameters, type Value } from "./parameters.js";

/** A row of the test set, without its free cells. */
export interface GivenRow {
  readonly line: Span;
  readonly cells: readonly { readonly parameter: Parameter; readonly value: Value }[];
}

/** Reads a line of parameter names, and then one row a line, with `*` for a free cell. */
export function readTestSet([header, ...lines]: readonly Span[], parameters: Parameters): GivenRow[] {
  const columns = new Set<Parameter>();
  for (const name of header?.split(",") ?? []) {
    const parameter = lookUp(parameters, name);
    if (columns.has(parameter)) throw name.error(`the column ${name.quoted} is there twice`);
    columns.add(parameter);
  }
  return lines.map((line) => {
    const spans = line.split(",");
    if (spans.length !== columns.size) {
      throw line.error(`expected ${columns.size} cells, as in line ${header.line}, but found ${spans.length}`);
    }
    const cells = [...columns].flatMap((parameter, i) =>
      spans[i].text === "*" ? [] : { parameter, value: declaredValue(parameter, spans[i]) },
    );
    return { line, cells };
  });
}
