import { type AnyRow, type Model, ModelError } from "@swage/combinatorial-model";
import { captionAt } from "@swage/combinatorial-model/messages";
import { cellOf, entriesOf, ITEM_SEPARATOR, MARKS, withLineFeeds } from "./spellings.js";

/** The forms in which a suite can be written. */
export type SuiteFormat = "tsv" | "csv" | "json" | "markdown";

/** How the values of one parameter are written. A label stands for its value, but JSON keeps the values that it can hold. */
export class Column {
  readonly name: string;
  readonly #isConditional: boolean;
  readonly #isSubset: boolean;
  readonly #isJson: boolean;
  readonly #labels = new Map<unknown, string>();

  /** @throws ModelError if its name or a value would not be read back as itself. */
  constructor(model: Model, name: string, format: SuiteFormat) {
    this.name = name;
    this.#isConditional = model.conditionalNames.includes(name);
    this.#isSubset = model.subsetNames.includes(name);
    this.#isJson = format === "json";
    const entries = entriesOf(model, name);
    for (const { value, label } of entries) if (label !== undefined) this.#labels.set(value, label);
    const reason = this.#faultOf(
      format,
      entries.map(({ value }) => this.#standIn(value)),
    );
    if (reason === undefined) return;
    throw new ModelError(
      ["parameters", name],
      `cannot be written as ${format === "tsv" ? "tab-separated values" : format}: ${reason}`,
    );
  }

  /** What JSON has for a row. */
  valueIn(row: AnyRow): unknown {
    const value = Object.hasOwn(row, this.name) ? row[this.name] : undefined;
    if (this.#isSubset && Array.isArray(value)) return value.map((item) => this.#standIn(item));
    if (this.#labels.size === 0) return value;
    // A value that was made afresh is known by its row.
    const caption = captionAt(row, this.name);
    return caption?.isLabel && !this.#labels.has(value) ? caption.text : this.#standIn(value);
  }

  cellIn(row: AnyRow): string {
    const value = this.valueIn(row);
    if (this.#isSubset && Array.isArray(value)) return `[${value.map(cellOf).join(ITEM_SEPARATOR)}]`;
    return this.#isConditional && value === undefined ? "" : cellOf(value);
  }

  #standIn(value: unknown): unknown {
    return this.#isJson && isPlain(value) ? value : (this.#labels.get(value) ?? value);
  }

  #faultOf(format: SuiteFormat, values: readonly unknown[]): string | undefined {
    if (Object.values<string>(MARKS).includes(this.name)) return "its name is that of a mark";
    if (values.some((value) => Object(value) === value))
      return "one of its values is an object or a function, without a label";
    if (format === "json") {
      const odd = values.findIndex((value) => !isPlain(value));
      if (odd >= 0) return `JSON has no ${typeof values[odd] === "number" ? cellOf(values[odd]) : typeof values[odd]}`;
      return new Set(values).size < values.length ? "two of its values would read the same" : undefined;
    }
    const cells = [...values.map(cellOf), ...(this.#isConditional || this.#isSubset ? [""] : [])];
    const broken = format === "tsv" ? [this.name, ...cells].find((text) => /[\t\r\n]/.test(text)) : undefined;
    if (broken !== undefined) return `${JSON.stringify(broken)} holds a tab or a line break`;
    if (this.#isSubset && cells.some((cell) => cell.includes(ITEM_SEPARATOR)))
      return `one of its items holds "${ITEM_SEPARATOR}"`;
    const seen = format === "markdown" ? cells.map((cell) => withLineFeeds(cell).replace(/\s/g, " ").trim()) : cells;
    return new Set(seen).size < cells.length ? "two of its values would read the same" : undefined;
  }
}

function isPlain(value: unknown): boolean {
  return (
    value === null || ["string", "boolean"].includes(typeof value) || (Number.isFinite(value) && !Object.is(value, -0))
  );
}
