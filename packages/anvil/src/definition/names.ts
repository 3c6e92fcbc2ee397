import { didYouMean, showValue } from "@swage/combinatorial-model/messages";
import { type AnvilDefinition, SuiteDefinitionError } from "./definition.js";

/** How many of the known names a message lists when none is close. */
const NAMES_SHOWN = 12;

/** Such as `unknown parameter "METHD"; did you mean "METHOD"?` */
export function unknownName(noun: string, name: unknown, known: readonly string[]): string {
  const list = known.slice(0, NAMES_SHOWN).join(", ") + (known.length > NAMES_SHOWN ? ", …" : "");
  return `unknown ${noun} ${showValue(name)}${didYouMean(String(name), known) || `; there ${list ? `are ${list}` : "is none"}`}`;
}

/** Checks what a suite says at one place, and names that place in each complaint. */
export class Checker {
  readonly definition: AnvilDefinition;
  readonly #place: string;

  constructor(definition: AnvilDefinition, place: string) {
    this.definition = definition;
    this.#place = place;
  }

  at(place: string): Checker {
    return new Checker(this.definition, `${this.#place}: ${place}`);
  }

  fail(reason: string): never {
    throw new SuiteDefinitionError(`${this.#place}: ${reason}`);
  }

  oneOf(noun: string, name: string, known: readonly string[]): string {
    return known.includes(name) ? name : this.fail(unknownName(noun, name, known));
  }

  keys(fields: object, known: readonly string[]): void {
    for (const key of Object.keys(fields ?? this.fail("its fields are missing"))) this.oneOf("field", key, known);
  }

  list<Item>(what: string, list: readonly Item[]): readonly Item[] {
    return Array.isArray(list) ? list : this.fail(`${what} must be an array, but is ${showValue(list)}`);
  }

  identifiers(list: readonly string[]): string[] {
    return this.list("the identifiers", list).map((name) =>
      this.oneOf("parameter", name, Object.keys(this.definition.parameters)),
    );
  }

  modelName(name: string): string {
    return this.oneOf("model", String(name).toUpperCase(), [
      "ALL_PARAMETERS",
      "EMPTY",
      ...Object.keys(this.definition.models ?? {}).map((key) => key.toUpperCase()),
    ]);
  }
}

/** The names of the methods of a value, own or inherited. */
export function methodNamesOf(value: unknown): string[] {
  const names: string[] = [];
  for (let owner = Object(value); owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    const members = Object.entries(Object.getOwnPropertyDescriptors(owner));
    names.push(
      ...members
        .filter(([name, member]) => typeof member.value === "function" && name !== "constructor")
        .map(([name]) => name),
    );
  }
  return names;
}
