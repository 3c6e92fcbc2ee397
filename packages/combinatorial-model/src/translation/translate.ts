import {
  CompleteTestModel,
  type CompleteTestModelOptions,
  ImpossibleSeedError,
  type NegativeStrength,
  POSITIVE_TESTS_ID,
  type PrimitiveStrengthGroup,
  UnsatisfiableModelError,
} from "@swage/combinatorial-algorithmic";
import type { AnyDefinition, AnyRow, ErrorDefinition, Rule } from "../definition/definition.js";
import { type Culprit, ModelError, type ModelPath } from "../messages/model-error.js";
import { showCombination } from "../messages/show.js";
import { translateBaseChoices, translateSeeds, translateStrengthGroups } from "./group-settings.js";
import { ParameterTable } from "./parameter-table.js";
import { isCompound, RuleTranslator } from "./rule-translator.js";
import { checkKeys, checkRecord, checkStrength, mapList } from "./shape.js";

/** A model on integers, and what it takes to give its rows and groups their names back. */
export interface Translation {
  readonly integerModel: CompleteTestModel;
  readonly table: ParameterTable;
  /** By the id of a negative group. */
  readonly errorNames: ReadonlyMap<number, string>;
  readonly culpritOf: (constraintId: number) => Culprit;
  /** Per parameter: the positions of its base values, if it has been given any. */
  readonly baseChoices: readonly (readonly number[])[];
  /** The same model at another strength, which was asked for at `path`. */
  readonly atStrength: (path: ModelPath, strength: number | "max") => Translation;
}

type Definition = AnyDefinition;

const MODEL_KEYS = [
  "parameters",
  "conditions",
  "auxiliary",
  "strength",
  "negativeStrength",
  "constraints",
  "errors",
  "seeds",
  "strengthGroups",
  "baseChoices",
];
const ERROR_KEYS = ["when", "strength", "errorStrength", "seeds", "strengthGroups"];

/** Checks a definition, and translates it to integers. Every fault is a `ModelError`. */
export function translate(definition: Definition): Translation {
  checkKeys([], definition, MODEL_KEYS);
  const { conditions = {} } = definition;
  checkRecord(["conditions"], conditions);
  const table = new ParameterTable(definition.parameters, Object.keys(conditions));
  const count = table.names.length;
  const auxiliary = mapList(["auxiliary"], definition.auxiliary ?? [], (name, path) =>
    table.positionsOf(path, name),
  ).flat();
  const namedErrors = errorsOf(definition);
  const leastStrength = namedErrors.length > 0 || definition.strengthGroups?.length ? 0 : 1;
  const strengthOf = (path: ModelPath, asked: number | "max"): number =>
    checkStrength(path, asked === "max" ? count : asked, leastStrength, count);
  const ownStrength = strengthOf(["strength"], definition.strength ?? Math.min(2, count));
  const negativeStrength = checkStrength(["negativeStrength"], definition.negativeStrength ?? 0, 0, count);

  const rules = new RuleTranslator(table);
  const exclusions = constraintsOf(definition).map(([path, rule]) => rules.toConstraint(path, rule, true));
  for (const [name, when] of Object.entries<Rule<AnyRow>>(conditions)) {
    const all = table.positionsOf(["conditions"], name).flatMap((p) => {
      const isAbsent = (row: AnyRow): boolean => row[table.names[p]] === undefined;
      return [{ any: [when, isAbsent] }, { not: { all: [when, isAbsent] } }];
    });
    exclusions.push(rules.toConstraint(["conditions", name], { all }, true));
  }
  for (const { name, sizeRule } of table.subsets)
    if (sizeRule) exclusions.push(rules.toConstraint(["parameters", name], sizeRule, true));
  const seeds = new Map([[POSITIVE_TESTS_ID, translateSeeds(table, ["seeds"], definition.seeds)]]);
  const positiveGroups = translateStrengthGroups(table, ["strengthGroups"], definition.strengthGroups, 0);
  const negativeGroups = new Map<number, PrimitiveStrengthGroup[]>();

  const errorNames = new Map<number, string>();
  const negativeStrengths = new Map<number, NegativeStrength>();
  const errors = namedErrors.map(([name, error]) => {
    const path = ["errors", name];
    const constraint = rules.toConstraint(path, error.when, false);
    const own = checkStrength([...path, "strength"], error.strength ?? negativeStrength, 0, count);
    const { errorStrength } = error;
    if (errorStrength !== undefined) checkStrength([...path, "errorStrength"], errorStrength, 1, count);
    errorNames.set(constraint.id, name);
    negativeStrengths.set(constraint.id, { strength: own, errorStrength });
    seeds.set(constraint.id, translateSeeds(table, [...path, "seeds"], error.seeds));
    const groups = translateStrengthGroups(
      table,
      [...path, "strengthGroups"],
      error.strengthGroups,
      own,
      errorStrength,
    );
    negativeGroups.set(constraint.id, groups);
    return constraint;
  });

  const names = { table, errorNames, culpritOf: (id: number): Culprit => rules.culpritOf(id) };
  const baseChoices = translateBaseChoices(table, definition.baseChoices);
  const atStrength = (path: ModelPath, asked: number | "max"): Translation => {
    const strength = strengthOf(path, asked);
    const stronger = positiveGroups.filter((group) => group.strength > strength);
    const integerModel = integerModelOf(names, {
      parameterSizes: table.values.map((values) => values.length),
      weights: table.lists.map(({ weights }) => weights),
      conditionalParameters: table.conditional,
      auxiliaryParameters: auxiliary,
      positiveTestingStrength: strength,
      negativeTestingStrength: negativeStrength,
      exclusions,
      errors,
      negativeStrengths,
      seeds,
      mixedStrengthGroups: new Map([[POSITIVE_TESTS_ID, stronger], ...negativeGroups]),
    });
    return { ...names, integerModel, baseChoices, atStrength };
  };
  return atStrength(["strength"], ownStrength);
}

