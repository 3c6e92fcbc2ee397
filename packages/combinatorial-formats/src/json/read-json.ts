import {
  type AnyDefinition,
  type AnyRow,
  defineModel,
  type Model,
  ModelError,
  type ModelPath,
  type Rule,
  weighted,
} from "@swage/combinatorial-model";
import { didYouMean, showValue } from "@swage/combinatorial-model/messages";
import type { z } from "zod";
import { compared, type Side } from "../rules/comparison.js";
import { keepNotes } from "../text/notes.js";
import { type AskedStrength, strengthFor } from "../text/strength.js";
import { unreadFormat } from "../text/unread-format.js";
import { JsonDocument } from "./document.js";
import { type JsonModel, type JsonRule, type JsonValue, KEYS, modelSchema } from "./schema.js";

const ORDERINGS = {
  lessThan: (a: number, b: number) => a < b,
  atMost: (a: number, b: number) => a <= b,
  greaterThan: (a: number, b: number) => a > b,
  atLeast: (a: number, b: number) => a >= b,
};

/** Reads a model in our own JSON form. */
export function readJsonModel(fileName: string, text: string, asked: AskedStrength): Model {
  const document = new JsonDocument(fileName, text);
  const keys = document.keysOf([]);
  if (keys.includes("system") && !keys.includes("parameters")) throw unreadFormat(document.spanOf([]), "Tcases");
  const parsed = modelSchema().safeParse(document.data);
  if (!parsed.success) {
    const { path, reason } = likeliestFault(parsed.error.issues, []);
    throw document.spanOf(path).error(reason);
  }
  const columns = document.keysOf(["parameters"]);
  const strength = strengthFor(asked, columns.length);
  try {
    const model = defineModel({ ...definitionOf(parsed.data), ...(strength !== undefined && { strength }) });
    keepNotes(model, { columns });
    return model;
  } catch (fault) {
    if (!(fault instanceof ModelError)) throw fault;
    const culprits = fault.culprits.map(({ path }) => `\n  ${document.spanOf(path).citation}`);
    throw document.spanOf(fault.path).error(fault.reason + culprits.join(""), { cause: fault });
  }
}

function definitionOf({
  $schema,
  version,
  parameters,
  conditions = {},
  constraints = [],
  errors = {},
  ...rest
}: JsonModel): AnyDefinition {
  const values = mapValues(parameters, (entries) =>
    entries.map((entry) => (typeof entry === "object" && entry !== null ? entry.value : entry)),
  );
  const ruleAt = (path: ModelPath, rule: JsonRule): Rule<AnyRow> => ruleOf(values, path, rule);
  return {
    ...rest,
    parameters: mapValues(parameters, (entries) =>
      entries.map((entry) =>
        typeof entry === "object" && entry !== null ? weighted(entry.value, entry.weight) : entry,
      ),
    ),
    conditions: mapValues(conditions, (rule, name) => ruleAt(["conditions", name], rule)),
    constraints: Array.isArray(constraints)
      ? constraints.map((rule, i) => ruleAt(["constraints", i], rule))
      : mapValues(constraints as Record<string, JsonRule>, (rule, name) => ruleAt(["constraints", name], rule)),
    errors: mapValues(errors, (error, name) =>
      "when" in error
        ? { ...error, when: ruleAt(["errors", name, "when"], error.when) }
        : ruleAt(["errors", name], error),
    ),
  };
}

/** Every test of a parameter that is absent is false. */
function ruleOf(values: Record<string, JsonValue[]>, path: ModelPath, rule: JsonRule): Rule<AnyRow> {
  const part = (key: "not" | "if" | "then" | "else"): Rule<AnyRow> =>
    ruleOf(values, [...path, key], rule[key] ?? { all: [] });
  const parts = (key: "all" | "any"): Rule<AnyRow>[] =>
    (rule[key] ?? []).map((one, i) => ruleOf(values, [...path, key, i], one));
  if (rule.all) return { all: parts("all") };
  if (rule.any) return { any: parts("any") };
  if (rule.not) return { not: part("not") };
  if (rule.if) {
    const premise = part("if");
    return { all: [{ any: [{ not: premise }, part("then")] }, { any: [premise, part("else")] }] };
  }

  const known = (key: "parameter" | "equalsParameter"): string => {
    const name = rule[key] as string;
    if (Object.hasOwn(values, name)) return name;
    throw new ModelError(
      [...path, key],
      `unknown parameter ${showValue(name)}${didYouMean(name, Object.keys(values))}`,
    );
  };
  const name = known("parameter");
  if (rule.equalsParameter !== undefined) {
    // A value that the first parameter lacks is NaN, which equals nothing. So is absence.
    const positions = new Map<unknown, number>(values[name].map((value, position) => [value, position]));
    const sideOf = (own: string): Side<number> => ({
      keys: values[own].map((value) => positions.get(value) ?? Number.NaN),
      keyIn: (row) => positions.get(row[own]) ?? Number.NaN,
    });
    return compared(sideOf(name), sideOf(known("equalsParameter")), (a, b) => a === b);
  }
  for (const [key, compare] of Object.entries(ORDERINGS)) {
    const bound = rule[key as keyof typeof ORDERINGS];
    if (bound === undefined) continue;
    if (!values[name].some((value) => typeof value === "number"))
      throw new ModelError([...path, key], `${showValue(name)} has no value that is a number`);
    return (row) => typeof row[name] === "number" && compare(row[name], bound);
  }
  const wanted = rule.in ?? [rule.equals as JsonValue];
  const stranger = wanted.findIndex((value) => !values[name].includes(value));
  if (stranger < 0) return (row) => wanted.includes(row[name] as JsonValue);
  const mend =
    didYouMean(
      String(wanted[stranger]),
      values[name].filter((value) => typeof value === "string"),
    ) || `; its values are ${showValue(values[name])}`;
  throw new ModelError(
    [...path, ...(rule.in ? ["in", stranger] : ["equals"])],
    `${showValue(wanted[stranger])} is not a value of ${showValue(name)}${mend}`,
  );
}

/** Of the forms that a part could have, the one with the fewest complaints, and then the deepest, was meant. */
function likeliestFault(issues: readonly z.core.$ZodIssue[], prefix: ModelPath): { path: ModelPath; reason: string } {
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = [...prefix, ...(issue.path as ModelPath)];
  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    return {
      path: [...path, key],
      reason: KEYS.includes(key)
        ? `the key "${key}" does not belong here`
        : `unknown key ${showValue(key)}${didYouMean(key, KEYS)}`,
    };
  }
  if (issue.code !== "invalid_union" || issue.errors.length === 0)
    return {
      path,
      reason: `${path.length > 0 ? `${path.at(-1)}: ` : ""}${issue.message.replace(/^Invalid input: /, "")}`,
    };
  const faults = issue.errors.map((branch) => ({
    ...likeliestFault(branch, path),
    misfits: branch
      .filter((one) => one.path.length === 0)
      .reduce(
        (sum, one) =>
          sum + (one.code === "unrecognized_keys" ? one.keys.length : one.code === "invalid_union" ? 0.5 : 9),
        0,
      ),
  }));
  return faults.sort((a, b) => a.misfits - b.misfits || b.path.length - a.path.length)[0];
}

function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  map: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}
