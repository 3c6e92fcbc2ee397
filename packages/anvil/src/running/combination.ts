import type { AnyRow, Model } from "@swage/combinatorial-model";
import { showValue } from "@swage/combinatorial-model/messages";
import type { Combination } from "../report/results.js";

/** Gives the function that spells a model's values for a report. It spells bytes now, before a test can change them. */
export function combinationSpeller(model: Model | undefined): (row: Partial<AnyRow>) => Combination {
  const bytes = Object.values(model?.parameters ?? {})
    .flat()
    .filter((value) => value instanceof Uint8Array);
  const hexOf = new Map<unknown, string>(bytes.map((value) => [value, spacedHex(value)]));
  return (row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, hexOf.get(value) ?? plainValueOf(value)]));
}

function spacedHex(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString("hex")
    .toUpperCase()
    .replace(/..(?!$)/g, "$& ");
}

function plainValueOf(value: unknown): Combination[string] {
  if (value === undefined || value === null) return null;
  if (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return value as string;
  return typeof value === "bigint" ? String(value) : showValue(value);
}
