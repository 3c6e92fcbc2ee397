import { ConstraintSystem } from "../constraint/constraint-system.js";
import type { Expression } from "../constraint/expression.js";
import { demandsOf } from "../coverage/demand.js";
import type { CompleteTestModel } from "../model/complete-test-model.js";
import { groupRules } from "../model/group-rules.js";
import { GroupSpecificTestModel } from "../model/group-specific-test-model.js";
import { POSITIVE_TESTS_ID, type TestModel } from "../model/test-model.js";
import { Random } from "../random.js";
import type { Row } from "../values/tuple.js";
import { listText } from "../values/value-object.js";
import { checkBuildCapacity } from "./build-capacity.js";
import { Draft } from "./draft.js";
import { coverColumnByColumn } from "./ipog.js";
import { placeSeeds } from "./seeding.js";
import { ValueBalance } from "./value-balance.js";

/** The rows of the positive group, or of one error constraint's group. */
export interface TestInputGroup {
  /** What the rows achieve. Its `id` names the group. */
  readonly model: GroupSpecificTestModel;
  /** Seeds come first, by priority, and then the rest by falling weight. Empty if the group has no valid row. */
  readonly rows: readonly Row[];
}

/** How to generate. */
export interface GenerationOptions {
  /** Decides between equally good choices. The same model and seed always give the same rows. Default: 0. */
  readonly seed?: number | undefined;
}

/**
 * Generates the rows of each group of `model`, in the order of its `groupIds`.
 * @throws ModelTooLargeError before any work is done, if a group is beyond the limits.
 */
export function generateTestInputGroups(model: CompleteTestModel, { seed }: GenerationOptions = {}): TestInputGroup[] {
  const groups = model.groupIds.map((id) =>
    id === POSITIVE_TESTS_ID
      ? GroupSpecificTestModel.positive(model, model.constraintChecker)
      : GroupSpecificTestModel.negative(id, model, model.createConstraintChecker(id)),
  );
  for (const group of groups) checkBuildCapacity(group.parameterSizes, demandsOf(group));
  // Each group has a generator of its own, so that a change to one does not disturb the rows of the others.
  return groups.map((group) => ({
    model: group,
    rows: generateRows(group, groupRules(model, group.id), new Random(seed)),
  }));
}

function generateRows(model: TestModel, rules: readonly Expression[], random: Random): Row[] {
  const system = new ConstraintSystem(model.parameterSizes, rules);
  if (!system.isSatisfiable) return [];
  const balance = new ValueBalance(model);
  const draft = new Draft(system, balance, random);

  placeSeeds(draft, model.seeds, rules);
  const seeded = draft.rows.length;
  coverColumnByColumn(draft, demandsOf(model));
  // An error constraint without parameters asks only for the empty tuple, which belongs to no column.
  if (draft.rows.length === 0) draft.append({ parameters: [], values: [] });
  draft.fillOpenCells();

  const rows = draft.rows.map(({ cells }) => cells);
  const invalid = rows.find((row) => !system.allows(row));
  if (invalid) throw new Error(`internal error: the generated row ${listText([...invalid])} breaks a constraint`);

  const heaviestFirst = rows
    .splice(seeded)
    .map((row) => ({ row, weight: balance.weightOf(row) }))
    .sort((a, b) => b.weight - a.weight)
    .map(({ row }) => row);
  // Exclusive seeds that cannot be told apart end up as equal rows.
  const seedRows = new Map(rows.map((row) => [row.join(), row])).values();
  return [...seedRows, ...heaviestFirst].map((row) => Array.from(row));
}
