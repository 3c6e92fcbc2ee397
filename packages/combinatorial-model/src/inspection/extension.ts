import {
  type CompleteTestModel,
  NO_VALUE,
  PrimitiveSeed,
  type Row,
  type TestInputGroup,
  type Tuple,
} from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import type { Translation } from "../translation/translate.js";
import { contains, type IllegalRow, sortRows } from "./given-rows.js";

/** An existing suite, as seeds of the model. */
export class Extension {
  readonly model: CompleteTestModel;
  readonly illegalRows: readonly IllegalRow[];
  readonly #byGroup: ReadonlyMap<number, readonly Tuple[]>;

  constructor(translation: Translation, rows: readonly AnyRow[]) {
    const { byGroup, illegalRows } = sortRows(translation, ["options", "extend"], rows);
    const seeds = new Map(translation.integerModel.seedsMap);
    for (const [id, tuples] of byGroup) {
      // Rows that lack a parameter must not be merged. They go first, so that the model's own seeds can join them.
      const seedOf = (tuple: Tuple): PrimitiveSeed =>
        new PrimitiveSeed(tuple, {
          mode: tuple.includes(NO_VALUE) ? "exclusive" : "non-exclusive",
          priority: Number.MAX_VALUE,
        });
      seeds.set(id, [...tuples.map(seedOf), ...(seeds.get(id) ?? [])]);
    }
    this.model = translation.integerModel.with({ seeds });
    this.illegalRows = illegalRows;
    this.#byGroup = byGroup;
  }

  /** A row for each given one, in their order, and then the rows that are new. */
  split({ model, rows }: TestInputGroup): [kept: Row[], added: Row[]] {
    const unused = new Set(rows);
    const kept = (this.#byGroup.get(model.id) ?? []).map((tuple) => {
      const host =
        rows.find((row) => unused.has(row) && contains(row, tuple)) ??
        (rows.find((row) => contains(row, tuple)) as Row);
      unused.delete(host);
      return host;
    });
    return [kept, [...unused]];
  }
}
