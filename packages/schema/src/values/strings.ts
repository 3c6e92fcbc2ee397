import RandExp from "randexp";
import type { Keyword, Schema } from "../sources/schema.js";
import type { Limits } from "./limits.js";

/** No longer string is made. */
export const MAX_STRING_LENGTH = 100_000;
/** For each of these greatest numbers of repetitions, so many strings are drawn from a pattern. */
const REPETITIONS = [3, 1, 8, 24];
const DRAWS = 25;

/** The addresses are those reserved for documentation. */
const SAMPLES_BY_FORMAT: ReadonlyMap<string, string> = new Map([
  ...["date-time", "iso-date-time"].map((name) => [name, "2024-02-29T23:59:59Z"] as const),
  ...["time", "iso-time"].map((name) => [name, "23:59:59Z"] as const),
  ...["uri", "url", "iri", "uri-reference", "iri-reference"].map((name) => [name, "https://example.com/a"] as const),
  ...["email", "idn-email"].map((name) => [name, "ada@example.com"] as const),
  ...["hostname", "idn-hostname"].map((name) => [name, "example.com"] as const),
  ...["uuid", "guid"].map((name) => [name, "123e4567-e89b-42d3-a456-426614174000"] as const),
  ...["byte", "base64", "base64url"].map((name) => [name, "dGV4"] as const),
  ["date", "2024-02-29"],
  ["duration", "P1DT2H"],
  ["ipv4", "192.0.2.1"],
  ["ipv6", "2001:db8::1"],
  ["regex", "^a+$"],
  ["uri-template", "https://example.com/{id}"],
  ["json-pointer", "/a/0"],
  ["json-pointer-uri-fragment", "#/a/0"],
  ["relative-json-pointer", "1/a"],
  ["jwt", `${btoa('{"alg":"HS256"}')}.e30.c2ln`],
]);

/** For what the library cannot draw from: lookaheads, as in rules for passwords, and Unicode properties. */
const LAST_RESORTS = ["a", "A", "1", "Aa1!aaaa", "Aa1@aaaa", "Aa1aaaaa", "é", "😀"];
const MISFITS = ["", "!", " ", "(", "%", "\\ [", "not-valid", "0", "a", "A", "\n"];

/** An ordinary string, and the shortest and the longest that fit where there are bounds. */
export function stringsFor(limits: Limits): string[] {
  // Nobody can say whether an unknown format takes the empty string.
  const { format, minLength = format === undefined ? 0 : undefined, maxLength } = limits.merged;

  const first = find(stemsOf(limits), limits.allows);
  const sized = [minLength, maxLength].flatMap((length) =>
    length === undefined ? [] : find(ofLength(length, limits), limits.allows),
  );
  return [...first, ...sized];
}

/** Strings that may break a keyword and no other, the nearest first. */
export function* stringsAgainst(
  keyword: Keyword,
  schema: Schema,
  limits: Limits,
  valid: readonly string[],
): Generator<string> {
  if (keyword === "minLength" || keyword === "maxLength") {
    const direction = keyword === "minLength" ? -1 : 1;
    for (const distance of [1, 2, 3, 4]) yield* ofLength((schema[keyword] as number) + direction * distance, limits);
    return;
  }
  // A long string that almost matches can keep a pattern busy for ever.
  for (const text of valid.filter(({ length }) => length <= 24).toSorted((a, b) => b.length - a.length)) {
    const [start, end] = [[...text].slice(0, -1).join(""), [...text].slice(1).join("")];
    yield* keyword === "enum" || keyword === "const"
      ? [`${text}x`, `${start}x`, `${start}0`]
      : [`!${end}`, `${start}!`];
  }
  yield* MISFITS;
  for (const filler of ["!", " ", "a", "0"])
    yield filler.repeat(Math.min(MAX_STRING_LENGTH, limits.merged.minLength ?? 1));
  yield* stemsOf(limits);
}

/** Further strings like one, for a list whose items must differ. */
export function* stringsAfter(text: string, count: number, limits: Limits): Generator<string> {
  for (let number = 1; number <= count; number++) {
    const { length } = String(number);
    yield* [`${text.slice(0, -length)}${number}`, `${number}${text.slice(length)}`];
  }
  yield* stemsOf(limits);
}

/** Strings that are likely to fit, whatever their length. */
function* stemsOf({ schemas, merged: { formatName = "", format = formatName } }: Limits): Generator<string> {
  const hints = schemas.flatMap((schema) => [schema.default, ...(schema.examples ?? [])]);
  yield* hints.filter((hint) => typeof hint === "string" && hint !== "") as string[];
  const patterns = schemas.flatMap(({ pattern }) => pattern ?? []);
  yield SAMPLES_BY_FORMAT.get(format) ?? "text";
  for (const pattern of patterns) yield* drawn(pattern);
  // Each of several patterns may be about another part, as with a prefix and a suffix.
  if (patterns.length > 1) yield patterns.map((pattern) => drawn(pattern)[0]).join("");
  yield* LAST_RESORTS;
}

/** Stems that are cut to a length, or in which one character is repeated up to it. */
function* ofLength(length: number, limits: Limits): Generator<string> {
  if (length < 0 || length > MAX_STRING_LENGTH) return;
  for (const stem of stemsOf(limits)) {
    const characters = [...stem];
    const lacking = length - characters.length;
    if (lacking <= 0) yield* [characters.slice(0, length).join(""), characters.slice(-lacking).join("")];
    else
      for (const at of new Set([characters.length - 1, 0, characters.length >> 1]))
        yield characters.toSpliced(at, 0, (characters[at] ?? "a").repeat(lacking)).join("");
  }
}

const drawnByPattern = new Map<string, string[]>();

/** The same strings on each call. They need not match, since the library passes over lookaheads. */
function drawn(pattern: string): string[] {
  const known = drawnByPattern.get(pattern);
  if (known) return known;
  const texts = new Set<string>();
  try {
    const generator = new RandExp(pattern);
    let state = 1;
    // The minimal standard generator of Park and Miller.
    generator.randInt = (least, most): number => {
      state = (state * 48_271) % 2_147_483_647;
      return least + (state % (Math.min(most - least, MAX_STRING_LENGTH) + 1));
    };
    for (const most of REPETITIONS) {
      generator.max = most;
      for (let draw = 0; draw < DRAWS; draw++) texts.add(generator.gen());
    }
  } catch {
    // It has no reading of some syntax. Whoever finds no fitting string then says so.
  }
  drawnByPattern.set(
    pattern,
    [...texts].filter((text) => text !== ""),
  );
  return drawn(pattern);
}

function find(texts: Iterable<string>, isWanted: (text: string) => boolean): string[] {
  for (const text of texts) if (isWanted(text)) return [text];
  return [];
}
