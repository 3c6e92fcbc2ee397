import { NO_VALUE, type TestModel, type Tuple } from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import { ModelError, type ModelPath } from "../messages/model-error.js";
import { listed } from "../messages/show.js";
import type { ParameterTable } from "../translation/parameter-table.js";
import { checkRecord, mapList } from "../translation/shape.js";
import type { Translation } from "../translation/translate.js";
import { groupOf, rulesAgainst } from "./groups.js";

/** A row that the model does not allow. */
export interface IllegalRow {
  /** Its position among the given rows, from 0. */
  readonly index: number;
  readonly reason: string;
}

interface SortedRows {
  /** The legal rows, by the id of their group. */
  readonly byGroup: ReadonlyMap<number, readonly Tuple[]>;
  /** The position of each of those among the given rows. */
  readonly indexOf: ReadonlyMap<Tuple, number>;
  readonly illegalRows: IllegalRow[];
}

/** Somebody else's rows, sorted by group. A row may lack parameters, which are then free. */
export function sortRows(translation: Translation, path: ModelPath, rows: readonly AnyRow[]): SortedRows {
  const indexOf = new Map<Tuple, number>();
  const byGroup = new Map<number, Tuple[]>();
  const illegalRows: IllegalRow[] = [];
  mapList(path, rows, (row, rowPath) => {
    checkRecord(rowPath, row);
    const index = rowPath.at(-1) as number;
    try {
      const tuple = translation.table.toTuple(rowPath, row);
      const group = groupOf(translation, tuple);
      if (group) {
        const tuples = byGroup.get(group.id) ?? [];
        tuples.push(tuple);
        indexOf.set(tuple, index);
        byGroup.set(group.id, tuples);
      } else illegalRows.push({ index, reason: `it is ruled out by ${listed(rulesAgainst(translation, tuple))}` });
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      illegalRows.push({ index, reason: error.reason });
    }
  });
  return { byGroup, indexOf, illegalRows };
}

/** A conditional parameter that a row lacks is absent there, if it may be. */
export function withAbsences(table: ParameterTable, { constraintChecker }: TestModel, tuple: Tuple): Tuple {
  return table.conditional.reduce((row, p) => {
    const absent = table.declaredValues[p].length;
    return row[p] === NO_VALUE && constraintChecker.isExtensionValid(row, p, absent) ? row.with(p, absent) : row;
  }, tuple);
}

export function contains(row: Tuple, tuple: Tuple): boolean {
  return tuple.every((value, p) => value < 0 || row[p] === value);
}
