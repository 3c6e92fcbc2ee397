import type { AnyRow, ModelDefinition, ParameterValues, RowOf } from "./definition/definition.js";
import { type Translation, translate } from "./translation/translate.js";

const translations = new WeakMap<object, Translation>();

/** A checked model. Only `defineModel` makes one, and it never changes. */
export interface Model<Row = AnyRow, ErrorName extends string = string> {
  /** The values of each parameter, in the order of the definition. */
  readonly parameters: { readonly [Name in keyof Row]: readonly Row[Name][] };
  readonly strength: number;
  readonly errorNames: readonly ErrorName[];
}

/**
 * Checks a definition and makes a model of it. The type of its rows is inferred from the values.
 * @throws ModelError that names the culprit, if the definition is faulty or allows no row.
 */
export function defineModel<const Parameters extends ParameterValues, ErrorName extends string = never>(
  definition: ModelDefinition<Parameters, ErrorName>,
): Model<RowOf<Parameters>, ErrorName> {
  const translation = translate(definition as ModelDefinition<ParameterValues>);
  const { table, integerModel, errorNames } = translation;
  const model: Model = Object.freeze({
    parameters: Object.freeze(Object.fromEntries(table.names.map((name, p) => [name, table.values[p]]))),
    strength: integerModel.positiveTestingStrength,
    errorNames: Object.freeze([...errorNames.values()]),
  });
  translations.set(model, translation);
  return model as Model<RowOf<Parameters>, ErrorName>;
}

/** The integer form of a model. It is kept off the model itself, because it is no part of the API. */
export function translationOf(model: object): Translation {
  const translation = translations.get(model);
  if (!translation) throw new TypeError("expected a model that defineModel has made, and not a definition or a copy");
  return translation;
}
