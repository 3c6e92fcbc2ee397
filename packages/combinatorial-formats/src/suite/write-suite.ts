import type { AnyRow, Model, Suite } from "@swage/combinatorial-model";
import { loadPapa } from "#libraries";
import { notesOf } from "../text/notes.js";
import { Column, type SuiteFormat } from "./column.js";
import { MARKS } from "./spellings.js";

/** How to write a suite. */
export interface WriteOptions {
  /** @defaultValue `"tsv"` */
  readonly format?: SuiteFormat | undefined;
}

/** What a spreadsheet would take for a formula, and the apostrophe that prevents it. A number is none. */
export const FORMULA: RegExp = /^(?!-\d+(\.\d+)?(e[+-]?\d+)?$)(\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20]|['\t\r\n])/i;

type Table = readonly (readonly string[])[];

interface Entry {
  readonly row: AnyRow;
  readonly marks: AnyRow;
}

/** Each gives the lines of some rows, without a line break at the end. */
const WRITERS: Readonly<Record<Exclude<SuiteFormat, "json">, (table: Table) => string>> = {
  tsv: (table) => table.map((cells) => cells.join("\t")).join("\n"),
  csv: (table) =>
    loadPapa().unparse(
      table.map((cells) => cells.map((cell) => cell.replace(FORMULA, "'$&"))),
      { newline: "\n" },
    ),
  markdown(table) {
    const escaped = (cell: string): string => cell.replace(/[\\|`*_[\]<>&~$!]/g, "\\$&").replace(/\r\n?|\n/g, "<br>");
    return table.map((cells) => `| ${cells.map(escaped).join(" | ")} |`).join("\n");
  },
};

/** A part of the text has about this many cells. */
const CELLS_PER_PART = 50_000;

/**
 * Writes the positive rows, and then the negative ones. TSV holds values as they are, and does not mark negative rows.
 * The cell of a parameter that is absent is empty.
 * @throws ModelError if a name or a value would not be read back as itself.
 * @example
 * ```ts
 * import { writeSuite } from "@swage/combinatorial-formats";
 * import { defineModel, generate } from "@swage/combinatorial-model";
 *
 * const model = defineModel({ parameters: { city: ["Paris, Texas"], seats: [1] } });
 * console.log(writeSuite(model, generate(model), { format: "csv" }).trimEnd());
 * // => city,seats
 * // => "Paris, Texas",1
 * ```
 */
export function writeSuite<Row extends AnyRow>(
  model: Model<Row>,
  suite: Pick<Suite<Row>, "rows" | "negativeRows" | "extension">,
  options: WriteOptions = {},
): string {
  return [...writeSuiteInParts(model, suite, options)].join("");
}

/**
 * The text of `writeSuite`, a few rows at a time, for a suite that is too large to hold as one string.
 * @throws ModelError at once, if a name or a value would not be read back as itself.
 */
export function writeSuiteInParts<Row extends AnyRow>(
  model: Model<Row>,
  { rows, negativeRows, extension }: Pick<Suite<Row>, "rows" | "negativeRows" | "extension">,
  { format = "tsv" }: WriteOptions = {},
): Iterable<string> {
  if (format !== "json" && !Object.hasOwn(WRITERS, format))
    throw new RangeError(`the format must be tsv, csv, json or markdown, but is ${JSON.stringify(format)}`);
  const names = notesOf(model).columns;
  const columns = names.map((name) => new Column(model as Model, name, format));
  const entries = [...rows.map((row) => ({ row, expectedError: undefined })), ...negativeRows].map(
    ({ row, expectedError }): Entry => ({
      row,
      marks: { [MARKS.expectedError]: expectedError, [MARKS.isNew]: extension?.added.has(row) || undefined },
    }),
  );
  if (format === "json") return jsonParts(columns, entries);

  const markNames = [
    ...(negativeRows.length > 0 && format !== "tsv" ? [MARKS.expectedError] : []),
    ...(extension ? [MARKS.isNew] : []),
  ];
  const header = [...names, ...markNames];
  const cellsOf = ({ row, marks }: Entry): string[] =>
    columns.map((column) => column.cellIn(row)).concat(markNames.map((name) => String(marks[name] ?? "")));
  return tableParts(
    format === "markdown" ? [header, header.map(() => "---")] : [header],
    entries,
    cellsOf,
    WRITERS[format],
  );
}

function* jsonParts(columns: readonly Column[], entries: readonly Entry[]): Generator<string> {
  yield "[\n";
  for (const [index, { row, marks }] of entries.entries()) {
    const fields = {
      ...row,
      ...Object.fromEntries(columns.map((column) => [column.name, column.valueIn(row)])),
      ...marks,
    };
    // The list gives the order of the keys.
    const keys = [...columns.map(({ name }) => name), ...Object.keys(fields)];
    yield `${index > 0 ? ",\n" : ""}  ${JSON.stringify(fields, keys)}`;
  }
  yield "\n]\n";
}

function* tableParts(
  head: Table,
  entries: readonly Entry[],
  cellsOf: (entry: Entry) => string[],
  write: (table: Table) => string,
): Generator<string> {
  yield `${write(head)}\n`;
  const length = Math.ceil(CELLS_PER_PART / head[0].length);
  for (let start = 0; start < entries.length; start += length)
    yield `${write(entries.slice(start, start + length).map(cellsOf))}\n`;
}
