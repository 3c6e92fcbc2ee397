import type { Row as IntegerRow } from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import { ModelError } from "../messages/model-error.js";
import { listed, showValue } from "../messages/show.js";
import { type Model, translationOf } from "../model.js";
import type { ParameterTable } from "../translation/parameter-table.js";
import { digestsOf } from "./value-digest.js";

// Users keep ids, so none of these may ever change.
const RADIX = 36;
const FINGERPRINT_LENGTH = 3;
/** The fingerprint is a polynomial hash, modulo the largest prime that has three digits in base 36. */
const HASH_BASE = 31;
const HASH_MODULUS = 46_649;

/**
 * The short text that stands for a row in the `replay` option of `run`.
 * @example
 * ```ts
 * import { defineModel, rowId, run } from "@swage/combinatorial-model";
 *
 * const model = defineModel({ parameters: { pay: ["card", "cash"], items: [1, 100], gift: [false, true] } });
 * const replay = rowId(model, { pay: "cash", items: 1, gift: true });
 * await run(model, (row) => console.log(row), { replay }); // => { pay: 'cash', items: 1, gift: true }
 * ```
 */
export function rowId<Row>(model: Model<Row>, row: NoInfer<Row>): string {
  const { table } = translationOf(model);
  return idOf(table, table.toRow(["row"], row as AnyRow));
}

/**
 * A fingerprint of the parameters, and then the row's positions read as the digits of one number. If the row has
 * objects, which the first part does not see, a fingerprint of those follows.
 */
export function idOf(table: ParameterTable, row: IntegerRow): string {
  const { fingerprint, digests, issued } = fingerprintsOf(table);
  const number = row.reduce((sum, position, p) => sum * BigInt(table.values[p].length) + BigInt(position), 0n);
  const own = row.flatMap((position, p) => digests[p][position] ?? []);
  const id = [fingerprint, number.toString(RADIX), ...(own.length > 0 ? [hashOf(own.join())] : [])].join("-");
  if (own.length > 0) issued.add(id);
  return id;
}

/** The row of an id, and what is in doubt about it. */
export function rowOf(table: ParameterTable, id: string): { row: IntegerRow; warnings: string[] } {
  const { digests, issued } = fingerprintsOf(table);
  const isOwn = issued.has(id);
  const [, start, digits = "", end] = /^([0-9a-z]+-([0-9a-z]+))(-[0-9a-z]+)?$/.exec(id) ?? [];
  let number = [...digits].reduce((sum, digit) => sum * BigInt(RADIX) + BigInt(Number.parseInt(digit, RADIX)), 0n);
  const row = table.values.map(() => 0);
  for (let p = row.length - 1; p >= 0; p--) {
    row[p] = Number(number % BigInt(table.values[p].length));
    number /= BigInt(table.values[p].length);
  }
  const right = idOf(table, row);
  if (right.split("-", 2).join("-") !== start)
    throw new ModelError(
      ["options", "replay"],
      `${showValue(id)} is not the id of a row of this model; have its parameters changed?`,
    );

  const withObjects = [...row.keys()].filter((p) => digests[p][row[p]] !== undefined);
  const namesOf = (parameters: readonly number[]): string => listed(parameters.map((p) => showValue(table.names[p])));
  if (end !== undefined && right !== id) {
    throw new ModelError(
      ["options", "replay"],
      `${showValue(id)} was made for other values${withObjects.length > 0 ? ` of ${namesOf(withObjects)}` : ""}; ` +
        `label those that differ from run to run, or replay ${start} to take the ones that are now in their places`,
    );
  }
  const hasTwin = (p: number): boolean =>
    digests[p].indexOf(digests[p][row[p]]) !== digests[p].lastIndexOf(digests[p][row[p]]);
  const unsure = end === undefined ? withObjects : isOwn ? [] : withObjects.filter(hasTwin);
  const warning = `the id knows the value of ${namesOf(unsure)} only by its place in the list, so see that the list has not changed`;
  return { row, warnings: unsure.length > 0 ? [warning] : [] };
}

interface Fingerprints {
  /** It changes, as a rule, with a parameter's name or place, or the number or order of its plain values. */
  readonly fingerprint: string;
  /** Per parameter and value: a hash of it, if it is not plain. They are made before any test can change a value. */
  readonly digests: readonly (readonly (string | undefined)[])[];
  /** The ids with such values that this very model has given out. */
  readonly issued: Set<string>;
}

const fingerprints = new WeakMap<ParameterTable, Fingerprints>();

function fingerprintsOf(table: ParameterTable): Fingerprints {
  let known = fingerprints.get(table);
  if (!known) {
    const digests = table.lists.map((list) => digestsOf(list).map((digest) => digest && hashOf(digest)));
    const texts = table.values.map((values, p) => values.map((value, v) => (digests[p][v] ? "" : String(value))));
    known = { fingerprint: hashOf(JSON.stringify([table.names, texts])), digests, issued: new Set() };
    fingerprints.set(table, known);
  }
  return known;
}

function hashOf(text: string): string {
  let hash = 0;
  for (const character of text) hash = (hash * HASH_BASE + character.charCodeAt(0)) % HASH_MODULUS;
  return hash.toString(RADIX).padStart(FINGERPRINT_LENGTH, "0");
}
