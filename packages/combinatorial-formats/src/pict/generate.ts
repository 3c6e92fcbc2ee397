import { ModelError } from "@swage/combinatorial-model";
import { decode, isUtf16 } from "../text/decode.js";
import { ModelFileError, type Warn } from "../text/model-file-error.js";
import { demandsOf } from "./orders.js";
import { DEFAULT_SYNTAX, type Parameters, type PictSyntax } from "./parameters.js";
import { type PictModel, parseModel } from "./parse.js";
import { PictError, type PictPart } from "./pict-error.js";
import { readRules } from "./rules.js";
import { readSeeds, type SeedRow } from "./seeds.js";
import { type Cells, type Covering, negativesAtMost, Space } from "./space.js";
import { coverSubModels } from "./sub-models.js";

/** A model or seeding file: its name for messages, and its text or bytes. */
export interface PictFile {
  readonly fileName: string;
  readonly content: string | Uint8Array;
}

/** PICT's flags. */
export interface PictOptions extends Partial<PictSyntax> {
  /** Default: 2, or 1 for a lone unit. */
  readonly order?: number | "max" | undefined;
  /** Is called once the model has been read, since PICT reports faults in that order. */
  readonly readSeedingFile?: (() => PictFile) | undefined;
  readonly seed?: number | undefined;
  readonly effort?: "fast" | "default" | undefined;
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
    warn,
    onUnknown,
  );
  const { parameters } = model;
  const seedFile = readSeedingFile?.();
  const seedRows = seedFile ? readSeeds(seedFile.fileName, textOf(seedFile, "seeds", warn), parameters, warn) : [];
  const cover = coverFor(model, asked);
  const rules = readRules(model, warn, onUnknown).map(({ span, make }) => [span.citation, make] as const);

  const hasNegatives = parameters.inputs.some((p) => parameters.list[p].values.some(({ isNegative }) => isNegative));
  const spaceOf = (count: 0 | 1): Space => {
    const name = count === 0 ? "no value is negative" : "at most one value is negative";
    const limit = hasNegatives ? [[name, negativesAtMost(count, parameters)] as const] : [];
    return orUnsatisfiable(file.fileName, () => new Space(parameters, new Map([...rules, ...limit]), { seed, effort }));
  };
  const positive = spaceOf(0);
  const whole = hasNegatives ? spaceOf(1) : positive;
  const seeds = legalSeeds(seedRows, whole, (line) =>
    warn(
      new PictError(
        "seeds",
        { fileName: seedFile?.fileName ?? "", line },
        "this row breaks a constraint or has two negative values, and is left out",
      ),
    ),
  );
  let covering = cover(
    positive,
    seeds.filter((cells) => positive.allows(cells)),
  );
  let { rows } = covering;
  if (hasNegatives) {
    covering = cover(whole, [...rows, ...seeds.filter((cells) => !positive.allows(cells))]);
    rows = [
      ...rows,
      ...covering.rows.filter((row) => parameters.inputs.some((p) => parameters.list[p].values[row[p]].isNegative)),
    ];
  }
  warnOfDeadValues(model, rows, warn);
  return {
    header: parameters.list.map(({ name }) => name),
    rows: spell(parameters, rows, whole),
    get combinations(): number {
      return covering.countTuples();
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

/** Settles the orders, and gives the function that covers a space at them. */
function coverFor(
  { fileName, parameters, subModels }: PictModel,
  asked: PictOptions["order"],
): (space: Space, seeds: readonly Cells[]) => Covering {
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
  const inherited = asked === undefined ? 2 : order;
  const groups = subModels.map(({ members, order: own }) => ({
    members,
    strength: own ?? Math.min(inherited, members.length),
  }));
  return (space, seeds) =>
    groups.length > 0 ? coverSubModels(space, groups, order, seeds) : space.cover(demandsOf(parameters, order), seeds);
}

function orUnsatisfiable(fileName: string, create: () => Space): Space {
  try {
    return create();
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    throw new PictError(
      "constraints",
      { fileName },
      [error.reason, ...error.culprits.map(({ path }) => path[1])].join("\n  "),
    );
  }
}

function legalSeeds(seeds: readonly SeedRow[], space: Space, onIllegal: (line: number) => void): Cells[] {
  for (const { line } of seeds.filter(({ cells }) => !space.allows(cells))) onIllegal(line);
  return seeds.map(({ cells }) => cells).filter((cells) => space.allows(cells));
}

/** The suite is complete, so a value that it lacks is in no legal row. */
function warnOfDeadValues({ fileName, parameters }: PictModel, rows: readonly Cells[], warn: Warn): void {
  const lines = parameters.inputs.flatMap((p) => {
    const { name, values } = parameters.list[p];
    const present = new Set(rows.map((row) => row[p]));
    return values.filter((_, value) => !present.has(value)).map(({ names }) => `\n  ${name}: ${names[0]}`);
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
function spell({ list, inputs, syntax }: Parameters, rows: readonly Cells[], space: Space): string[][] {
  const uses = list.map(({ values }) => values.map(() => 0));
  return rows.map((row) =>
    list.map(({ values, isResult }, p) => {
      const given = isResult && Object.fromEntries(inputs.map((input) => [input, row[input]]));
      if (given && values.some((_, other) => other !== row[p] && space.allows({ ...given, [p]: other }))) return "?";
      const { names, isNegative } = values[row[p]];
      return (isNegative ? syntax.negativeMarker : "") + names[uses[p][row[p]]++ % names.length];
    }),
  );
}
