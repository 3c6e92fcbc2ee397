// PICT's flags are like no other program's, so no library reads them.
import type { PictOptions } from "@swage/combinatorial-formats/pict";

export const USAGE = `Usage: swage pict model [options]

Each option starts with / or -.
  /o:N|max      the order of combinations (default: 2)
  /d:C          the separator of values: a character, space or tab (default: ,)
  /a:C          the separator of aliases (default: |)
  /n:C          the marker of negative values (default: ~)
  /e:file       rows to start from
  /r[:N]        another suite, from the seed N or from the clock
  /f:text|json  the format of the output (default: text)
  /c            names and values are case-sensitive
  /s            statistics instead of rows

Exit codes: 0 success, 2 generation failed, 3 bad option, 4 bad model, 5 bad constraints, 6 bad seeding file
`;

export interface PictFlags extends Omit<PictOptions, "readSeedingFile" | "onWarning"> {
  readonly seedingFile?: string;
  readonly isJson?: boolean;
  readonly showsStatistics?: boolean;
  readonly isApproximate?: boolean;
}

const SEPARATORS = new Map([
  ["space", " "],
  ["tab", "\t"],
]);

function character(value: string | undefined): string | undefined {
  return value !== undefined && [...value].length === 1 ? value : undefined;
}

/** The number that a text starts with, as C reads it, or 0. */
function leadingInteger(value: string): number {
  return Math.max(0, Math.trunc(Number.parseFloat(value)) || 0);
}

function bare(flags: PictFlags): (value: string | undefined) => PictFlags | false {
  return (value) => value === undefined && flags;
}

/** By letter: what the flag means with this value or without one, or a falsy value if that is wrong. */
const FLAGS: Readonly<Record<string, (value: string | undefined) => PictFlags | false | "" | undefined>> = {
  o: (value = "") =>
    value === "max"
      ? { order: value }
      : Number(value) >= 1 && Number.isFinite(Number(value)) && { order: Math.trunc(Number(value)) },
  d: (value = "") => (SEPARATORS.has(value) || character(value)) && { valueSeparator: SEPARATORS.get(value) ?? value },
  a: (value = "") => (SEPARATORS.has(value) || character(value)) && { aliasSeparator: SEPARATORS.get(value) ?? value },
  n: (value) => character(value) && { negativeMarker: value },
  e: (value) => value && { seedingFile: value },
  r: (value) => ({ seed: (value === undefined ? Date.now() : leadingInteger(value)) % 65_536 || 0 }),
  f: (value) => (value === "text" || value === "json") && { isJson: value === "json" },
  c: bare({ isCaseSensitive: true }),
  s: bare({ showsStatistics: true }),
  p: bare({ effort: "fast" }),
  x: () => ({ effort: "fast", isApproximate: true }),
  v: bare({}),
};

/** The flags, or what is wrong with them. */
export function readFlags(args: readonly string[]): PictFlags | string {
  const seen = new Set<string>();
  let flags: PictFlags = {};
  for (const arg of args) {
    const [, given = "", value] = /^[/-]([a-z])(?::(.+))?$/is.exec(arg) ?? [];
    const letter = given.toLowerCase();
    const meaning = FLAGS[letter]?.(value);
    if (!meaning) return `the option ${arg} is unknown or has a wrong value; swage pict /? lists the options`;
    if (seen.has(letter)) return `the option /${letter} is given twice`;
    seen.add(letter);
    flags = { ...flags, ...meaning };
  }
  return flags;
}
