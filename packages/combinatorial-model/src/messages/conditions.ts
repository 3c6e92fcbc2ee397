// Sets of values, in the words that a person would use.
import type { Caption } from "./captions.js";
import { clauseAt, counted, listed, showValue } from "./show.js";

/** A list names no more values than this. */
const MAX_LISTED = 8;
/** Numbers are given as ranges if they lie in no more than this many, of which one has at least so many values. */
const MAX_RANGES = 3;
const MIN_RANGE_LENGTH = 3;

/** Some of the values of one parameter. `undefined` stands for its absence. */
export interface Condition {
  readonly name: string;
  readonly values: readonly unknown[];
  /** All those that it can have. */
  readonly domain: readonly unknown[];
  readonly captionOf: (value: unknown) => Caption;
  /** The subset that it is an item of, if it is one. */
  readonly subsetName?: string | undefined;
}

/** Words that go after "whenever", or that stand by themselves. */
type Wording = { readonly clause: string } | { readonly phrase: string };

/** Such as `whenever opt is not "-O0", with n from 10 to 29 and without brand`. There must be a condition. */
export function describeConditions(conditions: readonly Condition[]): string {
  const wordings = conditions.map(wordingOf);
  const clauses = wordings.flatMap((wording) => ("clause" in wording ? wording.clause : []));
  const phrases = [...new Set(wordings.flatMap((wording) => ("phrase" in wording ? wording.phrase : [])))];
  return [clauses.length > 0 && `whenever ${listed(clauses)}`, listed(phrases)].filter(Boolean).join(", ");
}

/** Such as `with os = "linux" and items = 1, without brand`. */
export function describeRow(row: object): string {
  const entries = Object.entries(row);
  const present = entries.flatMap(([name, value]) => (value === undefined ? [] : clauseAt(row, name)));
  const absent = entries.flatMap(([name, value]) => (value === undefined ? `without ${name}` : []));
  return [present.length > 0 && `with ${listed(present)}`, listed(absent)].filter(Boolean).join(", ");
}

/** Such as `4.2% of all rows`. */
export function describeShare(share: number): string {
  const percent = 100 * share;
  if (percent < 0.001) return "under 0.001% of all rows";
  return `${percent > 99 && percent < 100 ? "over 99" : Number(percent.toPrecision(percent < 100 ? 2 : 3))}% of all rows`;
}

function wordingOf({ name, values, domain, captionOf, subsetName }: Condition): Wording {
  if (values.length === 1)
    return values[0] === undefined
      ? { phrase: `without ${subsetName ?? name}` }
      : { clause: captionOf(values[0]).clause };
  if (subsetName !== undefined && values.includes(undefined))
    return { clause: `${captionOf(values[0]).clause} or is absent` };
  // A Set takes -0 for 0.
  const set = new Set(values);
  const has = (value: unknown): boolean => (value === 0 ? values.some((own) => Object.is(own, value)) : set.has(value));
  const others = domain.filter((value) => !has(value));
  if (others.length === 1)
    return others[0] === undefined
      ? { phrase: `with any ${subsetName ?? name}` }
      : { clause: `${name} is not ${captionOf(others[0]).text}` };
  // A label that is no more than its number may be left out.
  const isByNumber = values.every((value) => captionOf(value).text === showValue(value));
  const ranges = isByNumber && rangesOf(domain, has);
  if (ranges) return { phrase: `with ${name} ${ranges}` };
  if (2 * others.length < values.length) return { clause: `${name} is none of ${listOf(others, captionOf)}` };
  return { clause: `${name} is one of ${listOf(values, captionOf)}` };
}

/** Such as `from 1 to 4 or from 20 to 29`, if the values are numbers that follow each other among those declared. */
function rangesOf(domain: readonly unknown[], has: (value: unknown) => boolean): string | undefined {
  const isNumber = (value: unknown): value is number =>
    typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value));
  if (domain.some((value) => has(value) && !isNumber(value))) return undefined;
  const numbers = domain.filter(isNumber).sort((a, b) => (a < b ? -1 : Number(a > b)));
  const runs: number[][] = [];
  for (const [i, number] of numbers.entries()) {
    if (!has(number)) continue;
    if (i === 0 || !has(numbers[i - 1])) runs.push([]);
    runs[runs.length - 1].push(number);
  }
  if (runs.length > MAX_RANGES || runs.every(({ length }) => length < MIN_RANGE_LENGTH)) return undefined;
  const describe = (run: readonly number[]): string =>
    run.length === 1 ? `equal to ${showValue(run[0])}` : `from ${showValue(run[0])} to ${showValue(run.at(-1))}`;
  return runs.map(describe).join(" or ");
}

function listOf(values: readonly unknown[], captionOf: Condition["captionOf"]): string {
  const shown = values.slice(0, MAX_LISTED).map((value) => (value === undefined ? "absent" : captionOf(value).text));
  const rest = values.length - shown.length;
  return `(${[...shown, ...(rest > 0 ? [`and ${counted(rest, "other")}`] : [])].join(", ")})`;
}
