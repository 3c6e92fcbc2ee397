import { PrimitiveSeed, PrimitiveStrengthGroup } from "@swage/combinatorial-algorithmic";
import type { AnyDefinition, AnyRow, Seed, StrengthGroup } from "../definition/definition.js";
import { ModelError, type ModelPath } from "../messages/model-error.js";
import { showValue } from "../messages/show.js";
import type { ParameterTable } from "./parameter-table.js";
import { checkAmount, checkKeys, checkRecord, checkStrength, mapList } from "./shape.js";

export function translateSeeds(
  table: ParameterTable,
  path: ModelPath,
  seeds: readonly Seed<AnyRow>[] = [],
): PrimitiveSeed[] {
  return mapList(path, seeds, (seed, seedPath) => {
    checkKeys(seedPath, seed, ["combination", "mode", "priority"]);
    const { combination, mode = "non-exclusive", priority = PrimitiveSeed.NO_PRIORITY } = seed;
    if (mode !== "non-exclusive" && mode !== "exclusive") {
      throw new ModelError(seedPath, `the mode must be "non-exclusive" or "exclusive", but is ${showValue(mode)}`);
    }
    checkAmount(seedPath, "priority", priority);
    return new PrimitiveSeed(table.toTuple([...seedPath, "combination"], combination), { mode, priority });
  });
}

/** Per parameter: the positions of its base values. */
export function translateBaseChoices(table: ParameterTable, choices: AnyDefinition["baseChoices"] = {}): number[][] {
  checkRecord(["baseChoices"], choices);
  const positions = table.names.map((): number[] => []);
  for (const [name, values = []] of Object.entries(choices)) {
    const parameters = table.positionsOf(["baseChoices"], name);
    const tuples = mapList(["baseChoices", name], values, (value, path) => table.toTuple(path, { [name]: value }));
    for (const p of parameters) positions[p] = [...new Set(tuples.map((tuple) => tuple[p]))];
  }
  return positions;
}

/**
 * Leaves out the groups that ask for no more than the general `strength` gives, so that raising that breaks no model.
 * @param errorStrength In a negative group that varies only some of the error's parameters together, how many.
 */
export function translateStrengthGroups(
  table: ParameterTable,
  path: ModelPath,
  groups: readonly StrengthGroup<AnyRow>[] | undefined,
  strength: number,
  errorStrength?: number,
): PrimitiveStrengthGroup[] {
  return mapList(path, groups ?? [], (group, groupPath) => {
    checkKeys(groupPath, group, ["parameters", "strength"]);
    const positions = mapList([...groupPath, "parameters"], group.parameters, (name) =>
      table.positionsOf(groupPath, name),
    ).flat();
    if (positions.length === 0) throw new ModelError(groupPath, "a strength group needs at least one parameter");
    const repeated = group.parameters.find((name, i) => group.parameters.indexOf(name) < i);
    if (repeated !== undefined) throw new ModelError(groupPath, `the parameter ${showValue(repeated)} is listed twice`);

    const own = checkStrength(groupPath, group.strength ?? positions.length, 1, positions.length);
    if (own > strength) return [PrimitiveStrengthGroup.ofStrength(positions, own)];
    if (own <= (errorStrength ?? own)) return [];
    throw new ModelError(groupPath, `the strength must be above ${strength}, that of its error, but is ${own}`);
  }).flat();
}
