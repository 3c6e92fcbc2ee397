// The features of the named layer, all at once, against brute force. The oracle calls the predicates on plain rows.
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSuite, countValidRows, defineModel, generate, ModelError, reduceSuite, run, weighted } from "./index.js";

const NAMES = ["a", "b", "c", "d", "e"];
const has = (row, combination) => Object.entries(combination).every(([name, value]) => row[name] === value);
const keyOf = (row) => NAMES.map((name) => row[name]).join();
const subsets = (names, size) =>
  size === 0 ? [[]] : names.flatMap((name, i) => subsets(names.slice(i + 1), size - 1).map((rest) => [name, ...rest]));
const pick = (row, names) => Object.fromEntries(names.filter((name) => name in row).map((name) => [name, row[name]]));

const anyCombination = (minKeys, maxKeys) =>
  fc.dictionary(fc.constantFrom(...NAMES), fc.nat(1), { minKeys, maxKeys, noNullPrototype: true });
const anyPart = fc.record({ place: fc.nat(), names: fc.subarray(NAMES) });
const anyScenario = fc.record({
  weights: fc.tuple(...NAMES.map(() => fc.array(fc.constantFrom(1, 1, 1, 0, 4), { minLength: 2, maxLength: 3 }))),
  /** `d` hangs on a value, and `e` on a value or on whether `d` is there. */
  conditional: fc.constantFrom([], ["d"], ["e"], ["d", "e"], ["d", "e"]),
  isNested: fc.boolean(),
  forbidden: fc.array(anyCombination(2, 3), { maxLength: 2 }),
  needsD: fc.boolean(),
  errors: fc.array(anyCombination(1, 2), { maxLength: 2 }),
  strength: fc.integer({ min: 1, max: 3 }),
  negativeStrength: fc.nat(1),
  seeds: fc.array(fc.tuple(anyPart, fc.constantFrom("exclusive", "non-exclusive"), fc.nat(2)), { maxLength: 3 }),
  given: fc.array(fc.tuple(anyPart, fc.boolean()), { maxLength: 5 }),
  faults: fc.array(anyCombination(1, 2), { maxLength: 2 }),
  concurrency: fc.constantFrom(1, 2, 6),
  seed: fc.nat(99),
});

function definitionOf({ weights, conditional, isNested, forbidden, needsD, errors, negativeStrength }) {
  const conditions = { d: ({ a }) => a === 0, e: (row) => (isNested ? "d" in row : row.b !== 1) };
  return {
    parameters: Object.fromEntries(NAMES.map((name, p) => [name, weights[p].map((weight, v) => weighted(v, weight))])),
    conditions: pick(conditions, conditional),
    constraints: [
      ...forbidden.map((combination) => (row) => !has(row, combination)),
      (row) => !needsD || row.c !== 1 || Object.keys(row).includes("d"),
    ],
    errors: Object.fromEntries(errors.map((combination, i) => [`e${i}`, (row) => has(row, combination)])),
    negativeStrength,
  };
}

/** Every row that keeps the rules and makes at most one error, with that error. */
function validRowsOf({ parameters, conditions, constraints, errors }) {
  const all = NAMES.reduce(
    (rows, name) =>
      rows.flatMap((row) =>
        conditions[name]?.(row) === false ? [row] : parameters[name].map(({ value }) => ({ ...row, [name]: value })),
      ),
    [{}],
  );
  return all
    .filter((row) => constraints.every((allows) => allows(row)))
    .map((row) => ({ row, made: Object.keys(errors).filter((name) => errors[name](row)) }))
    .flatMap(({ row, made }) => (made.length > 1 ? [] : [{ row, expectedError: made[0] }]));
}

/** What `rows` lack of the combinations that `possible` have over each set of names. */
const missing = (sets, possible, rows) =>
  sets.flatMap((names) =>
    possible.map((row) => pick(row, names)).filter((part) => !rows.some((row) => has(row, part))),
  );

