// Each sub-model gets a table of its own combinations. The rows of a table are then the values of one parameter.
// Tables that are made apart can rule out, together, what the model allows, so they are grown until they do not.
import type { AnyRow, Rule } from "@swage/combinatorial-model";
import type { Demand } from "./orders.js";
import type { Cells, Covering, Space } from "./space.js";

/** The different set-ups of one sub-model. */
class Table {
  readonly members: readonly number[];
  readonly rows: Cells[] = [];
  readonly #indexOf = new Map<string, number>();

  constructor(members: readonly number[]) {
    this.members = members;
  }

  /** The index of a full row's part, which is added if it is new. */
  add(row: Cells): number {
    const key = keyOf(row, this.members);
    const index =
      this.#indexOf.get(key) ?? this.rows.push(Object.fromEntries(this.members.map((p) => [p, row[p]]))) - 1;
    this.#indexOf.set(key, index);
    return index;
  }
}

/** How often tables are made anew around the rows that they had to grow by. */
const MAX_REBUILDS = 3;

/** Covers each group at its own strength, and any `order` units with each other. */
export function coverSubModels(
  space: Space,
  groups: readonly Demand[],
  order: number,
  givenSeeds: readonly Cells[],
): Covering {
  const seeds = givenSeeds.map((seed) => space.complete(seed) as Cells);
  let needed = groups.map(({ members }) => distinctParts(seeds, members));
  let best: Covering | undefined;
  for (let round = 0; round <= MAX_REBUILDS; round++) {
    const { covering, grown } = coverAround(space, groups, order, seeds, needed);
    if (!best || covering.rows.length < best.rows.length) best = covering;
    if (grown.every((rows) => rows.length === 0)) break;
    needed = needed.map((rows, i) => [...rows, ...grown[i]]);
  }
  return best as Covering;
}

/** One attempt, in which each table starts from its `needed` rows. It also gives the rows that each had to grow by. */
function coverAround(
  space: Space,
  groups: readonly Demand[],
  order: number,
  seeds: readonly Cells[],
  needed: readonly (readonly Cells[])[],
): { covering: Covering; grown: Cells[][] } {
  const coverings = groups.map((group, i) => space.cover([group], needed[i]));
  const tables = groups.map(({ members }) => new Table(members));
  for (const [i, { rows }] of coverings.entries()) for (const row of rows) tables[i].add(row);
  const sizes = tables.map(({ rows }) => rows.length);
  const wishes = (): Cells[] => tables.flatMap(({ rows }) => rows);
  const admit = (row: Cells | undefined): void => {
    for (const table of row ? tables : []) table.add(row as Cells);
  };

  const members = groups.flatMap((group) => group.members);
  const isEntangled = space.rules.size > 0 || new Set(members).size < members.length;
  if (isEntangled) for (const row of wishes()) admit(space.complete(row, wishes()));
  const singles = space.parameters.inputs.filter((p) => !members.includes(p));
  let top = combine(space, tables, singles, order, seeds);
  if (isEntangled) {
    const size = wishes().length;
    const rows = [...top.rows];
    for (const set of setsAcross([...groups.map((group) => group.members), ...singles.map((p) => [p])], order)) {
      const covered = new Set(rows.map((row) => keyOf(row, set)));
      for (const tuple of possibleTuples(space, set, covered)) {
        if (rows.slice(top.rows.length).some((row) => keyOf(row, set) === keyOf(tuple, set))) continue;
        const row = space.complete(tuple, wishes()) as Cells;
        admit(row);
        rows.push(row);
      }
    }
    if (wishes().length > size) top = combine(space, tables, singles, order, seeds);
  }
  const countTuples = (): number => [top, ...coverings].reduce((sum, part) => sum + part.countTuples(), 0);
  return { covering: { rows: top.rows, countTuples }, grown: tables.map(({ rows }, i) => rows.slice(sizes[i])) };
}

/** Covers the units. Table i is the parameter with the number -1 - i, and stands in for its members. */
function combine(
  space: Space,
  tables: readonly Table[],
  singles: readonly number[],
  order: number,
  seeds: readonly Cells[],
): Covering {
  const all = [...space.parameters.list.keys()];
  const homes = all.map((p) => tables.findIndex(({ members }) => members.includes(p)));
  const inTable = (row: AnyRow, i: number, p: number): number => tables[i].rows[row[-1 - i] as number][p];
  const valueIn = (row: AnyRow, p: number): number => (homes[p] < 0 ? (row[p] as number) : inTable(row, homes[p], p));
  const outside = all.filter((p) => homes[p] < 0);
  const agreements = tables.flatMap(({ members }, i) =>
    members
      .filter((p) => homes[p] !== i)
      .map(
        (p): Rule<AnyRow> =>
          (row) =>
            inTable(row, i, p) === valueIn(row, p),
      ),
  );
  const chosen = seeds.map((seed) =>
    Object.fromEntries([...outside.map((p) => [p, seed[p]]), ...tables.map((table, i) => [-1 - i, table.add(seed)])]),
  );
  const { rows, countTuples } = space.coverWith(
    { ...space.valuesOf(outside), ...Object.fromEntries(tables.map((table, i) => [-1 - i, [...table.rows.keys()]])) },
    { ...space.rulesOver(valueIn), "sub-models agree": { all: agreements } },
    [{ members: [...singles, ...tables.map((_, i) => -1 - i)], strength: order }],
    chosen,
  );
  return { rows: rows.map((row) => Object.fromEntries(all.map((p) => [p, valueIn(row, p)]))), countTuples };
}

/** For any `order` units, each way to take one parameter from each. */
function setsAcross(units: readonly (readonly number[])[], order: number): number[][] {
  const sets = subsetsOf(units, order).flatMap((chosen) =>
    chosen.reduce(
      (partial: number[][], members) => partial.flatMap((set) => members.map((p) => [...new Set([...set, p])])),
      [[]],
    ),
  );
  return [...new Map(sets.map((set) => [set.sort((a, b) => a - b).join(), set])).values()];
}

function subsetsOf<Item>(items: readonly Item[], size: number): Item[][] {
  return size === 0
    ? [[]]
    : items.flatMap((item, i) => subsetsOf(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

/** The possible tuples over `set` that are not among the covered ones. What no row can begin with is not pursued. */
function* possibleTuples(space: Space, set: readonly number[], covered: ReadonlySet<string>): Generator<Cells> {
  const beginnings = new Set([...covered].flatMap((key) => set.map((_, i) => key.split(",", i + 1).join())));
  function* extend(tuple: Cells, depth: number): Generator<Cells> {
    for (const value of space.parameters.list[set[depth]].values.keys()) {
      const longer = { ...tuple, [set[depth]]: value };
      const isCovered = beginnings.has(keyOf(longer, set.slice(0, depth + 1)));
      if (!isCovered && !space.allows(longer)) continue;
      if (depth + 1 < set.length) yield* extend(longer, depth + 1);
      else if (!isCovered) yield longer;
    }
  }
  yield* extend({}, 0);
}

function distinctParts(rows: readonly Cells[], members: readonly number[]): Cells[] {
  const table = new Table(members);
  for (const row of rows) table.add(row);
  return table.rows;
}

function keyOf(row: Cells, parameters: readonly number[]): string {
  return parameters.map((p) => row[p]).join();
}
