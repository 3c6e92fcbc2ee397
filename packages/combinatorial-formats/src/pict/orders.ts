import type { Parameters } from "./parameters.js";

/** Any `strength` of the parameters at these positions. */
export interface Demand {
  readonly members: readonly number[];
  readonly strength: number;
}

/** What a model without sub-models asks for: at each order, the inputs that have that order or a higher one. */
export function demandsOf({ list, inputs }: Parameters, order: number): Demand[] {
  const orderOf = (input: number): number => list[input].order ?? order;
  return [...new Set(inputs.map(orderOf))].map((strength) => {
    const members = inputs.filter((input) => orderOf(input) >= strength);
    return { members, strength: Math.min(strength, members.length) };
  });
}