test("conditions, errors, seeds, weights, extend, concurrency and replay work together", async () => {
  const met = { models: 0, causes: 0, negativeRows: 0 };
  const property = fc.asyncProperty(anyScenario, async (scenario) => {
    const { strength, negativeStrength, errors, faults, concurrency, seed } = scenario;
    const definition = definitionOf(scenario);
    const valid = validRowsOf(definition);
    const errorOf = new Map(valid.map(({ row, expectedError }) => [keyOf(row), expectedError]));
    const rowsFor = (error, list = valid) =>
      list.filter(({ expectedError }) => expectedError === error).map(({ row }) => row);
    const positive = rowsFor(undefined);
    if (positive.length === 0) return void expect(() => defineModel(definition)).toThrow(ModelError);

    const partOf = (rows, { place, names }) => pick(rows[place % rows.length], names);
    const seeds = scenario.seeds.map(([part, mode, priority]) => ({
      combination: partOf(positive, part),
      mode,
      priority,
    }));
    const extend = scenario.given.map(([part, isWhole]) =>
      isWhole ? valid[part.place % valid.length].row : partOf(positive, part),
    );
    const model = defineModel({ ...definition, seeds });
    const options = { strength, extend, seed };

    // The suite is legal, complete, free of copies, and has all that it was given.
    const suite = generate(model, options);
    const planned = [...suite.rows.map((row) => ({ row, expectedError: undefined })), ...suite.negativeRows];
    const rows = planned.map(({ row }) => row);
    const positiveSets = subsets(NAMES, strength);
    for (const entry of planned) expect(valid).toContainEqual(entry);
    expect(new Set(rows.map(keyOf)).size).toBe(rows.length);
    expect(missing(positiveSets, positive, suite.rows)).toEqual([]);
    for (const [i, own] of errors.map(Object.keys).entries()) {
      const others = subsets(
        NAMES.filter((name) => !own.includes(name)),
        negativeStrength,
      );
      expect(
        missing(
          others.map((names) => [...own, ...names]),
          rowsFor(`e${i}`),
          rowsFor(`e${i}`, planned),
        ),
      ).toEqual([]);
    }
    for (const part of [...extend, ...seeds.map(({ combination }) => combination)])
      expect(rows).toContainEqual(expect.objectContaining(part));
    const dead = NAMES.flatMap((name) =>
      model.parameters[name]
        .filter((value) => !valid.some(({ row }) => row[name] === value))
        .map((value) => `${name} = ${value}`),
    );
    expect(suite.warnings.find((text) => text.includes("can never run"))?.match(/\w = \d/g) ?? []).toEqual(dead);

    // A complete suite stays as it is, in any order.
    expect(checkSuite(defineModel({ ...definition, seeds, strength }), rows).passed).toBe(true);
    const again = generate(model, { ...options, extend: rows.toReversed(), seed: seed + 1 });
    expect([again.rows, again.extension.added.size]).toEqual([suite.rows.toReversed(), 0]);

    // A run tries only valid rows, and its report agrees with all that it has seen.
    const fails = (row) => faults.some((fault) => has(row, fault));
    const seen = [];
    const system = async (row, { expectedError }) => {
      seen.push({ row, expectedError });
      for (let turns = row.a + row.c; turns > 0; turns--) await new Promise(setImmediate);
      if (fails(row)) throw new Error("planted");
    };
    const result = await run(model, system, { ...options, concurrency, negativeRows: "assert" });
    for (const { row, expectedError } of seen)
      expect([errorOf.has(keyOf(row)), errorOf.get(keyOf(row))]).toEqual([true, expectedError]);
    expect(result).toMatchObject({ passed: !rows.some(fails), isComplete: true, flaky: [], executions: seen.length });
    if (result.passed) {
      expect(seen.map(({ row }) => keyOf(row))).toEqual(rows.map(keyOf));
      expect(result.summary).toContain(`That is ${rows.length} of ${valid.length} valid row`);
    }
    for (const { row, expectedError } of seen) {
      const isExplained = result.causes.some(
        (cause) => cause.expectedError === expectedError && has(row, cause.combination),
      );
      expect(isExplained || result.unresolved.some(({ example }) => keyOf(example) === keyOf(row))).toBe(fails(row));
    }
    const isTrue = ({ combination, expectedError }) =>
      rowsFor(expectedError).every((row) => fails(row) || !has(row, combination));
    if (result.causes.every(isTrue)) {
      const passing = (list) => list.filter((row) => !fails(row));
      expect(missing(positiveSets, passing(positive), passing(rowsFor(undefined, seen)))).toEqual([]);
      met.causes += result.causes.length;
    }

    // The faults hold every failure that has a cause and no row that has passed, and their shares are exact.
    const isIn = (row, { when }) => Object.entries(when).every(([name, values]) => values.includes(row[name]));
    for (const { row, expectedError } of seen) {
      const isInFault = result.faults.some((fault) => fault.expectedError === expectedError && isIn(row, fault));
      expect(isInFault || result.unresolved.some(({ example }) => keyOf(example) === keyOf(row))).toBe(fails(row));
    }
    for (const fault of result.faults) {
      const inside = rowsFor(fault.expectedError).filter((row) => isIn(row, fault));
      expect(inside).toContainEqual(fault.example);
      expect(fault.share).toBeCloseTo(inside.length / valid.length, 9);
      expect(result.causes).toEqual(expect.arrayContaining([...fault.causes]));
    }
    expect(result.summary).not.toContain("undefined");

    // Each failure's id replays just that row.
    for (const { id, example, expectedError } of [...result.faults, ...result.causes, ...result.unresolved]) {
      seen.length = 0;
      const replayed = await run(model, system, { ...options, replay: id, negativeRows: "assert" });
      expect([replayed.passed, seen]).toEqual([false, [{ row: example, expectedError }]]);
    }
    met.models++;
    met.negativeRows += suite.negativeRows.length;
  });
  await fc.assert(property, { seed: 14, numRuns: 150 });
  expect(Math.min(...Object.values(met))).toBeGreaterThan(100);
});

