import { declareValue, Parameters, type Type, type Value } from "../expressions/parameters.js";
import { WORD } from "../expressions/typed-operands.js";
import type { Span } from "../text/span.js";
import type { ActsParameter } from "./system.js";

const TYPES: ReadonlyMap<string, Type> = new Map([
  ["enum", "enum"],
  ["int", "int"],
  ["integer", "int"],
  ["boolean", "boolean"],
  ["bool", "boolean"],
]);

const NAME = new RegExp(`^(?!\\d+$|true$|false$)${WORD.source}$`, "iu");
/** `[18,64]` or `(*,17]`, as NIST's coverage measurement tool has them. */
const INTERVAL = /[([]\s*(\*|[+-]?[\d.]+)\s*,\s*(\*|[+-]?[\d.]+)\s*[)\]]/;

/** Reads lines like `age (int) : [18], 65 ; -1`. */
export function readParameters(lines: readonly Span[]): Parameters<ActsParameter> {
  const parameters = new Parameters<ActsParameter>();
  for (const line of lines) parameters.add(readParameter(line), line);
  return parameters;
}

function readParameter(line: Span): ActsParameter {
  const head = /^([^(:]*)\(([^):]*)\)\s*:/.exec(line.text);
  if (!head) throw line.error(`expected a parameter like "name (enum) : a, b", but found ${line.quoted}`);
  const name = line.slice(0, head[1].length);
  if (!NAME.test(name.text)) throw name.error(`${name.quoted} cannot be a name; use a word of letters, digits and "_"`);
  const typeName = line.slice(head[1].length + 1, head[1].length + 1 + head[2].length);
  const type = TYPES.get(typeName.text.toLowerCase());
  const list = line.slice(head[0].length);
  if (type !== "enum") refuseIntervals(list);
  if (!type) throw typeName.error(`unknown type ${typeName.quoted}; the types are enum, int, boolean`);

  const [valid, invalid, surplus] = list.split(";");
  if (surplus) throw surplus.error('a second ";"; values are separated by commas, and one ";" starts the invalid ones');
  const values = new Set<Value>();
  const isBaseChoice = ({ text }: Span): boolean => /^\[.*\]$/.test(text);
  const declare = (span: Span): [Value, Span] => [
    declareValue(values, type, isBaseChoice(span) ? span.slice(1, -1) : span),
    span,
  ];
  const baseChoices = valid
    .split(",")
    .map(declare)
    .flatMap(([value, span]) => (isBaseChoice(span) ? value : []));
  const invalidValues = new Map(invalid?.text ? invalid.split(",").map(declare) : []);
  return { name: name.text, type, values, invalidValues, baseChoices };
}

function refuseIntervals(list: Span): void {
  const found = INTERVAL.exec(list.text);
  if (!found) return;
  const interval = list.slice(found.index, found.index + found[0].length);
  throw interval.error(
    `Swage does not read CCM's intervals, such as ${interval.quoted}; list a value from each instead`,
  );
}
