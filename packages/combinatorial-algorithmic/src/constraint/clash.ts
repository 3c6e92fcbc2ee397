import type { Constraint } from "./constraint.js";
import { ConstraintSystem } from "./constraint-system.js";
import type { Expression } from "./expression.js";

/**
 * A minimal set of `suspects` that no row satisfies together with `given`: without any one of them, some row does.
 * All the suspects together must clash. The method is Junker's QuickXplain.
 */
export function minimalClash(
  sizes: readonly number[],
  given: readonly Expression[],
  suspects: readonly Constraint[],
): Constraint[] {
  // Each suspect gets a two-valued parameter as its switch, so that one solver answers for every subset.
  const switches = suspects.map((_, i) => sizes.length + i);
  const switched = suspects.map(
    ({ expression }, i): Expression => ({
      kind: "or",
      operands: [{ kind: "in", parameter: switches[i], values: [0] }, expression],
    }),
  );
  const system = new ConstraintSystem([...sizes, ...switches.map(() => 2)], [...given, ...switched]);

  const needed = (assumed: readonly number[], candidates: readonly number[]): readonly number[] => {
    if (!system.isPossible({ parameters: assumed, values: assumed.map(() => 1) })) return [];
    if (candidates.length <= 1) return candidates;
    const first = candidates.slice(0, candidates.length >> 1);
    const fromSecond = needed([...assumed, ...first], candidates.slice(first.length));
    return [...needed([...assumed, ...fromSecond], first), ...fromSecond];
  };
  return needed([], switches).map((parameter) => suspects[parameter - sizes.length]);
}
