import { defineModel, run, type StrategyName } from "@swage/combinatorial-model";
import { type Combination, randomFrom } from "./models.js";

const STRATEGIES: readonly StrategyName[] = [
  "bisection",
  "ofot",
  "tuple-relationship",
  "ben",
  "delta-debugging",
  "mixtgte",
];
const SYSTEMS = 100;

/** A kind of system: how many causes of how many values, and the percentage of other calls that fail by chance. */
const KINDS = [
  { name: "One cause", causes: [1, 1], size: [1, 2], flakiness: 0 },
  { name: "2 to 4 causes", causes: [2, 4], size: [1, 2], flakiness: 0 },
  { name: "Causes of 3 values", causes: [1, 3], size: [3, 3], flakiness: 0 },
  { name: "3% flaky", causes: [1, 3], size: [1, 2], flakiness: 3 },
] as const;

type Kind = (typeof KINDS)[number];

/** A table of each strategy's precision, recall and mean executions on planted causes, at strength 2. */
export async function compareStrategies(): Promise<string> {
  const lines = [
    `| Strategy | ${KINDS.map(({ name }) => name).join(" | ")} |`,
    `|${" --- |".repeat(KINDS.length + 1)}`,
  ];
  for (const strategy of STRATEGIES) {
    const cells: string[] = [];
    for (const kind of KINDS) cells.push(await score(strategy, kind));
    lines.push(`| \`${strategy}\` | ${cells.join(" | ")} |`);
  }
  return lines.join("\n");
}

async function score(strategy: StrategyName, kind: Kind): Promise<string> {
  const total = { reported: 0, right: 0, met: 0, executions: 0 };
  for (let seed = 1; seed <= SYSTEMS; seed++) {
    const random = randomFrom(7919 * seed);
    const between = ([least, most]: readonly [number, number]): number => least + random(most - least + 1);
    const sizes = Array.from({ length: between([8, 20]) }, () => between([2, 4]));
    const planted = plant(sizes, between(kind.causes), () => between(kind.size), random);
    const met = new Set<Combination>();
    const model = defineModel({ parameters: Object.fromEntries(sizes.map((size, p) => [p, [...Array(size).keys()]])) });
    const test = (row: Record<string, number>): void => {
      const present = planted.filter((cause) => cause.every(([p, value]) => row[p] === value));
      for (const cause of present) met.add(cause);
      if (present.length > 0 || random(100) < kind.flakiness) throw new Error("planted");
    };
    const { causes, executions } = await run(model, test, { strategy, seed });
    const plantedTexts = planted.map(String);
    total.reported += causes.length;
    total.right += causes.filter(({ combination }) =>
      plantedTexts.includes(String(Object.entries(combination))),
    ).length;
    total.met += met.size;
    total.executions += executions;
  }
  return `${(total.right / total.reported).toFixed(2)} / ${(total.right / total.met).toFixed(2)} / ${Math.round(total.executions / SYSTEMS)}`;
}

/** No cause has a value 0 or contains another, so these are exactly the minimal causes of the system. */
function plant(
  sizes: readonly number[],
  count: number,
  sizeOf: () => number,
  random: (bound: number) => number,
): Combination[] {
  const causes: Combination[] = [];
  const isIn = (inner: Combination, outer: Combination): boolean =>
    inner.every(([p, v]) => outer.some(([q, w]) => p === q && v === w));
  while (causes.length < count) {
    const parameters = new Set<number>();
    for (const size = sizeOf(); parameters.size < size; ) parameters.add(random(sizes.length));
    const cause: Combination = [...parameters].sort((a, b) => a - b).map((p) => [p, 1 + random(sizes[p] - 1)]);
    if (!causes.some((other) => isIn(other, cause) || isIn(cause, other))) causes.push(cause);
  }
  return causes;
}
