import type { AnyRow, Model } from "@swage/combinatorial-model";
import { didYouMean, showValue } from "@swage/combinatorial-model/messages";
import { JsonDocument } from "../json/document.js";
import { decode } from "../text/decode.js";
import { ModelFileError, raise, type Warn } from "../text/model-file-error.js";
import { SourceText } from "../text/source-text.js";
import { isXml, XmlElement } from "../xml/xml-element.js";
import { readStoredSuite } from "./acts-stored-suite.js";
import { MARKS, Speller, tidied } from "./spellings.js";
import { TABLE_READERS, type TableRow } from "./tables.js";

/** A title and comments may stand above the header, on fewer lines than this. */
const MAX_HEADER_LINE = 50;

/** How to read a suite. */
export interface SuiteReadOptions {
  /**
   * What messages call the file.
   * @defaultValue `"suite"`
   */
  readonly fileName?: string | undefined;
  /**
   * Hears of columns that are missing or ignored.
   * @defaultValue That is thrown like any other fault.
   */
  readonly onWarning?: Warn | undefined;
}

/** The rows of a file, for `checkSuite` or the option `extend`. */
export interface SuiteFile<Row = AnyRow> {
  /** A free cell is missing from its row. A cell that spells no value is there as its text, which makes the row illegal. */
  readonly rows: Partial<Row>[];
  /** The line of each row. */
  readonly lines: number[];
}

/**
 * Reads a suite as Swage, PICT or ACTS writes it, as a spreadsheet has saved it, or from a model that ACTS has saved as XML.
 * @example
 * ```ts
 * import { readSuite } from "@swage/combinatorial-formats";
 * import { defineModel } from "@swage/combinatorial-model";
 *
 * const model = defineModel({ parameters: { seats: [1, 50], trial: [false, true] } });
 * console.log(readSuite(model, "seats,trial\n50,TRUE\n").rows); // => [ { seats: 50, trial: true } ]
 * ```
 */
export function readSuite<Row>(
  model: Model<Row>,
  content: string | Uint8Array,
  { fileName = "suite", onWarning = raise }: SuiteReadOptions = {},
): SuiteFile<Row> {
  const { rows, lines } = readPlacedSuite(model as Model, fileName, decode(fileName, content, onWarning), onWarning);
  return { rows, lines } as SuiteFile<Row>;
}

/** A suite that knows which part of its text each row is. */
export interface PlacedSuite extends SuiteFile {
  /**
   * The offsets between which to cut a row out, with what parts it from its neighbour.
   * @param followsKept Whether some row before it stays.
   */
  readonly rangeOf: (index: number, followsKept: boolean) => readonly [start: number, end: number];
}

