import { type AnyRow, type Model, type Rule, weighted } from "@swage/combinatorial-model";
import { keepSpellings } from "../suite/spellings.js";
import { raise, type Warn } from "../text/model-file-error.js";
import { SourceMap } from "../text/source-map.js";
import { demandsOf } from "./orders.js";
import { DEFAULT_SYNTAX, numberOf, type Parameter } from "./parameters.js";
import { parseModel } from "./parse.js";
import { readRules } from "./rules.js";

type Plain = string | number;

/** Reads a PICT model as a model of ours. What only `swage pict` does is pointed out, and an unknown name is an error. */
export function readPict(fileName: string, text: string, given: number | undefined, warn: Warn): Model {
  const parsed = parseModel(fileName, text, DEFAULT_SYNTAX, warn, raise);
  const { list, inputs } = parsed.parameters;
  const plain = list.map((parameter) => plainValuesOf(parameter, warn));
  const positions = plain.map((values) => new Map(values.map((value, position) => [value, position])));
  const sources = new SourceMap(fileName);
  const valueIn = (row: AnyRow, p: number): number => positions[p].get(row[list[p].name] as Plain) as number;
  const constraints = sources.nameRules(readRules(parsed, warn, raise).map(({ span, make }) => [span, make(valueIn)]));

  const errors: Record<string, Rule<AnyRow>> = {};
  for (const p of inputs) {
    const { name, values, line } = list[p];
    for (const value of plain[p].filter((_, position) => values[position].isNegative)) {
      errors[`${name} = ${value}`] = (row) => row[name] === value;
      sources.add(["errors", `${name} = ${value}`], line);
    }
  }
  const order = given ?? Math.min(2, inputs.length);
  const demands =
    parsed.subModels.length > 0 ? [{ members: inputs, strength: order }] : demandsOf(parsed.parameters, order);
  for (const { line, members, order: own } of parsed.subModels) {
    warn(
      line.error(
        "here a sub-model only asks for its combinations, on top of the strength; swage pict also keeps its rows few",
      ),
    );
    demands.push({ members, strength: own ?? Math.min(order, members.length) });
  }
  const isUniform =
    inputs.length === list.length &&
    (parsed.subModels.length > 0 || list.every((parameter) => parameter.order === undefined));
  const lowest = demands.find(({ members }) => members.length === inputs.length)?.strength ?? order;
  const model = sources.define({
    parameters: Object.fromEntries(
      list.map(({ name, values }, p) => [
        name,
        Array.from(positions[p], ([value, at]) => weighted(value, values[at].weight)),
      ]),
    ),
    strength: isUniform ? order : inputs.length === list.length ? lowest : 0,
    negativeStrength: Math.max(0, lowest - 1),
    strengthGroups: demands.map(({ members, strength }) => ({
      parameters: members.map((p) => list[p].name),
      strength,
    })),
    constraints,
    errors,
  });
  const spellingsOf = ({ values }: Parameter, p: number): [string, Plain][] =>
    values.flatMap(({ names, isNegative }, at) =>
      names
        .flatMap((name) => (isNegative ? [`~${name}`, name] : name))
        .map((name) => [name, plain[p][at]] as [string, Plain]),
    );
  keepSpellings(model, new Map(list.map((parameter, p) => [parameter.name, spellingsOf(parameter, p)])));
  return model;
}

/** Numbers, if each then keeps its spelling. A negative value keeps its marker only where a positive one has its name. */
function plainValuesOf({ name, line, values, isResult }: Parameter, warn: Warn): Plain[] {
  const positive = new Set(values.filter(({ isNegative }) => !isNegative).map(({ names }) => names[0]));
  const texts = values.map(({ names: [first], isNegative }) =>
    isNegative && positive.has(first) ? `~${first}` : first,
  );
  if (new Set(texts).size < texts.length)
    warn(line.error(`"${name}" lists a value twice, which counts once here; swage pict keeps both`));
  if (values.some(({ names }) => names.length > 1))
    warn(line.error(`here each value of "${name}" goes by its first name; swage pict takes turns with the aliases`));
  if (isResult)
    warn(
      line.error(`here "${name}" shows one result that the rules allow; swage pict shows ? where they allow several`),
    );
  return texts.every((text) => Number.isFinite(numberOf(text)) && String(numberOf(text)) === text)
    ? texts.map(Number)
    : texts;
}
