import { decode, isUtf16 } from "../text/decode.js";
import { ModelFileError, type Warn } from "../text/model-file-error.js";
import { Block, type Covering, type Settings } from "./blocks.js";
import {
  DEFAULT_SYNTAX,
  type Parameter,
  type Parameters,
  type PictSyntax,
  type Value,
  type ValueRow,
} from "./parameters.js";
import { type PictModel, parseModel } from "./parse.js";
import { PictError, type PictPart } from "./pict-error.js";
import { readSeeds, type SeedRow } from "./seeds.js";
import { translate } from "./translation.js";

/** A model or seeding file: its name for messages, and its text or bytes. */
export interface PictFile {
  readonly fileName: string;
  readonly content: string | Uint8Array;
}

/** PICT's flags. */
export interface PictOptions extends Partial<PictSyntax> {
  /**
   * `/o`: how many units are combined. A unit is a sub-model, or a parameter that is in none.
   * @defaultValue `2`, or `1` for a lone unit.
   */
  readonly order?: number | "max" | undefined;
  /** Is called once the model has been read, since PICT reports faults in that order. */
  readonly readSeedingFile?: (() => PictFile) | undefined;
  /**
   * `/r`: another seed gives another suite.
   * @defaultValue `0`
   */
  readonly seed?: number | undefined;
  /**
   * `/p` and `/x` stand for "fast".
   * @defaultValue `"default"`
   */
  readonly effort?: "fast" | "default" | undefined;
  /**
   * Hears of what PICT warns of.
   * @defaultValue Warnings are ignored, also of a rule that is left out.
   */
  readonly onWarning?: ((warning: PictError) => void) | undefined;
}

/** The table that PICT would print. */
export interface PictOutput {
  readonly header: readonly string[];
  /** The rows without a negative value, and then those with one. */
  readonly rows: readonly (readonly string[])[];
  /** How many combinations were required. It is worked out on each use. */
  readonly combinations: number;
}

/**
 * Does what PICT does with a model.
 * @throws PictError for a fault in the input, or ModelError if the model is too large.
 * @example
 * ```ts
 * import { generatePict } from "@swage/combinatorial-formats/pict";
 *
 * const { header, rows } = generatePict({ fileName: "shop.txt", content: "Pay: card, cash\nItems: 1, ~-1" });
 * console.log(header, rows.length); // => [ 'Pay', 'Items' ] 4
 * ```
 */
export function generatePict(file: PictFile, options: PictOptions = {}): PictOutput {
  const { order: asked, readSeedingFile, seed = 0, effort = "default", onWarning = () => {}, ...syntax } = options;
  const warn = onWarning as Warn;
  const onUnknown: Warn = (error) =>
    warn(Object.assign(error, { message: `${error.message} (so that line is left out)` }));
  const model = parseModel(
    file.fileName,
    textOf(file, "model", warn),
    { ...DEFAULT_SYNTAX, ...syntax },
    { warn, onUnknown, onSlip: warn },
  );
  const { parameters } = model;
  const seedFile = readSeedingFile?.();
  const seedRows = seedFile ? readSeeds(seedFile.fileName, textOf(seedFile, "seeds", warn), parameters, warn) : [];
  const settings = { ...ordersOf(model, asked), seed, effort };
  // Rows hold the values themselves, so that repeated ones stay apart, and each knows its aliases.
  const cells = parameters.list.map(({ values }) => values);
  const translation = translate(model, cells, warn, onUnknown);

  const positive = new Block(model, translation, settings, 0);
  const whole = parameters.inputsWithNegatives.length > 0 ? new Block(model, translation, settings, 1) : positive;
  const seeds = legalSeeds(seedFile?.fileName ?? "", seedRows, whole, warn);
  const { rows, countTuples } = coverBlocks(parameters, positive, whole, seeds);
  warnOfDeadValues(model, rows, warn);
  return {
    header: parameters.list.map(({ name }) => name),
    rows: spell(parameters, rows, whole),
    get combinations(): number {
      return countTuples();
    },
  };
}

