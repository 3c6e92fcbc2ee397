import { declaredValue, findValue, type Parameters } from "../expressions/parameters.js";
import type { Span } from "../text/span.js";
import type { ActsParameter, GivenRow } from "./system.js";

/** Reads one row a line, with `*` for a free cell. A first line of names gives the columns, or else all are there in order. */
export function readTestSet(lines: readonly Span[], parameters: Parameters<ActsParameter>): GivenRow[] {
  const header = lines.length > 0 && isHeader(lines[0].split(","), parameters) ? lines[0] : undefined;
  const columns = header ? columnsOf(header, parameters) : parameters.list;
  return lines.slice(header ? 1 : 0).map((line) => {
    const spans = line.split(",");
    if (spans.length !== columns.length) {
      const reason = header ? `as in line ${header.line}` : "one for each parameter";
      throw line.error(`expected ${columns.length} cells, ${reason}, but found ${spans.length}`);
    }
    const cells = columns.flatMap((parameter, i) =>
      spans[i].text === "*" ? [] : { parameter, value: declaredValue(parameter, spans[i]) },
    );
    return { line, cells };
  });
}

/** The cells vote, so that a typing mistake is reported as one in a header or in a row, whichever was meant. */
function isHeader(cells: readonly Span[], parameters: Parameters): boolean {
  const names = cells.filter(({ text }) => parameters.find(text));
  const values = cells.filter(
    (cell, i) => cell.text === "*" || (i < parameters.list.length && findValue(parameters.list[i], cell) !== undefined),
  );
  return names.length >= values.length;
}

function columnsOf(header: Span, parameters: Parameters<ActsParameter>): ActsParameter[] {
  const columns = new Set<ActsParameter>();
  for (const name of header.split(",")) {
    const parameter = parameters.lookUp(name);
    if (columns.has(parameter)) throw name.error(`the column ${name.quoted} is there twice`);
    columns.add(parameter);
  }
  return [...columns];
}
