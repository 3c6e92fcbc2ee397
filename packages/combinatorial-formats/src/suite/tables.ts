import { loadPapa } from "#libraries";
import { lastAtMost } from "../text/span.js";
import { FORMULA } from "./write-suite.js";

/** A record of a table, and the line that it starts on. */
export interface TableRow {
  readonly line: number;
  /** Where the next record starts, if not on the next line. */
  readonly nextLine?: number;
  readonly cells: readonly string[];
  /** Why it cannot be trusted. */
  readonly fault?: string | undefined;
}

/** Each way to read a text as a table. The one whose header fits the model is right. */
export const TABLE_READERS: readonly ((text: string) => TableRow[])[] = [
  (text) => linesOf(text).map((line, i) => ({ line: i + 1, cells: line.split("\t") })),
  ...[",", ";", "\t"].map((delimiter) => (text: string) => delimited(text, delimiter)),
  markdown,
];

function linesOf(text: string): string[] {
  return text.replace(/(\r\n?|\n)$/, "").split(/\r\n?|\n/);
}

function delimited(given: string, delimiter: string): TableRow[] {
  // Records may end in any kind of line break. One inside quotes belongs to the value, and stays as it is.
  const quotedOrBreak = new RegExp(`((?<=^|[${delimiter}\\r\\n])"[^"]*(?:""[^"]*)*")|\\r\\n?`, "g");
  const text = given.replace(quotedOrBreak, (_, quoted?: string) => quoted ?? "\n").replace(/\n$/, "");
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), ({ 0: { length }, index }) => index + length)];
  const unguarded = (cell: string): string =>
    cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
  const rows: TableRow[] = [];
  let start = 0;
  loadPapa().parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      rows.push({
        line: lastAtMost(starts, start) + 1,
        nextLine: lastAtMost(starts, Math.max(start, meta.cursor - 1)) + 2,
        cells: data.map(unguarded),
        fault: errors.length > 0 ? "its quotes do not pair up" : undefined,
      });
      start = meta.cursor;
    },
  });
  return rows;
}

function markdown(text: string): TableRow[] {
  const lines = linesOf(text).map((line) => line.trim());
  return lines.flatMap((line, i) => {
    const isRule =
      /^[|: -]+$/.test(line) && line.includes("-") && !lines[i - 2]?.startsWith("|") && lines[i - 1]?.startsWith("|");
    if (!line.startsWith("|") || isRule) return [];
    const cells = [""];
    for (const [token] of line.slice(1).matchAll(/\\[^\w\s]|\\_|<br>|./gs)) {
      if (token === "|") cells.push("");
      else cells[cells.length - 1] += token === "<br>" ? "\n" : token.slice(-1);
    }
    return [
      {
        line: i + 1,
        cells: (cells.at(-1) === "" ? cells.slice(0, -1) : cells).map((cell) => cell.replace(/^ | $/g, "")),
      },
    ];
  });
}
