import type { Schema } from "../sources/schema.js";
import { passesAssertions } from "./assertions.js";

/** What some schemas ask of one value, where all of them apply. */
export interface Limits {
  readonly schemas: readonly Schema[];
  /** Their keywords in one schema: the tightest of each bound, and the first of any other. It is a guide, and no judge. */
  readonly merged: Schema;
  /** Whether a value keeps the assertions of all. */
  readonly allows: (value: unknown) => boolean;
}

export function limitsOf(schemas: readonly Schema[]): Limits {
  const merged: Record<string, unknown> = {};
  for (const [keyword, value] of schemas.flatMap((schema) => Object.entries(schema))) {
    const tighter = /^(min|exclusiveMin)/.test(keyword)
      ? Math.max
      : /^(max|exclusiveMax)/.test(keyword)
        ? Math.min
        : undefined;
    if (!(keyword in merged)) merged[keyword] = value;
    else if (tighter) merged[keyword] = tighter(merged[keyword] as number, value);
  }
  return { schemas, merged, allows: (value) => schemas.every((schema) => passesAssertions(value, schema)) };
}
