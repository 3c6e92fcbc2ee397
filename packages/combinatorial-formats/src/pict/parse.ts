import { didYouMean } from "@swage/combinatorial-model/messages";
import type { Warn } from "../text/model-file-error.js";
import { Span } from "../text/span.js";
import { ConstraintParser, type Line } from "./constraint-parser.js";
import { numberOf, Parameters, type PictSyntax } from "./parameters.js";
import { PictError } from "./pict-error.js";
import { warnOfSlips } from "./slips.js";

/** Parameters that are first combined among themselves. */
export interface SubModel {
  readonly line: Span;
  readonly members: readonly number[];
  readonly order: number | undefined;
}

/** A PICT model, but for its constraints, which PICT reads last. */
export interface PictModel {
  readonly fileName: string;
  readonly parameters: Parameters;
  readonly subModels: readonly SubModel[];
  readonly constraintLines: readonly Line[];
}

/** Who hears of what can be read past. */
export interface Listeners {
  readonly warn: Warn;
  /** A sub-model with an unknown name, which is then left out. */
  readonly onUnknown: Warn;
  /** A line that is legal, but can hardly be meant. */
  readonly onSlip: Warn;
}

export function parseModel(
  fileName: string,
  text: string,
  syntax: PictSyntax,
  { warn, onUnknown, onSlip }: Listeners,
): PictModel {
  const lines = text
    .split(/\r\n?|\n/)
    .map((raw, i): Line => ({ span: new Span(fileName, i + 1, 1, raw), text: raw }))
    .filter(({ span }) => span.text !== "" && !span.text.startsWith("#"));
  const first = lines.findIndex((_, i) => startsConstraints(lines, i));
  const parameters = new Parameters(syntax);
  const subModels: SubModel[] = [];
  let isInSubModels = false;
  for (const { span, text: raw } of first < 0 ? lines : lines.slice(0, first)) {
    const isSubModel = span.text.startsWith("{") && span.text.includes("}");
    isInSubModels ||= isSubModel;
    if (!isInSubModels) parameters.add(span, raw);
    else if (isSubModel) subModels.push(...readSubModel(span, parameters, warn, onUnknown));
    else
      throw new PictError(
        "model",
        span,
        `expected a sub-model or a constraint, but found ${span.quoted}; parameters come first`,
      );
  }
  if (parameters.inputs.length === 0)
    throw new PictError("model", { fileName }, 'the model has no parameter; write one on each line, like "Name: a, b"');
  warnOfSlips(lines, parameters.list, syntax, onSlip);
  return { fileName, parameters, subModels, constraintLines: first < 0 ? [] : lines.slice(first) };
}

function startsConstraints(lines: readonly Line[], index: number): boolean {
  const { text } = lines[index].span;
  if (/^[^[("]*:/.test(text)) return false;
  if (/^IF$/i.test(text) || (/^(IF|[[(])/i.test(text) && /\[/.test(text) && text.lastIndexOf("]") > text.indexOf("[")))
    return true;
  if (/^IF/i.test(text) && /Is(Nega|Posi)tive(?:$|.*\()/i.test(text)) return true;
  // PICT takes these for parameters. They are constraints if they are well formed.
  if (!/^(NOT|IsNegative|IsPositive|IF|\()/i.test(text)) return false;
  try {
    const end = lines.findIndex((line, i) => i >= index && line.span.text.endsWith(";"));
    return end >= 0 && new ConstraintParser(lines.slice(index, end + 1)).rules().length > 0;
  } catch {
    return false;
  }
}

function readSubModel(line: Span, parameters: Parameters, warn: Warn, onUnknown: Warn): SubModel[] {
  const fail = (reason: string): never => {
    throw new PictError("model", line, reason);
  };
  const close = line.text.indexOf("}");
  const inner = line.text.slice(1, close).trim();
  if (inner === "") fail("a sub-model needs at least one parameter");
  const splits = [",", parameters.syntax.valueSeparator].map((separator) =>
    inner.split(separator).map((name) => name.trim()),
  );
  const isKnown = (name: string): boolean => parameters.positionOf(name) !== undefined;
  const names = splits.find((split) => split.every(isKnown));
  if (!names) {
    const unknown = splits[0].find((name) => !isKnown(name)) as string;
    onUnknown(
      new PictError(
        "model",
        line,
        `the sub-model has the unknown parameter "${unknown}"${didYouMean(
          unknown,
          parameters.list.map(({ name }) => name),
        )}`,
      ),
    );
    return [];
  }
  const members = [...new Set(names.map((name) => parameters.positionOf(name) as number))];
  if (members.length < names.length)
    warn(new PictError("model", line, "the sub-model names a parameter twice, which counts once"));
  const result = members.find((member) => parameters.list[member].isResult);
  if (result !== undefined) fail(`the result "${parameters.list[result].name}" cannot be in a sub-model`);

  const rest = line.text.slice(close + 1).trim();
  if (rest === "") return [{ line, members, order: undefined }];
  const order = Math.trunc((rest.startsWith("@") ? numberOf(rest.slice(1).trim()) : undefined) ?? 0);
  if (!(order >= 1 && order <= members.length))
    fail(`a sub-model ends in nothing, or in "@" and an order from 1 to ${members.length}, its number of parameters`);
  return [{ line, members, order }];
}