function textOf({ fileName, content }: PictFile, part: PictPart, warn: Warn): string {
  if (isUtf16(content))
    throw new PictError(part, { fileName }, "PICT does not read UTF-16 or UTF-32; save the file as UTF-8");
  const asPict = ({ position, reason }: ModelFileError): PictError =>
    new PictError(part, { fileName, ...position }, reason);
  try {
    return decode(fileName, content, (warning) => warn(asPict(warning)));
  } catch (error) {
    throw error instanceof ModelFileError ? asPict(error) : error;
  }
}

function ordersOf(
  { fileName, parameters, subModels }: PictModel,
  asked: PictOptions["order"],
): Pick<Settings, "order" | "inheritedOrder"> {
  const units =
    subModels.length + parameters.inputs.filter((p) => !subModels.some(({ members }) => members.includes(p))).length;
  const order = asked === "max" ? units : (asked ?? Math.min(2, units));
  if (order > units)
    throw new PictError(
      "model",
      { fileName },
      `the order is ${order}, but there are only ${units} parameters and sub-models to combine`,
    );
  // A lone sub-model makes the order 1, but its own is not meant to follow that.
  return { order, inheritedOrder: asked === undefined ? 2 : order };
}

function legalSeeds(fileName: string, seeds: readonly SeedRow[], block: Block, warn: Warn): ValueRow[] {
  return seeds.flatMap(({ line, cells }) => {
    if (block.allows(cells)) return [cells];
    const reason = "this row breaks a constraint or has two negative values, and is left out";
    warn(new PictError("seeds", { fileName, line }, reason));
    return [];
  });
}

/** The positive rows, and then those with a negative value, which cover what those leave. */
function coverBlocks(parameters: Parameters, positive: Block, whole: Block, seeds: readonly ValueRow[]): Covering {
  const first = positive.cover(seeds.filter((cells) => positive.allows(cells)));
  if (whole === positive) return first;
  const second = whole.cover([...first.rows, ...seeds.filter((cells) => !positive.allows(cells))]);
  const names = parameters.inputsWithNegatives.map((p) => parameters.list[p].name);
  const negativeRows = second.rows.filter((row) => names.some((name) => row[name].isNegative));
  return { rows: [...first.rows, ...negativeRows], countTuples: second.countTuples };
}

/** The suite is complete, so a value that it lacks is in no legal row. */
function warnOfDeadValues({ fileName, parameters }: PictModel, rows: readonly ValueRow[], warn: Warn): void {
  const lines = parameters.inputs.flatMap((p) => {
    const { name, values } = parameters.list[p];
    const present = new Set(rows.map((row) => row[name]));
    return values.filter((value) => !present.has(value)).map(({ names }) => `\n  ${name}: ${names[0]}`);
  });
  if (lines.length > 0)
    warn(
      new PictError(
        "constraints",
        { fileName },
        `the constraints keep these values out of every row:${lines.join("")}`,
      ),
    );
}

/** A value takes turns with its aliases. A result is the one value that the inputs leave, or else a question mark. */
function spell({ list, syntax }: Parameters, rows: readonly ValueRow[], block: Block): string[][] {
  const inputs = list.filter(({ isResult }) => !isResult);
  const isOpen = (row: ValueRow, { name, values }: Parameter): boolean => {
    const given = Object.fromEntries(inputs.map((input) => [input.name, row[input.name]]));
    return values.some((other) => other !== row[name] && block.allows({ ...given, [name]: other }));
  };
  const uses = new Map<Value, number>();
  return rows.map((row) =>
    list.map((parameter) => {
      if (parameter.isResult && isOpen(row, parameter)) return "?";
      const value = row[parameter.name];
      const use = uses.get(value) ?? 0;
      uses.set(value, use + 1);
      return (value.isNegative ? syntax.negativeMarker : "") + value.names[use % value.names.length];
    }),
  );
}
