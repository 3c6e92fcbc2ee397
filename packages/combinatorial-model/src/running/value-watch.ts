import type { Row } from "@swage/combinatorial-algorithmic";
import { keepText } from "../messages/captions.js";
import { showValue } from "../messages/show.js";
import type { ParameterTable } from "../translation/parameter-table.js";
import { Snapshot } from "./snapshot.js";

/** Rows share the model's values, so a test that changes one changes later rows. This notices when it does. */
export class ValueWatch {
  readonly #table: ParameterTable;
  /** Each value as it was before its first row. There is nothing to watch once it has changed. */
  readonly #before = new Map<object, { readonly text: string; readonly snapshot: Snapshot } | undefined>();
  readonly #changedNames = new Set<string>();

  constructor(table: ParameterTable) {
    this.#table = table;
  }

  get warnings(): string[] {
    return Array.from(
      this.#changedNames,
      (name) =>
        `the test changed a value of ${showValue(name)}, and later rows get the changed one; ` +
        "copy it in the test, or list it as fresh(() => …)",
    );
  }

  beforeRow(row: Row): void {
    for (const [, value] of this.#objectsIn(row)) {
      if (!this.#before.has(value)) this.#before.set(value, { text: showValue(value), snapshot: new Snapshot(value) });
    }
  }

  afterRow(row: Row): void {
    for (const [name, value] of this.#objectsIn(row)) {
      const before = this.#before.get(value);
      if (!before?.snapshot.hasChanged) continue;
      keepText(value, before.text);
      this.#before.set(value, undefined);
      this.#changedNames.add(name);
    }
  }

  #objectsIn(row: Row): [name: string, value: object][] {
    const { names, values } = this.#table;
    return row.flatMap((position, p) => {
      const value = values[p][position];
      return typeof value === "object" && value !== null ? [[names[p], value]] : [];
    });
  }
}
