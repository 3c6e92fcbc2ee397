import { valuesIn } from "../definition/annotation.js";
import type { AnvilDefinition, DerivationScope, ParameterIdentifier, SuiteOptions } from "../definition/definition.js";
import type { Template } from "../definition/template.js";

export function scopeOf({ id, layers }: Template, features: unknown, options: SuiteOptions): DerivationScope {
  return {
    templateId: id,
    features,
    options,
    annotation: (type) => valuesIn(layers, type)[0],
    annotations: (type) => valuesIn(layers, type),
  };
}

export function identifierOf(name: string): ParameterIdentifier {
  const colon = name.lastIndexOf(":");
  return { name, type: name.slice(colon + 1), scope: colon < 0 ? undefined : name.slice(0, colon) };
}

/** A fresh configuration, after three passes over the row. */
export function configFor(
  { createConfig, parameters }: AnvilDefinition,
  { manual }: Template,
  scope: DerivationScope,
  row: Readonly<Record<string, unknown>>,
): unknown {
  const config = createConfig(scope);
  const names = Object.keys(row).filter((name) => !manual.includes(name));
  for (const pass of ["preProcessConfig", "applyToConfig", "postProcessConfig"] as const) {
    for (const name of names)
      parameters[name][pass]?.(config, row[name], { ...scope, identifier: identifierOf(name), row });
  }
  return config;
}
