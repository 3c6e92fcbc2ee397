/** A JSON Schema in one dialect, that of 2020-12, with nothing left to look up. */
export interface Schema {
  type?: string[];
  enum?: unknown[];
  const?: unknown;
  default?: unknown;
  examples?: unknown[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  prefixItems?: Schema[];
  items?: Schema;
  contains?: Schema;
  minProperties?: number;
  maxProperties?: number;
  required?: string[];
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema;
  unevaluatedProperties?: Schema;
  propertyNames?: Schema;
  dependencies?: Record<string, Schema>;
  dependentRequired?: Record<string, string[]>;
  dependentSchemas?: Record<string, Schema>;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;
  /** For the validator. `targetOf` gives what it refers to. */
  $ref?: string;
  /** Ours: a `$ref` whose document is not there. */
  unresolved?: string;
  /** Ours: the name of a type of Zod's that JSON does not have. */
  nativeType?: string;
  /** Ours: the format that Zod's pattern stands for. */
  formatName?: string;
  /** Ours: Zod has a check here that only a function knows. */
  isRefined?: boolean;
}

export type Keyword = keyof Schema;

export function keywordsOf(schema: Schema): Keyword[] {
  return Object.keys(schema) as Keyword[];
}

/** The schema `false`. */
export const NOTHING: Schema = { not: {} };

/** A schema, and the judge of values that it was derived from. */
export interface Source {
  readonly root: Schema;
  /** Whether the judge knows more than `root` says, as Zod does. */
  readonly isApproximate: boolean;
  /** Why a value is invalid, each reason with its path. There is none if it is valid. */
  readonly issuesOf: (value: unknown) => string[];
}

export type Warn = (warning: string) => void;

/** They are kept apart, since they can make a cycle. */
const targets = new WeakMap<Schema, Schema>();

export function setTarget(schema: Schema, target: Schema): void {
  targets.set(schema, target);
}

export function targetOf(schema: Schema): Schema | undefined {
  return targets.get(schema);
}

/** The schemas that apply to an object once it has a key, whichever keyword says so. */
export function dependentsOf(schema: Schema, keyword: Keyword): [key: string, schema: Schema][] {
  if (keyword === "dependencies" || keyword === "dependentSchemas") return Object.entries(schema[keyword] ?? {});
  const lists = keyword === "dependentRequired" ? Object.entries(schema.dependentRequired ?? {}) : [];
  return lists.map(([key, required]) => [key, { required }]);
}

export const DEPENDENT_KEYWORDS: readonly Keyword[] = ["dependencies", "dependentRequired", "dependentSchemas"];

const expressions = new Map<string, RegExp>();

/** A pattern is read as Unicode, as the specification says. Many that are published are legal only without that. */
export function regExpOf(pattern: string): RegExp {
  let expression = expressions.get(pattern);
  try {
    expression ??= new RegExp(pattern, "u");
  } catch {
    expression = new RegExp(pattern);
  }
  expressions.set(pattern, expression);
  return expression;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  // An object of another realm, as under Jest, has another `Object.prototype`.
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
