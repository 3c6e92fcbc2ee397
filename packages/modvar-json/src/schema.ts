import { ModifiableLengthField, type VariableClass } from "@swage/modvar-core";
import { type FieldType, MAX_MODIFICATIONS, type ModificationKind } from "@swage/modvar-core/format";
import { type RegistryOptions, shortNameOf, tablesOf } from "./registry.js";

/** The JSON Schema (draft 7) of what `fromJson` reads. Each type of variable allows only its own modifications. */
export function jsonSchema(options: RegistryOptions = {}): Record<string, unknown> {
  const { classes, kinds, codecs } = tablesOf(options);
  const fieldNames = new Map<FieldType, string>();
  const fieldRef = (field: FieldType, name: string): object => {
    if (!fieldNames.has(field)) fieldNames.set(field, name);
    return refTo(fieldNames.get(field) ?? name);
  };

  const variableSchema = (name: string, type: VariableClass): object => {
    const value = orNull(fieldRef(type.valueType.field, `${type.valueType.name}.value`));
    const own = [...kinds.values()].filter(({ typeName }) => typeName === type.valueType.name);
    const items = own.length > 0 ? { anyOf: own.map((kind) => refTo(kind.name)) } : false;
    const common = {
      $schema: { type: "string" },
      modifications: orNull({ type: "array", maxItems: MAX_MODIFICATIONS, items }),
      assertEquals: value,
    };
    return type === ModifiableLengthField
      ? tagged(name, { ...common, ref: refTo("ModifiableByteArray") }, ["ref"])
      : tagged(name, { ...common, originalValue: value }, []);
  };
  const kindSchema = ({ name, fields }: ModificationKind): object => {
    const properties = Object.entries(fields).map(([key, field]) => [
      key,
      fieldRef(field, `${name}.${Object.keys(fields).indexOf(key)}`),
    ]);
    return tagged(name, Object.fromEntries(properties), Object.keys(fields));
  };

  const types = [
    ...Array.from(classes, ([name, type]) => [name, variableSchema(name, type)]),
    ...Array.from(kinds, ([name, kind]) => [name, kindSchema(kind)]),
  ];
  const fields = Array.from(fieldNames, ([field, name]) => [name, codecs.get(field)?.jsonSchema(refTo(name).$ref)]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "ModifiableVariable",
    anyOf: Array.from(classes.keys(), refTo),
    definitions: Object.fromEntries([...types, ...fields]),
  };
}

function tagged(name: string, properties: object, required: readonly string[]): object {
  return {
    type: "object",
    properties: {
      "@type": { enum: [name, shortNameOf(name)] },
      "@class": { type: "string", pattern: `(?:^|\\.)${name}$` },
      ...properties,
    },
    oneOf: [{ required: ["@type"] }, { required: ["@class"] }],
    required,
    additionalProperties: false,
  };
}

function refTo(name: string): { readonly $ref: string } {
  return { $ref: `#/definitions/${name}` };
}

function orNull(schema: object): object {
  return { anyOf: [schema, { type: "null" }] };
}
