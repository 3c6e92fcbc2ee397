// The typed parameters of ACTS and CTWedge, and the reading of their names and values.
import { didYouMean } from "@swage/combinatorial-model/messages";
import type { ModelFileError } from "../text/model-file-error.js";
import type { Span } from "../text/span.js";

export type Type = "enum" | "int" | "boolean";
export type Value = string | number | boolean;

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly values: ReadonlySet<Value>;
}

/** The parameters of a file, in their order. */
export class Parameters<Own extends Parameter = Parameter> {
  readonly list: Own[] = [];
  readonly #byName = new Map<string, Own>();

  /** @param place Is blamed if the name is taken. */
  add(parameter: Own, place: Span): void {
    if (this.#byName.has(parameter.name)) throw place.error(`the parameter "${parameter.name}" is declared twice`);
    this.#byName.set(parameter.name, parameter);
    if (!this.#byName.has(parameter.name.normalize())) this.#byName.set(parameter.name.normalize(), parameter);
    this.list.push(parameter);
  }

  /** An accent can be saved as part of its letter or after it, and nobody can see which. */
  find(name: string): Own | undefined {
    return this.#byName.get(name) ?? this.#byName.get(name.normalize());
  }

  /** The parameter that `name` refers to. */
  lookUp(name: Span): Own {
    const parameter = this.find(name.text);
    if (!parameter) throw this.unknown(name);
    return parameter;
  }

  unknown(name: Span): ModelFileError {
    return name.error(`unknown parameter ${name.quoted}${this.mendFor(name.text)}`);
  }

  /** Suggests the name that is most like an unknown one, if any is. */
  mendFor(name: string): string {
    return didYouMean(name, this.#byName.keys());
  }
}

/** Adds a value that `span` spells to those of a parameter, and returns it. */
export function declareValue(values: Set<Value>, type: Type, span: Span): Value {
  const value = readValue(type, span);
  if (values.has(value)) throw span.error(`the value ${span.quoted} is listed twice`);
  values.add(value);
  return value;
}

/** The declared value of `parameter` that `span` spells, if there is one. */
export function findValue({ type, values }: Parameter, span: Span): Value | undefined {
  if (!spells(type, span.text)) return undefined;
  const value = readValue(type, span);
  return values.has(value) ? value : [...values].find((known) => String(known).normalize() === span.text.normalize());
}

/** The declared value of `parameter` that `span` spells. */
export function declaredValue(parameter: Parameter, span: Span): Value {
  const value = findValue(parameter, span);
  if (value !== undefined) return value;
  checkSpelling(parameter.type, span);
  const mend = parameter.type === "enum" ? didYouMean(span.text, Array.from(parameter.values, String)) : "";
  throw span.error(`${span.quoted} is not a value of "${parameter.name}"${mend}`);
}

export function readInteger(span: Span): number {
  if (!spells("int", span.text)) throw span.error(`expected an integer, but found ${span.quoted}`);
  // Adding 0 turns -0 into 0.
  const integer = Number(span.text) + 0;
  if (!Number.isSafeInteger(integer))
    throw span.error(`${span.excerpt} is beyond the limit of ±${Number.MAX_SAFE_INTEGER}`);
  return integer;
}

export function readValue(type: Type, span: Span): Value {
  checkSpelling(type, span);
  if (type === "int") return readInteger(span);
  return type === "enum" ? span.text : span.text.toLowerCase() === "true";
}

function spells(type: Type, text: string): boolean {
  return { enum: /./s, int: /^[+-]?\d+$/, boolean: /^(true|false)$/i }[type].test(text);
}

function checkSpelling(type: Type, span: Span): void {
  if (span.text === "") throw span.error("expected a value");
  if (spells(type, span.text)) return;
  throw span.error(`expected ${type === "int" ? "an integer" : "true or false"}, but found ${span.quoted}`);
}
