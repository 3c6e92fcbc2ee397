import type { AnyRow, Model, Rule } from "@swage/combinatorial-model";
import type { ModelFileError } from "../text/model-file-error.js";
import { SourceMap } from "../text/source-map.js";
import { Span } from "../text/span.js";
import { type AskedStrength, strengthFor } from "../text/strength.js";

/** A file of a few bytes could otherwise ask for any number. */
const MAX_VALUES = 1_000_000;

interface Text {
  readonly fileName: string;
  readonly text: string;
}

/** Reads CASA's two files. The parameters are called p0, p1 and so on, and their values keep CASA's running numbers. */
export function readCasa(modelFile: Text, constraintsFile: Text | undefined, strength: AskedStrength): Model {
  const model = new Numbers(modelFile);
  const ownStrength = model.take("the strength", 1);
  const owners: string[] = [];
  const parameters: [string, number[]][] = [];
  for (let p = 0, count = model.take("the number of parameters", 1); p < count; p++) {
    const size = model.take(`the number of values of parameter ${p}`, 1, MAX_VALUES - owners.length);
    parameters.push([`p${p}`, Array.from({ length: size }, (_, value) => owners.length + value)]);
    for (let value = 0; value < size; value++) owners.push(`p${p}`);
  }
  model.end();

  const clauses: [Span, Rule<AnyRow>][] = [];
  const numbers = constraintsFile && new Numbers(constraintsFile);
  for (let left = numbers?.take("the number of clauses", 0) ?? 0; numbers && left > 0; left--) {
    const { fileName, line, column } = numbers.next;
    const literals: { isPositive: boolean; value: number }[] = [];
    for (let length = numbers.take("the number of literals", 1); length > 0; length--) {
      literals.push({
        isPositive: numbers.takeSign(),
        value: numbers.take("the number of a value", 0, owners.length - 1),
      });
    }
    const text = literals.map(({ isPositive, value }) => `${isPositive ? "+" : "-"} ${value}`).join(" ");
    const any = literals.map(
      ({ isPositive, value }) =>
        (row: AnyRow) =>
          (row[owners[value]] === value) === isPositive,
    );
    clauses.push([new Span(fileName, line, column, text), { any }]);
  }
  numbers?.end();
  const sources = new SourceMap(modelFile.fileName);
  return sources.define(parameters, {
    strength: strengthFor(strength, parameters.length) ?? ownStrength,
    constraints: sources.nameRules(clauses),
  });
}

class Numbers {
  readonly #fileName: string;
  readonly #tokens: Span[];
  #at = 0;

  constructor({ fileName, text }: Text) {
    this.#fileName = fileName;
    this.#tokens = Span.linesOf(fileName, text).flatMap((line) =>
      Array.from(line.text.matchAll(/[+-]|[^\s+-]+/g), ({ index, 0: { length } }) => line.slice(index, index + length)),
    );
  }

  /** Past the end, this is an empty one behind the last. */
  get next(): Span {
    const last = this.#tokens.at(-1);
    return (
      this.#tokens[this.#at] ?? new Span(this.#fileName, last?.line ?? 1, last ? last.column + last.text.length : 1, "")
    );
  }

  take(what: string, least: number, most: number = Number.MAX_SAFE_INTEGER): number {
    const number = /^\d+$/.test(this.next.text) ? Number(this.next.text) : Number.NaN;
    if (!(number >= least && number <= most))
      throw this.#unexpected(`${what}, from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : " on"}`);
    this.#at++;
    return number;
  }

  takeSign(): boolean {
    if (!/^[+-]$/.test(this.next.text)) throw this.#unexpected("+ or -");
    return this.#tokens[this.#at++].text === "+";
  }

  end(): void {
    if (this.next.text) throw this.#unexpected("the end of this CASA file");
  }

  #unexpected(wanted: string): ModelFileError {
    return this.next.error(`expected ${wanted}, but found ${this.next.text ? this.next.quoted : "the end"}`);
  }
}