export function readPlacedSuite(model: Model, fileName: string, text: string, warn: Warn): PlacedSuite {
  const reader = new SuiteReader(model, fileName, warn);
  if (isXml(text) && /<System[\s/>]/.test(text)) return reader.fromActsXml(text);
  return /^\s*\[\s*[[{\]]/.test(text) ? reader.fromJson(text) : reader.fromTable(text);
}

class SuiteReader {
  readonly #model: Model;
  readonly #names: readonly string[];
  readonly #fileName: string;
  readonly #warn: Warn;
  readonly #spellers: ReadonlyMap<string, Speller>;
  readonly #byLooseName: ReadonlyMap<string, string>;

  constructor(model: Model, fileName: string, warn: Warn) {
    this.#model = model;
    this.#names = Object.keys(model.parameters);
    this.#fileName = fileName;
    this.#warn = warn;
    this.#spellers = new Map(this.#names.map((name) => [name, new Speller(model, name)]));
    this.#byLooseName = new Map(this.#names.map((name) => [tidied(name).toLowerCase(), name]));
  }

  fromTable(text: string): PlacedSuite {
    const readings = TABLE_READERS.map((read) => read(text)).flatMap((table) =>
      table
        .slice(0, MAX_HEADER_LINE)
        .map(({ cells }, at) => ({ table, at, fit: new Set(cells.flatMap((cell) => this.#nameOf(cell) ?? [])).size })),
    );
    // Among readings that fit the header alike, which they all do if it has one column, the cells decide.
    const most = Math.max(0, ...readings.map(({ fit }) => fit));
    if (most === 0)
      throw this.#error(undefined, `no line names the model's parameters, such as ${showValue(this.#names[0])}`);
    const tied = readings.filter(
      ({ fit }, i) =>
        fit === most && readings.findIndex((other) => other.table === readings[i].table && other.fit === most) === i,
    );
    const [{ table, at }] = tied
      .map((reading) => ({ ...reading, ...this.#misfitsIn(reading.table.slice(reading.at)) }))
      .sort((a, b) => a.misses - b.misses || a.guesses - b.guesses);

    const [header, ...records] = table.slice(at);
    const columns = this.#columnsOf(header.cells, header.line);
    // A blank record is a row only if its white space spells a value in each column.
    const spellsRow = (cells: readonly string[]): boolean =>
      cells.length === columns.length &&
      columns.every((name, i) => name === undefined || this.#cell(name, cells[i]).length > 0);
    const filled = records.filter(({ cells }) => cells.some((cell) => cell.trim() !== "") || spellsRow(cells));
    const rows = filled.map(({ line, cells, fault }) => {
      if (fault) throw this.#error(line, `this row cannot be read: ${fault}`);
      if (cells.slice(columns.length).some((cell) => cell.trim() !== ""))
        throw this.#error(
          line,
          `this row has ${cells.length} cells, but the header in line ${header.line} has ${columns.length}`,
        );
      return this.#rowOf(columns, cells);
    });
    const source = new SourceText(this.#fileName, text);
    const rangeOf = (index: number): [number, number] => {
      const { line, nextLine = line + 1 } = filled[index];
      return [source.startOfLine(line), source.startOfLine(nextLine)];
    };
    return { rows, lines: filled.map(({ line }) => line), rangeOf };
  }

  fromActsXml(text: string): PlacedSuite {
    const { names, line, records } = readStoredSuite(XmlElement.parse(this.#fileName, text));
    const columns = this.#columnsOf(names, line);
    const rangeOf = (index: number): [number, number] => {
      const [start, end] = records[index].range;
      return [text.lastIndexOf(">", start) + 1, end];
    };
    return {
      rows: records.map(({ cells }) => this.#rowOf(columns, cells)),
      lines: records.map(({ line }) => line),
      rangeOf,
    };
  }

  /** Our own form has an object for each row, and PICT's a list of keys and values. */
  fromJson(text: string): PlacedSuite {
    const document = new JsonDocument(this.#fileName, text);
    const items = (document.data as unknown[]).map((item, i): [string, unknown][] => {
      const entries = Array.isArray(item)
        ? item.map((pair): [string, unknown] => [pair?.key, pair?.value])
        : Object.entries(item ?? 0);
      if (typeof item === "object" && item !== null && entries.every(([key]) => typeof key === "string"))
        return entries;
      throw document.spanOf([i]).error("expected a row: an object with a value for each parameter");
    });
    const keys = [...new Set(items.flat().map(([key]) => key))];
    const columns = items.length > 0 ? this.#columnsOf(keys, 1, this.#model.conditionalNames) : [];
    const valuesOf = (name: string, given: unknown): unknown[] => {
      if (Array.isArray(given) && this.#model.subsetNames.includes(name)) {
        const speller = this.#spellers.get(name) as Speller;
        return [given.map((item) => [...speller.findOne(String(item)), item][0])];
      }
      return this.#model.parameters[name].includes(given) || typeof given === "object"
        ? [given]
        : this.#cell(name, String(given));
    };
    const rows = items.map((entries) =>
      Object.fromEntries(
        entries.flatMap(([key, given]) =>
          [columns[keys.indexOf(key)] ?? []]
            .flat()
            .flatMap((name) => valuesOf(name, given).map((value) => [name, value])),
        ),
      ),
    );
    const ranges = document.rangesOf([]);
    // A row goes with the comma before it, unless it has come to be the first.
    const rangeOf = (i: number, followsKept: boolean): [number, number] =>
      followsKept ? [ranges[i - 1][1], ranges[i][1]] : [ranges[i][0], ranges[i + 1]?.[0] ?? ranges[i][1]];
    return { rows, lines: rows.map((_, i) => document.spanOf([i]).line), rangeOf };
  }

  #rowOf(columns: readonly (string | undefined)[], cells: readonly string[]): AnyRow {
    return Object.fromEntries(
      columns.flatMap((name, i) =>
        name === undefined ? [] : this.#cell(name, cells[i] ?? "").map((value) => [name, value]),
      ),
    );
  }

  /** The value in a list, or an empty list for a free cell. An empty cell of a conditional parameter is free too. */
  #cell(name: string, text: string): unknown[] {
    const found = (this.#spellers.get(name) as Speller).find(text);
    return found.length > 0 || ["", "*"].includes(text.trim()) ? found : [text];
  }

  /** How many cells spell no value, and how many spell one only loosely. */
  #misfitsIn([header, ...records]: readonly TableRow[]): { misses: number; guesses: number } {
    const names = header.cells.map((cell) => this.#nameOf(cell));
    const spellers = names.map((name) => (name === undefined ? undefined : this.#spellers.get(name)));
    const counts = { misses: 0, guesses: 0 };
    for (const { cells } of records) {
      cells.forEach((cell, i) => {
        if (i >= spellers.length || spellers[i]?.find(cell).length === 0) counts.misses++;
        else if (spellers[i]?.isExact(cell) === false) counts.guesses++;
      });
    }
    return counts;
  }

  /** The parameter of each column. One that the model has lost is ignored, unless it looks like a typing mistake. */
  #columnsOf(titles: readonly string[], line: number, mayLack: readonly string[] = []): (string | undefined)[] {
    const columns = titles.map((title) => this.#nameOf(title));
    const lacking = this.#names.filter((name) => !columns.includes(name) && !mayLack.includes(name));
    titles.forEach((title, i) => {
      if (columns[i] !== undefined && columns.indexOf(columns[i]) < i)
        throw this.#error(line, `the column ${showValue(title)} is there twice`);
      if (columns[i] !== undefined || ["", ...Object.values(MARKS)].includes(tidied(title))) return;
      const mend = didYouMean(title, lacking);
      if (mend) throw this.#error(line, `unknown column ${showValue(title)}${mend}`);
      this.#warn(this.#error(line, `the column ${showValue(title)} is no parameter of the model, and is ignored`));
    });
    for (const name of lacking)
      this.#warn(this.#error(line, `there is no column for ${showValue(name)}, so it is free in every row`));
    return columns;
  }

  #nameOf(title: string): string | undefined {
    return this.#spellers.has(title) ? title : this.#byLooseName.get(tidied(title).toLowerCase());
  }

  #error(line: number | undefined, reason: string): ModelFileError {
    return new ModelFileError(this.#fileName, line === undefined ? undefined : { line, column: 1 }, reason);
  }
}
