import { showValue } from "@swage/combinatorial-model/messages";
import { valuesIn } from "./annotation.js";
import type { AnnotationType, Layer } from "./annotation-types.js";
import {
  CONDITION,
  CONSTRAINTS,
  type Constructor,
  ENDPOINT,
  EXCLUDE,
  FILTERS,
  INCLUDE,
  MANUAL,
  MODEL,
  OWN_FILTER,
  STRENGTH,
  TEST,
  VALUES,
} from "./annotations.js";
import type { AnvilDefinition, DerivationScope, Endpoint, Metadata } from "./definition.js";
import { Checker, methodNamesOf } from "./names.js";
import type { TestBody } from "./test-case.js";

/** It is the name of a folder in a report. */
const ID = /^[A-Za-z0-9_][A-Za-z0-9._-]{0,199}$/;

type Method = (...args: readonly unknown[]) => unknown;

/** Where a template comes from. */
export interface Source {
  readonly className: string;
  readonly methodName: string;
  readonly owner: Constructor | undefined;
  /** Nearest first. */
  readonly layers: readonly Layer[];
  readonly body: TestBody;
}

/** All that the annotations of a template say together, with every name checked. */
export interface Template extends Source {
  readonly id: string;
  readonly isCombinatorial: boolean;
  readonly metadata: { readonly [Key in keyof Metadata]-?: Exclude<Metadata[Key], undefined> };
  readonly endpoint: Endpoint | undefined;
  readonly modelName: string;
  readonly strength: number | undefined;
  readonly included: readonly string[];
  readonly excluded: readonly string[];
  readonly manual: readonly string[];
  readonly ownFilters: readonly { readonly identifier: string; readonly method: string }[];
  readonly filters: readonly (readonly [identifier: string, Method])[];
  readonly explicitValues: ReadonlyMap<string, Method>;
  readonly explicitConstraints: ReadonlyMap<string, Method>;
  readonly conditions: readonly ((scope: DerivationScope) => unknown)[];
}

/** Lists are united, and otherwise the nearest wins. The order of annotations on one target never matters. */
export function templateOf(definition: AnvilDefinition, source: Source): Template {
  const { layers, className, methodName } = source;
  const [test] = valuesIn(layers, TEST);
  const id = test?.id ?? `${className}.${methodName}`;
  const checker: Checker = new Checker(definition, `template ${id}`);
  if (!test) checker.fail("it has annotations, but neither AnvilTest nor NonCombinatorialAnvilTest");
  if (!ID.test(id)) checker.fail("an id may have only letters, digits and . _ -, and at most 200 of them");
  const at = ({ annotationName }: { annotationName: string }): Checker => checker.at(`@${annotationName}`);
  const nearest = <Value>(type: AnnotationType<Value>): Value | undefined => {
    if (layers.some((layer) => valuesIn([layer], type).length > 1)) at(type).fail("it is given twice");
    return valuesIn(layers, type)[0];
  };
  const fieldsOf = <Fields extends object>(
    type: AnnotationType<Fields>,
    keys: readonly string[],
    among = layers,
  ): Fields[] => {
    const all = valuesIn(among, type);
    for (const fields of all) at(type).keys(fields, keys);
    return all;
  };
  const pairsOf = (type: typeof VALUES, among = layers): (readonly [string, Method])[] =>
    fieldsOf(type, ["affectedIdentifiers", "methods", "clazz"], among).flatMap(
      ({ affectedIdentifiers, methods, clazz }) => {
        const identifiers = at(type).identifiers(affectedIdentifiers);
        if (at(type).list("methods", methods).length !== identifiers.length) {
          at(type).fail(`affectedIdentifiers has ${identifiers.length} entries, but methods has ${methods.length}`);
        }
        return identifiers.map(
          (identifier, i) => [identifier, methodOf(methods[i], clazz ?? source.owner, at(type))] as const,
        );
      },
    );
  const replacementsOf = (type: typeof VALUES): Map<string, Method> =>
    new Map(
      layers.toReversed().flatMap((layer) => {
        const pairs = pairsOf(type, [layer]);
        const twice = pairs.find(([name], i) => pairs.findIndex(([other]) => other === name) < i);
        return twice ? at(type).fail(`${twice[0]} is given twice`) : pairs;
      }),
    );

  nearest(TEST);
  fieldsOf(TEST, ["id", "description", "rfc", "tags", "severityLevels", "isCombinatorial"]);
  fieldsOf(MODEL, ["modelType"]);
  const strength = nearest(STRENGTH);
  if (strength !== undefined && !(Number.isInteger(strength) && strength >= 1))
    at(STRENGTH).fail(`expected a whole number of at least 1, but got ${showValue(strength)}`);
  const endpoint = nearest(ENDPOINT);
  const excluded = valuesIn(layers, EXCLUDE).flatMap((names) => at(EXCLUDE).identifiers(names));
  for (const [owner, { linked }] of Object.entries(definition.parameters)) {
    if (linked && excluded.includes(linked) && !excluded.includes(owner))
      at(EXCLUDE).fail(`${linked} comes and goes with ${owner}; exclude that`);
  }
  const ownFilters = fieldsOf(OWN_FILTER, ["identifier", "method"]);
  at(OWN_FILTER).identifiers(ownFilters.map(({ identifier }) => identifier));
  return {
    ...source,
    id,
    isCombinatorial: test.isCombinatorial,
    metadata: metadataOf({ ...definition.metadata?.[id], ...test }, endpoint, at(TEST)),
    endpoint,
    modelName: at(MODEL).modelName(nearest(MODEL)?.modelType ?? definition.defaultModel ?? "ALL_PARAMETERS"),
    strength,
    included: valuesIn(layers, INCLUDE).flatMap((names) => at(INCLUDE).identifiers(names)),
    excluded,
    manual: fieldsOf(MANUAL, ["identifiers"]).flatMap(({ identifiers }) => at(MANUAL).identifiers(identifiers)),
    ownFilters,
    filters: pairsOf(FILTERS),
    explicitValues: replacementsOf(VALUES),
    explicitConstraints: replacementsOf(CONSTRAINTS),
    conditions: fieldsOf(CONDITION, ["method", "clazz"]).map(({ method, clazz }) =>
      methodOf(method, clazz ?? source.owner, at(CONDITION)),
    ),
  };
}

/** A method that is given by name is called on a new instance. */
function methodOf(method: unknown, clazz: Constructor | undefined, checker: Checker): Method {
  if (typeof method === "function") return method as Method;
  if (!clazz) checker.fail(`the method ${showValue(method)} needs a clazz, since this template has no class`);
  const name = checker.oneOf(`method of ${clazz.name}:`, method as string, methodNamesOf(new clazz()));
  return (...args) => (new clazz() as Record<string, Method>)[name](...args);
}

function metadataOf(
  { description = "", rfc = null, tags = [], severityLevels = {} }: Metadata,
  endpoint: Endpoint | undefined,
  checker: Checker,
): Template["metadata"] {
  const bad = Object.entries(severityLevels).find(([, level]) => !(Number.isFinite(level) && level >= 0));
  if (bad) checker.fail(`the level of ${bad[0]} must be a number of at least 0, but is ${showValue(bad[1])}`);
  return {
    description,
    rfc,
    tags: [...new Set([...checker.list("tags", tags), ...(endpoint ? [endpoint] : [])])],
    severityLevels,
  };
}
