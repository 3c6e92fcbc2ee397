import { type AnyRow, showCombination } from "@swage/combinatorial-model";
import { captionAt, showValue } from "@swage/combinatorial-model/messages";

/** A row that gets a test. */
export interface TitledRow {
  readonly row: AnyRow;
  readonly expectedError: string | undefined;
}

const STEP = /^\.(\p{ID_Continue}+)/u;

/** A title for each row. Where the name leaves two alike, all their values are added, and failing that a number. */
export function titlesOf(name: string, parameters: readonly string[], rows: readonly TitledRow[]): string[] {
  const suffixes = rows.map(({ expectedError }) => (expectedError === undefined ? "" : ` (rejects ${expectedError})`));
  const filled = rows.map(({ row }) => fill(name, parameters, row));
  const isShortAlike = areAlike(filled.map((title, i) => (title ?? name) + suffixes[i]));
  const titles = rows.map(({ row }, i) => {
    const short = filled[i];
    if (short === undefined) return `${name} with ${showCombination(row)}${suffixes[i]}`;
    return `${short}${isShortAlike[i] ? `, with ${showCombination(row)}` : ""}${suffixes[i]}`;
  });
  const isAlike = areAlike(titles);
  return titles.map((title, i) => (isAlike[i] ? `${title} (row ${i + 1})` : title));
}

function areAlike(titles: readonly string[]): boolean[] {
  const counts = new Map<string, number>();
  for (const title of titles) counts.set(title, (counts.get(title) ?? 0) + 1);
  return titles.map((title) => counts.get(title) !== 1);
}

/** The name with the values in place of `$os` and `$user.name`, if it has any such. */
function fill(name: string, parameters: readonly string[], row: AnyRow): string | undefined {
  const longestFirst = parameters.toSorted((a, b) => b.length - a.length);
  const [start, ...rest] = name.split("$");
  // A name must end where the word does, so that `$nope` is not `$n` and "ope".
  const named = rest.map((part) =>
    longestFirst.find(
      (parameter) => part.startsWith(parameter) && !/^\p{ID_Continue}/u.test(part.slice(parameter.length)),
    ),
  );
  if (named.every((parameter) => parameter === undefined)) return undefined;
  const parts = named.map((parameter, i) =>
    parameter === undefined ? `$${rest[i]}` : showPath(row, parameter, rest[i].slice(parameter.length)),
  );
  return start + parts.join("");
}

/** Follows the properties that `after` starts with, as far as they are there. The rest of it stays text. */
function showPath(row: AnyRow, parameter: string, after: string): string {
  if (!Object.hasOwn(row, parameter)) return `absent${after.replace(/^(\.\p{ID_Continue}+)+/u, "")}`;
  let [value, rest] = [row[parameter], after];
  for (let step = STEP.exec(rest); step && step[1] in Object(value); step = STEP.exec(rest))
    [value, rest] = [Object(value)[step[1]], rest.slice(step[0].length)];
  return ((rest === after && captionAt(row, parameter)?.text) || showValue(value)) + rest;
}
