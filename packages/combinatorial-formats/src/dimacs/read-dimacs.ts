import type { AnyRow, Model, Rule } from "@swage/combinatorial-model";
import type { Warn } from "../text/model-file-error.js";
import { SourceMap } from "../text/source-map.js";
import { Span } from "../text/span.js";
import { type AskedStrength, strengthFor } from "../text/strength.js";

/** A file of a few bytes could otherwise ask for any number. */
const MAX_VARIABLES = 100_000;

const COMMENT = /^c/;
const HEADER = /^p\s+cnf\b/;
/** `c 12 NAME`, where `c 12$ NAME` also makes the variable auxiliary. */
const NAMING = /^c\s+(\d+)(\$?)\s+(\S+)/;
/** What comes before a list of the variables that count. */
const SHOWING = /^c\s+(?:p\s+show|ind)(?=\s+\d|$)/;

/** Whether the first line that is no comment is `p cnf` and a number. No PICT model has such a line. */
export function isDimacs(text: string): boolean {
  return /^\s*p\s+cnf(?:\s+-?\d[^:,]*)?$/.test(/^[ \t]*[^c\s].*/m.exec(text)?.[0] ?? "");
}

/** Reads DIMACS CNF. Each variable is a boolean parameter, which is called x1, x2 and so on unless a comment names it. */
export function readDimacs(fileName: string, text: string, strength: AskedStrength, warn: Warn): Model {
  const lines = Span.linesOf(fileName, text);
  const comments = lines.filter((line) => COMMENT.test(line.text));
  const [header, ...body] = lines.filter((line) => !COMMENT.test(line.text));
  const count = variableCountOf(header);
  const names = namesOf(comments, count, warn);
  const sources = new SourceMap(fileName);
  return sources.define(
    names.map((name) => [name, [false, true]]),
    {
      auxiliary: auxiliaryOf(comments, count).map((variable) => names[variable - 1]),
      constraints: sources.nameRules(clausesOf(body, names)),
      strength: strengthFor(strength, count),
    },
  );
}

/** The number of clauses is not checked, since tools are known to write it wrong. */
function variableCountOf(header: Span): number {
  const [, , variables, clauses, extra] = wordsOf(header);
  if (!clauses || extra || !HEADER.test(header.text) || !/^\d+$/.test(clauses.text))
    throw header.error(`expected "p cnf VARIABLES CLAUSES", but found ${header.quoted}`);
  const count = /^\d+$/.test(variables.text) ? Number(variables.text) : 0;
  if (count >= 1 && count <= MAX_VARIABLES) return count;
  throw variables.error(`expected the number of variables, from 1 to ${MAX_VARIABLES}, but found ${variables.quoted}`);
}

function namesOf(comments: readonly Span[], count: number, warn: Warn): string[] {
  const given = new Map<number, string>();
  const taken = new Set<string>();
  for (const comment of comments) {
    const [, number, , name] = NAMING.exec(comment.text) ?? [];
    const variable = Number(number);
    // Such a comment is prose, as in "c 2024 edition".
    if (!(variable >= 1 && variable <= count) || given.has(variable)) continue;
    if (taken.has(name))
      warn(comment.error(`another variable has this name, so this one is called ${name}_${variable}`));
    given.set(variable, unusedName(taken.has(name) ? `${name}_${variable}` : name, taken));
  }
  return Array.from({ length: count }, (_, i) => given.get(i + 1) ?? unusedName(`x${i + 1}`, taken));
}

/** Takes the name, with as many underscores as make it new. */
function unusedName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  while (taken.has(name)) name = `_${name}`;
  taken.add(name);
  return name;
}

function auxiliaryOf(comments: readonly Span[], count: number): number[] {
  const lists = comments.flatMap((comment) => {
    const opening = SHOWING.exec(comment.text);
    return opening ? [wordsOf(comment.slice(opening[0].length))] : [];
  });
  const shown = new Set(lists.flat().map((word) => Math.abs(literalOf(word, count))));
  const marked = new Set(comments.map(({ text }) => NAMING.exec(text)).map((match) => match?.[2] && Number(match[1])));
  const variables = Array.from({ length: count }, (_, i) => i + 1);
  return variables.filter((variable) => marked.has(variable) || (lists.length > 0 && !shown.has(variable)));
}

/** Each clause under the place where it starts. A clause may go over several lines, and a line may have several. */
function clausesOf(body: readonly Span[], names: readonly string[]): [Span, Rule<AnyRow>][] {
  // A predicate that is used again is translated only once.
  const tests = names.map((name) => [false, true].map((value) => (row: AnyRow) => row[name] === value));
  const clauses: [Span, Rule<AnyRow>][] = [];
  let words: Span[] = [];
  let any: Rule<AnyRow>[] = [];
  // SATLIB's files end with a line "%".
  const end = body.findIndex(({ text }) => text === "%");
  for (const line of end < 0 ? body : body.slice(0, end)) {
    for (const word of wordsOf(line)) {
      const literal = literalOf(word, names.length);
      words.push(word);
      if (literal !== 0) {
        any.push(tests[Math.abs(literal) - 1][Number(literal > 0)]);
        continue;
      }
      const [{ fileName, line, column }] = words;
      clauses.push([new Span(fileName, line, column, words.map(({ text }) => text).join(" ")), { any }]);
      [words, any] = [[], []];
    }
  }
  if (words.length > 0) throw words[0].error("this clause does not end with 0; the file may have been cut short");
  return clauses;
}

function literalOf(word: Span, count: number): number {
  if (/^-?\d+$/.test(word.text) && Math.abs(Number(word.text)) <= count) return Number(word.text);
  throw word.error(`expected a variable from 1 to ${count}, its negation, or 0, but found ${word.quoted}`);
}

function wordsOf(line: Span): Span[] {
  return Array.from(line.text.matchAll(/\S+/g), ({ index, 0: { length } }) => line.slice(index, index + length));
}
