import { defineModel, type Model } from "@swage/combinatorial-model";
import { showValue } from "@swage/combinatorial-model/messages";
import {
  type AnvilDefinition,
  type ConditionalConstraint,
  type DerivationScope,
  SuiteDefinitionError,
} from "../definition/definition.js";
import { Checker, methodNamesOf } from "../definition/names.js";
import type { Template } from "../definition/template.js";
import { identifierOf } from "./scope.js";

/** What has become of a template for one system. One that is not combinatorial is ready without a model. */
export type Derivation =
  | { readonly status: "ready"; readonly model: Model | undefined }
  | { readonly status: "disabled"; readonly reason: string }
  | { readonly status: "broken"; readonly error: unknown };

/**
 * Works out a template's model. Each function of the suite is asked once.
 * @throws SuiteDefinitionError for a misspelt name that shows only now.
 */
export function derive(
  definition: AnvilDefinition,
  template: Template,
  scope: DerivationScope,
  strength: number,
): Derivation {
  try {
    const reason = whyDisabled(definition, template, scope);
    if (reason !== undefined) return { status: "disabled", reason };
    if (!template.isCombinatorial) return { status: "ready", model: undefined };
    return new Deriver(new Checker(definition, `template ${template.id}`), template, scope).derive(strength);
  } catch (error) {
    if (error instanceof SuiteDefinitionError) throw error;
    return { status: "broken", error };
  }
}

function whyDisabled({ endpoint }: AnvilDefinition, template: Template, scope: DerivationScope): string | undefined {
  if (endpoint && template.endpoint && endpoint !== template.endpoint)
    return `it is for a ${template.endpoint}, and a ${endpoint} is under test`;
  const entries = template.layers.flat();
  for (const { value, disables } of entries.filter(
    (entry) => entries.find(({ type }) => type === entry.type) === entry,
  )) {
    const reason = disables?.(value as never, scope as never);
    if (reason !== undefined) return reason;
  }
  for (const condition of template.conditions) {
    try {
      const answer = condition(scope);
      if (answer === true) continue;
      return typeof answer === "string" ? answer : `its condition returned ${showValue(answer)}`;
    } catch (error) {
      return `its condition threw ${error instanceof Error ? error : showValue(error)}`;
    }
  }
  return undefined;
}

class Deriver {
  readonly #checker: Checker;
  readonly #template: Template;
  readonly #scope: DerivationScope;

  constructor(checker: Checker, template: Template, scope: DerivationScope) {
    this.#checker = checker;
    this.#template = template;
    this.#scope = scope;
  }

  derive(configuredStrength: number): Derivation {
    const { ownFilters, filters, explicitValues, strength = configuredStrength } = this.#template;
    const parameters = new Map<string, readonly unknown[]>();
    for (const name of this.#identifiers()) {
      const values = this.#valuesOf(name);
      const isWanted =
        explicitValues.has(name) ||
        ownFilters.some(({ identifier }) => identifier === name) ||
        filters.some(([identifier]) => identifier === name);
      if (values.length > 0) parameters.set(name, values);
      else if (isWanted)
        return { status: "disabled", reason: `no value of ${name} suits both the template and the system` };
    }
    if (parameters.size === 0)
      throw new Error("its model has no parameter; a template without rows is a NonCombinatorialAnvilTest");

    const constraints = [...parameters.keys()].flatMap((name) =>
      this.#constraintsOf(name).flatMap(({ requires, allows }, i) =>
        requires.every((other) => parameters.has(other)) ? [[`${name}_${i + 1}`, allows] as const] : [],
      ),
    );
    const model = defineModel({
      parameters: Object.fromEntries(parameters),
      strength: Math.min(strength, parameters.size),
      constraints: Object.fromEntries(constraints),
    });
    return { status: "ready", model };
  }

  /** In the order of the definition, so that the order of annotations does not change the rows. */
  #identifiers(): string[] {
    const { parameters, models = {} } = this.#checker.definition;
    const { modelName, included, excluded } = this.#template;
    const all = Object.keys(parameters);
    const unlinked = all.filter((name) => all.every((owner) => parameters[owner].linked !== name));
    const base =
      Object.entries(models).find(([name]) => name.toUpperCase() === modelName)?.[1] ??
      (modelName === "EMPTY" ? [] : unlinked);
    const listed = this.#checker
      .at(`model ${modelName}`)
      .identifiers(typeof base === "function" ? base(this.#scope) : base);
    const chosen = new Set([...listed, ...included].filter((name) => !excluded.includes(name)));
    for (const name of chosen) chosen.add(parameters[name].linked ?? name);
    return all.filter((name) => chosen.has(name));
  }

  #valuesOf(name: string): readonly unknown[] {
    const { explicitValues, ownFilters, filters } = this.#template;
    const explicit = explicitValues.get(name);
    if (explicit) return listFrom(`the explicit values of ${name}`, explicit(this.#scope));
    const { values } = this.#checker.definition.parameters[name];
    const tests = [
      ...ownFilters
        .filter(({ identifier }) => identifier === name)
        .map(
          ({ method }) =>
            (value: unknown) =>
              this.#askValue(name, value, method),
        ),
      ...filters
        .filter(([identifier]) => identifier === name)
        .map(
          ([, method]) =>
            (value: unknown) =>
              method(value, this.#scope),
        ),
    ];
    const derived = listFrom(
      `the values of ${name}`,
      typeof values === "function" ? values(this.#scope, identifierOf(name)) : values,
    );
    return derived.filter((value) => {
      const answers = tests.map((test) => test(value));
      const odd = answers.findIndex((answer) => typeof answer !== "boolean");
      if (odd >= 0)
        throw new TypeError(
          `a value constraint on ${name} must return true or false, but returned ${showValue(answers[odd])}`,
        );
      return answers.every(Boolean);
    });
  }

  /** `null` and `undefined` stand for "none", which has no quality that a method could tell. */
  #askValue(name: string, value: unknown, method: string): unknown {
    if (value === null || value === undefined) return false;
    this.#checker.at("@ValueConstraint").oneOf(`method of the values of ${name}:`, method, methodNamesOf(value));
    return (value as Record<string, () => unknown>)[method]();
  }

  #constraintsOf(name: string): readonly ConditionalConstraint[] {
    const explicit = this.#template.explicitConstraints.get(name);
    const given = explicit
      ? explicit(this.#scope)
      : (this.#checker.definition.parameters[name].constraints?.(this.#scope, identifierOf(name)) ?? []);
    const constraints = listFrom(`the constraints of ${name}`, given) as readonly ConditionalConstraint[];
    for (const constraint of constraints) {
      const checker = this.#checker.at(`a constraint of ${name}`);
      checker.keys(constraint, ["requires", "allows"]);
      checker.identifiers(constraint.requires);
    }
    return constraints;
  }
}

function listFrom(what: string, given: unknown): readonly unknown[] {
  if (Array.isArray(given)) return given;
  throw new TypeError(`${what} must be an array, but are ${showValue(given)}`);
}
