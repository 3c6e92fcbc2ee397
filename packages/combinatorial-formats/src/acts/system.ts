// What ACTS calls a system: the content of a model, whether it was saved as text or as XML.
import type { AnyRow, Model, Rule, Seed, StrengthGroup } from "@swage/combinatorial-model";
import type { Parameter, Value } from "../expressions/parameters.js";
import { SourceMap } from "../text/source-map.js";
import type { Span } from "../text/span.js";

export interface ActsParameter extends Parameter {
  /** Those of `values` that the system must reject, each with the place where it is declared. They come last. */
  readonly invalidValues: ReadonlyMap<Value, Span>;
  readonly baseChoices: readonly Value[];
}

/** A row of the test set, without its free cells. */
export interface GivenRow {
  readonly line: Span;
  readonly cells: readonly { readonly parameter: ActsParameter; readonly value: Value }[];
}

export interface System {
  readonly parameters: readonly ActsParameter[];
  readonly strength: number | undefined;
  readonly relations: readonly (readonly [Span, StrengthGroup<AnyRow>])[];
  readonly constraints: readonly (readonly [Span, Rule<AnyRow>])[];
  readonly seedRows: readonly GivenRow[];
}

/** Each invalid value becomes an error, and each relation a strength group. */
export function defineSystem(
  fileName: string,
  { parameters, strength, relations, constraints, seedRows }: System,
): Model {
  const sources = new SourceMap(fileName);
  for (const [i, [span]] of relations.entries()) sources.add(["strengthGroups", i], span);

  const errors: Record<string, { when: Rule<AnyRow>; seeds: Seed<AnyRow>[] }> = {};
  for (const parameter of parameters) {
    for (const [value, span] of parameter.invalidValues) {
      errors[errorName(parameter, value)] = { when: (row) => row[parameter.name] === value, seeds: [] };
      sources.add(["errors", errorName(parameter, value)], span);
    }
  }

  const seeds: Seed<AnyRow>[] = [];
  for (const { line, cells } of seedRows) {
    const [error, second] = cells
      .filter(({ parameter, value }) => parameter.invalidValues.has(value))
      .map(({ parameter, value }) => errorName(parameter, value));
    if (second) throw line.error(`a row may have one invalid value, but this has ${error} and ${second}`);
    const combination = Object.fromEntries(cells.map(({ parameter, value }) => [parameter.name, value]));
    const list = error ? errors[error].seeds : seeds;
    sources.add([...(error ? ["errors", error] : []), "seeds", list.length], line);
    list.push({ combination });
  }

  const withBaseChoices = parameters.filter(({ baseChoices }) => baseChoices.length > 0);
  return sources.define(
    parameters.map(({ name, values }) => [name, [...values]]),
    {
      strength,
      // An invalid value is one member of its t-way combinations, and the others are valid values.
      negativeStrength: Math.max(0, (strength ?? Math.min(2, parameters.length)) - 1),
      constraints: sources.nameRules(constraints),
      errors,
      seeds,
      strengthGroups: relations.map(([, group]) => group),
      baseChoices: Object.fromEntries(withBaseChoices.map(({ name, baseChoices }) => [name, baseChoices])),
    },
  );
}

function errorName({ name }: Parameter, value: Value): string {
  return `${name} = ${value}`;
}
