import { ModifiableVariable, type VariableClass, type VariableModification } from "@swage/modvar-core";
import {
  BUILT_IN_CLASSES,
  checked,
  type FieldType,
  ModificationKind,
  NEWEST_KINDS,
  sharedMap,
  type ValueType,
} from "@swage/modvar-core/format";
import { BUILT_IN_CODECS, type Codec, customField, type FieldSchema } from "./codecs.js";

export type { FieldSchema };

/** A class that `defineVariable` has made. */
export interface CustomVariableClass<Name extends string, Value>
  extends VariableClass<ModifiableVariable<Name, Value>> {
  new (
    originalValue?: Value,
    ...modifications: readonly VariableModification<Name, Value>[]
  ): ModifiableVariable<Name, Value>;
}

/** The types that a document may hold. */
export interface RegistryOptions {
  /** @defaultValue Only the built-in types. */
  readonly registry?: Registry | undefined;
}

/** What a registry holds. Each type is there under its full name. */
export interface Tables {
  readonly classes: Map<string, VariableClass>;
  readonly kinds: Map<string, ModificationKind>;
  readonly codecs: Map<FieldType, Codec>;
}

const tablesByRegistry = sharedMap<Registry, Tables>("registries");

/** The built-in types, and those that are defined on it. To define one is all that reading, writing and the schema need. */
export class Registry {
  constructor() {
    const kinds = new Map(NEWEST_KINDS.map((kind) => [kind.name, kind]));
    tablesByRegistry.set(this, { classes: new Map(BUILT_IN_CLASSES), kinds, codecs: new Map(BUILT_IN_CODECS) });
  }

  /**
   * @param name Such as "Short", for a `ModifiableShort`.
   * @param schema Its values, which must be plain JSON data.
   */
  defineVariable<const Name extends string, Value>(
    name: Name,
    schema: FieldSchema<Value>,
  ): CustomVariableClass<Name, Value> {
    const { classes } = tablesOf({ registry: this });
    const fullName = checkNew(name, `Modifiable${name}`, classes);
    const valueType: ValueType<Name, Value> = { name, field: this.#fieldOf(schema) };
    class Custom extends ModifiableVariable<Name, Value> {
      static readonly valueType = valueType;
    }
    classes.set(fullName, Object.defineProperty(Custom, "name", { value: fullName }));
    return Custom;
  }

  /**
   * Gives a built-in or custom type another modification, and returns the function that makes one.
   * @param operation Such as "Add", for a `ShortAddModification`.
   */
  defineModification<Name extends string, Value, Operands extends object>(
    variableClass: VariableClass<ModifiableVariable<Name, Value>>,
    operation: string,
    operands: { readonly [Key in keyof Operands]: FieldSchema<Operands[Key]> },
    modify: (value: Value, operands: Operands) => Value,
  ): (operands: Operands) => VariableModification<Name, Value> {
    const { classes, kinds } = tablesOf({ registry: this });
    const known = classes.get(variableClass?.name);
    if (!known || !isInstance(Object.create(variableClass.prototype), known))
      throw new TypeError(`${variableClass?.name} is not a type of this registry`);
    const type = variableClass.valueType;
    const name = checkNew(operation, `${type.name}${operation}Modification`, kinds);
    const reserved = Object.keys(operands).find((key) => /^[@$]/.test(key));
    if (reserved) throw new RangeError(`an operand's name may not start with @ or $, as ${reserved} does`);
    const fields = Object.entries<FieldSchema>(operands).map(([key, schema]) => [key, this.#fieldOf(schema)]);
    const own = (value: unknown): unknown => checked(`the result of ${name}`, type.field, value);
    const kind = new ModificationKind<Name, unknown, Operands>(
      type,
      operation,
      Object.fromEntries(fields),
      (given) => (value) => own(modify(own(value) as Value, given)),
    );
    kinds.set(name, kind as unknown as ModificationKind);
    return (given) => kind.create(given) as VariableModification<Name, Value>;
  }

  #fieldOf<Value>(schema: FieldSchema<Value>): FieldType<Value> {
    const { type, codec } = customField(schema);
    tablesOf({ registry: this }).codecs.set(type, codec);
    return type;
  }
}

let builtIn: Registry | undefined;

export function tablesOf({ registry }: RegistryOptions): Tables {
  builtIn ??= new Registry();
  const tables = tablesByRegistry.get(registry ?? builtIn);
  if (!tables) throw new TypeError("the registry must be a Registry");
  return tables;
}

/** `ModifiableInteger` is also called `Integer`, and `IntegerAddModification` is also called `IntegerAdd`. */
export function shortNameOf(fullName: string): string {
  return fullName.replace(/^Modifiable|Modification$/, "");
}

export function isInstance(variable: unknown, type: VariableClass): boolean {
  return variable instanceof (type as unknown as typeof ModifiableVariable);
}

function checkNew(part: string, fullName: string, taken: ReadonlyMap<string, unknown>): string {
  if (!/^[A-Z][A-Za-z0-9]*$/.test(part))
    throw new RangeError(`a name must be a capital and then letters and digits, but is ${JSON.stringify(part)}`);
  const isTaken = [...taken.keys()].some((other) =>
    [other, shortNameOf(other)].some((name) => name === fullName || name === shortNameOf(fullName)),
  );
  if (isTaken) throw new RangeError(`the name ${fullName} is already taken`);
  return fullName;
}
