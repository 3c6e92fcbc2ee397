import type { AnyRow, Model, Rule } from "@swage/combinatorial-model";
import { raise, type Warn } from "../text/model-file-error.js";
import { keepNotes, notesOf } from "../text/notes.js";
import { SourceMap } from "../text/source-map.js";
import { type AskedStrength, strengthFor } from "../text/strength.js";
import { strengthGroupsOf, subModelsOf } from "./orders.js";
import { DEFAULT_SYNTAX, numberOf, type Parameter } from "./parameters.js";
import { parseModel } from "./parse.js";
import { translate } from "./translation.js";

type Plain = string | number;

/** Reads a PICT model as a model of ours. What only `swage pict` does is pointed out, and an unknown name is an error. */
export function readPict(fileName: string, text: string, asked: AskedStrength, onWarning: Warn | undefined): Model {
  const warn = onWarning ?? raise;
  const parsed = parseModel(fileName, text, DEFAULT_SYNTAX, {
    warn,
    onUnknown: raise,
    onSlip: onWarning ?? (() => {}),
  });
  const { list, inputs } = parsed.parameters;
  const plain = list.map((parameter) => plainValuesOf(parameter, warn));
  const { parameters, rules } = translate(parsed, plain, warn, raise);
  const sources = new SourceMap(fileName);

  const errors: Record<string, Rule<AnyRow>> = {};
  for (const p of inputs) {
    const { name, values, line } = list[p];
    for (const value of plain[p].filter((_, position) => values[position].isNegative)) {
      errors[`${name} = ${value}`] = (row) => row[name] === value;
      sources.add(["errors", `${name} = ${value}`], line);
    }
  }
  const order = strengthFor(asked, inputs.length) ?? Math.min(2, inputs.length);
  const strengthGroups = strengthGroupsOf(parsed, order);
  const lowest = strengthGroups.find((group) => group.parameters.length === inputs.length)?.strength ?? order;
  const hasResults = inputs.length < list.length;
  const hasOwnOrders = list.some((parameter) => parameter.order !== undefined);
  for (const { line } of parsed.subModels) {
    warn(
      line.error(
        "here a sub-model only asks for its combinations, on top of the strength; swage pict also keeps its rows few",
      ),
    );
  }
  // A strength would cover the results too.
  const strength = hasResults ? 0 : hasOwnOrders ? lowest : order;
  const model = sources.define(
    list.map(({ name }) => [name, parameters[name]]),
    {
      strength,
      negativeStrength: Math.max(0, lowest - 1),
      strengthGroups: [...strengthGroups.filter((group) => group.strength > strength), ...subModelsOf(parsed, order)],
      constraints: sources.nameRules(rules),
      errors,
    },
  );
  const spellingsOf = ({ values }: Parameter, p: number): [string, Plain][] =>
    values.flatMap(({ names, isNegative }, at) =>
      names
        .flatMap((name) => (isNegative ? [`~${name}`, name] : name))
        .map((name) => [name, plain[p][at]] as [string, Plain]),
    );
  const spellings = new Map(list.map((parameter, p) => [parameter.name, spellingsOf(parameter, p)]));
  keepNotes(model, { ...notesOf(model), spellings });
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