test("a limit on the rows, reduction, base choice and the strength max work with conditions, errors and seeds", () => {
  const met = { cut: 0, reduced: 0, forced: 0 };
  const property = fc.property(anyScenario, fc.nat(), (scenario, draw) => {
    const { strength, seed } = scenario;
    const definition = definitionOf(scenario);
    const valid = validRowsOf(definition);
    const positive = valid.filter(({ expectedError }) => expectedError === undefined).map(({ row }) => row);
    if (positive.length === 0) return;
    const seeds = scenario.seeds.map(([{ place, names }, mode]) => ({
      combination: pick(positive[place % positive.length], names),
      mode,
    }));
    const base = positive[draw % positive.length];
    const baseChoices = Object.fromEntries(Object.entries(base).map(([name, value]) => [name, [value]]));
    const model = defineModel({ ...definition, seeds, strength, baseChoices });
    const rowsOf = (suite) => {
      const planned = [...suite.rows.map((row) => ({ row, expectedError: undefined })), ...suite.negativeRows];
      for (const entry of planned) expect(valid).toContainEqual(entry);
      const rows = planned.map(({ row }) => row);
      expect([new Set(rows.map(keyOf)).size, checkSuite(model, rows).missingSeeds]).toEqual([rows.length, []]);
      return rows;
    };
    const covered = (rows) => checkSuite(model, rows).coveredTuples;

    expect(generate(model, { strength: "max" }).rows.map(keyOf).sort()).toEqual(positive.map(keyOf).sort());
    expect(countValidRows(model)).toMatchObject({ count: BigInt(valid.length), isExact: true });

    // Under a limit, the figures are true, and no worse than those of the first rows.
    const complete = rowsOf(generate(model, { seed }));
    const maxRows = Math.max(1, seeds.length) + (draw % complete.length);
    const limited = generate(model, { seed, maxRows });
    const few = rowsOf(limited);
    expect(few.length).toBeLessThanOrEqual(maxRows);
    expect(limited.coverage).toEqual({ possibleTuples: covered(complete), coveredTuples: covered(few) });
    expect(covered(few)).toBeGreaterThanOrEqual(covered(complete.slice(0, maxRows)));
    const isCut = covered(few) < covered(complete);
    expect(isCut && limited.stats.isMinimal).toBe(false);
    met.cut += Number(isCut);

    // A reduced suite covers the same, and needs each of its rows.
    const given = [
      ...few,
      ...scenario.given.map(([{ place, names }]) => pick(valid[place % valid.length].row, names)),
      ...complete.slice(3),
    ];
    const measure = (rows) => [covered(rows), checkSuite(model, rows).missingSeeds];
    const kept = reduceSuite(model, given).rows;
    expect(measure(kept)).toEqual(measure(given));
    for (const row of kept) expect(measure(kept.filter((other) => other !== row))).not.toEqual(measure(kept));
    met.reduced += Number(kept.length < given.length);

    // Each value has a row that differs from the base row in no cell that it could keep.
    const { rows, negativeRows } = generate(model, { baseChoice: true });
    rowsOf({ rows, negativeRows });
    expect(rows).toContainEqual(base);
    const sameCount = (row) => NAMES.filter((name) => row[name] === base[name]).length;
    const isNearer = (a, b) =>
      NAMES.every((name) => b[name] !== base[name] || a[name] === base[name]) && sameCount(a) > sameCount(b);
    for (const value of positive.flatMap((row) => Object.keys(row).map((name) => pick(row, [name])))) {
      const nearest = rows.find(
        (row) => has(row, value) && !positive.some((other) => has(other, value) && isNearer(other, row)),
      );
      expect(nearest).toBeDefined();
      met.forced += Number(sameCount(nearest) < NAMES.length - 1);
    }
    const errorsOf = (list) => new Set(list.flatMap(({ expectedError }) => expectedError ?? []));
    expect(errorsOf(negativeRows)).toEqual(errorsOf(valid));
  });
  fc.assert(property, { seed: 19, numRuns: 100 });
  expect(Math.min(...Object.values(met))).toBeGreaterThan(40);
});
