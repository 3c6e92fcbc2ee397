import type { Model } from "@swage/combinatorial-model";
import { captionAt } from "@swage/combinatorial-model/messages";
import { notesOf } from "../text/notes.js";

/** The columns and keys that say something about a row, and are no parameters. */
export const MARKS = { expectedError: "(expected error)", isNew: "(new)" } as const;

/** What stands between the items of a subset, which are in square brackets. */
export const ITEM_SEPARATOR = ", ";

export function cellOf(value: unknown): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** The values of a parameter, or the items of a subset, each with its label if it has one. */
export function entriesOf(model: Model, name: string): { value: unknown; label: string | undefined }[] {
  const values = model.parameters[name];
  const isSubset = model.subsetNames.includes(name);
  return values.map((value, position) => {
    const caption = captionAt(values, position);
    return { value: isSubset ? (value as unknown[])[0] : value, label: caption?.isLabel ? caption.text : undefined };
  });
}

/** Finds the value of a parameter that a cell stands for, however a spreadsheet has changed its spelling. */
export class Speller {
  readonly #isSubset: boolean;
  readonly #exact: ReadonlyMap<string, unknown>;
  /** Each is looser than the one before, and holds only the texts that it can still tell apart. */
  readonly #loose: readonly {
    readonly simplify: (text: string) => string;
    readonly values: ReadonlyMap<string, unknown[]>;
  }[];

  constructor(model: Model, name: string) {
    const entries = entriesOf(model, name);
    const spellings = [
      ...(notesOf(model).spellings?.get(name) ?? []),
      ...entries.flatMap(({ value, label }) =>
        label !== undefined && Object(value) === value ? [] : [[cellOf(value), value] as const],
      ),
      ...entries.flatMap(({ value, label }) => (label === undefined ? [] : [[label, value] as const])),
    ];
    this.#isSubset = model.subsetNames.includes(name);
    this.#exact = new Map(spellings);
    const loosest = (text: string): string => numeral(tidied(text)).toLowerCase();
    this.#loose = [withLineFeeds, tidied, loosest].map((simplify) => {
      const values = new Map<string, unknown[]>();
      for (const [text, value] of this.#exact)
        values.set(simplify(text), [...new Set([...(values.get(simplify(text)) ?? []), value])]);
      return { simplify, values };
    });
  }

  isExact(cell: string): boolean {
    return this.#exact.has(cell);
  }

  /** The one value, in a list, or an empty list. */
  find(cell: string): unknown[] {
    if (!this.#isSubset) return this.findOne(cell);
    const inner = /^\[(.*)\]$/s.exec(tidied(cell))?.[1];
    const items = inner?.trim() ? inner.split(ITEM_SEPARATOR).map((item) => this.findOne(item)) : [];
    return inner !== undefined && items.every(({ length }) => length > 0) ? [items.flat()] : [];
  }

  /** The same for one item of a subset. */
  findOne(cell: string): unknown[] {
    if (this.isExact(cell)) return [this.#exact.get(cell)];
    return (
      this.#loose.map(({ simplify, values }) => values.get(simplify(cell))).find((values) => values?.length === 1) ?? []
    );
  }
}

/** Editors and version control change one kind of line break for another, and Markdown has only one. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Without the white space and quotes around it, and with its accents composed. */
export function tidied(text: string): string {
  const trimmed = withLineFeeds(text).normalize().replace(/\s/g, " ").trim();
  return /^".*"$/s.test(trimmed) ? trimmed.slice(1, -1).replaceAll('""', '"') : trimmed;
}

/** `1.50`, `1,5` and `+1.5` are all `1.5`. A comma before three digits may group thousands, and is let be. */
function numeral(text: string): string {
  const plain = text.replace(/^\u2212/, "-").replace(/^([+-]?\d+),(\d{1,2}|\d{4,})$/, "$1.$2");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? String(Number(plain)) : text;
}
