import { didYouMean } from "@swage/combinatorial-model/messages";
import type { Span } from "../text/span.js";

const TYPES = ["enum", "int", "boolean"] as const;

export type Type = (typeof TYPES)[number];
export type Value = string | number | boolean;
export type ActsRow = Record<string, Value>;

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  /** The valid values, and then the invalid ones. */
  readonly values: ReadonlySet<Value>;
  /** The values that the system must reject, each with the place where it is declared. */
  readonly invalidValues: ReadonlyMap<Value, Span>;
}

export type Parameters = ReadonlyMap<string, Parameter>;

/** A name or a number. */
export const WORD: RegExp = /[\p{ID_Continue}$.]+/u;
const NAME = new RegExp(`^(?!\\d+$|true$|false$)${WORD.source}$`, "iu");

/** Reads lines like `age (int) : 18, 65 ; -1`. */
export function readParameters(lines: readonly Span[]): Parameters {
  const parameters = new Map<string, Parameter>();
  for (const line of lines) {
    const parameter = readParameter(line);
    if (parameters.has(parameter.name)) throw line.error(`the parameter "${parameter.name}" is declared twice`);
    parameters.set(parameter.name, parameter);
  }
  return parameters;
}

/** The parameter that `name` refers to. */
export function lookUp(parameters: Parameters, name: Span): Parameter {
  const parameter = parameters.get(name.text) ?? [...parameters.values()].find((known) => looksLike(known.name, name));
  if (!parameter) throw name.error(`unknown parameter ${name.quoted}${didYouMean(name.text, parameters.keys())}`);
  return parameter;
}

/** The declared value of `parameter` that `span` spells. */
export function declaredValue(parameter: Parameter, span: Span): Value {
  const value = readValue(parameter.type, span);
  const declared = parameter.values.has(value) ? value : [...parameter.values].find((known) => looksLike(known, span));
  if (declared !== undefined) return declared;
  const mend = parameter.type === "enum" ? didYouMean(span.text, Array.from(parameter.values, String)) : "";
  throw span.error(`${span.quoted} is not a value of "${parameter.name}"${mend}`);
}

/** An accent can be saved as part of its letter or after it, and nobody can see which. */
function looksLike(known: Value, { text }: Span): boolean {
  return String(known).normalize() === text.normalize();
}

export function readInteger(span: Span): number {
  if (!/^[+-]?\d+$/.test(span.text)) throw span.error(`expected an integer, but found ${span.quoted}`);
  // Adding 0 turns -0 into 0.
  const integer = Number(span.text) + 0;
  if (!Number.isSafeInteger(integer))
    throw span.error(`${span.excerpt} is beyond the limit of ±${Number.MAX_SAFE_INTEGER}`);
  return integer;
}

function readParameter(line: Span): Parameter {
  const head = /^([^(:]*)\(([^):]*)\)\s*:/.exec(line.text);
  if (!head) throw line.error(`expected a parameter like "name (enum) : a, b", but found ${line.quoted}`);
  const name = line.slice(0, head[1].length);
  if (!NAME.test(name.text)) throw name.error(`${name.quoted} cannot be a name; use a word of letters, digits and "_"`);
  const typeName = line.slice(head[1].length + 1, head[1].length + 1 + head[2].length);
  const type = TYPES.find((known) => known === typeName.text.toLowerCase());
  if (!type) throw typeName.error(`unknown type ${typeName.quoted}; the types are ${TYPES.join(", ")}`);

  const [valid, invalid, surplus] = line.slice(head[0].length).split(";");
  if (surplus) throw surplus.error('a second ";"; values are separated by commas, and one ";" starts the invalid ones');
  const values = new Set<Value>();
  const declare = (span: Span): [Value, Span] => {
    // Square brackets mark a base choice, which means nothing to t-way coverage.
    const value = readValue(type, /^\[.*\]$/.test(span.text) ? span.slice(1, -1) : span);
    if (values.has(value)) throw span.error(`the value ${span.quoted} is listed twice`);
    values.add(value);
    return [value, span];
  };
  valid.split(",").forEach(declare);
  const invalidValues = new Map(invalid?.text ? invalid.split(",").map(declare) : []);
  return { name: name.text, type, values, invalidValues };
}

function readValue(type: Type, span: Span): Value {
  if (span.text === "") throw span.error("expected a value");
  if (type === "int") return readInteger(span);
  if (type === "enum") return span.text;
  if (!/^(true|false)$/i.test(span.text)) throw span.error(`expected true or false, but found ${span.quoted}`);
  return span.text.toLowerCase() === "true";
}