/** Makes the model, and names the rules if they allow no row or rule out a seed. */
function integerModelOf(
  { table, errorNames, culpritOf }: Pick<Translation, "table" | "errorNames" | "culpritOf">,
  options: CompleteTestModelOptions,
): CompleteTestModel {
  try {
    return new CompleteTestModel(options);
  } catch (fault) {
    if (!(fault instanceof UnsatisfiableModelError || fault instanceof ImpossibleSeedError)) throw fault;
    const culprits = fault.constraintIds.map(culpritOf);
    const namesError = fault.constraintIds.some((id) => errorNames.has(id));
    if (fault instanceof UnsatisfiableModelError)
      throw new ModelError([], conflictReason(culprits.length, namesError), { culprits });

    const errorName = errorNames.get(fault.groupId);
    const path = [...(errorName === undefined ? [] : ["errors", errorName]), "seeds", fault.seedIndex];
    const seed = showCombination(table.toNamed(options.seeds?.get(fault.groupId)?.[fault.seedIndex].combination ?? []));
    throw new ModelError(path, seedReason(seed, culprits.length, namesError && errorName === undefined), { culprits });
  }
}

function constraintsOf({ constraints = [] }: Definition): [ModelPath, Rule<AnyRow>][] {
  if (Array.isArray(constraints)) return mapList(["constraints"], constraints, (rule, path) => [path, rule]);
  checkRecord(["constraints"], constraints);
  refuseLoneRule("constraints", constraints, (rule) => `[${rule}]`);
  return Object.entries(constraints).map(([name, rule]) => [["constraints", name], rule]);
}

/** Each error in its long form. */
function errorsOf({ errors = {} }: Definition): [string, ErrorDefinition<AnyRow>][] {
  checkRecord(["errors"], errors);
  refuseLoneRule("errors", errors, (rule) => `{ name: ${rule} }`);
  return Object.entries(errors).map(([name, error]) => {
    if (!isLongForm(error)) return [name, { when: error }];
    checkKeys(["errors", name], error, ERROR_KEYS);
    return [name, error];
  });
}

/** `{ not: rule }` reads as one rule. Where rules go by name it would be `rule` under the name "not": the opposite. */
function refuseLoneRule(key: string, rules: object, wrap: (rule: string) => string): void {
  if (!isCompound(rules)) return;
  const [operator] = Object.keys(rules);
  const rule = `{ ${operator}: … }`;
  throw new ModelError(
    [key],
    `${rule} is ambiguous here, since "${operator}" would be the name of a rule; write ${wrap(rule)}, or use another name`,
  );
}

function isLongForm(error: Rule<AnyRow> | ErrorDefinition<AnyRow>): error is ErrorDefinition<AnyRow> {
  return typeof error === "object" && error !== null && ERROR_KEYS.some((key) => key in error);
}

function conflictReason(culprits: number, namesError: boolean): string {
  const subject = namesError ? "no row that is free of errors" : "no row";
  return `${subject} is possible, because ${culprits === 1 ? "of this rule" : `these ${culprits} rules clash`}:`;
}

function seedReason(seed: string, culprits: number, belongsToError: boolean): string {
  const subject = seed ? `the seed ${seed}` : "the empty seed";
  if (culprits === 0) return `${subject} cannot make the error that it is listed under`;
  const mend = belongsToError ? " (a seed that makes an error belongs in that error's seeds)" : "";
  return `${subject} is ruled out${mend} by:`;
}
