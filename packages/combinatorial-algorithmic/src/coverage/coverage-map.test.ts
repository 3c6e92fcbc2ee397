import fc from "fast-check";
import { expect, test } from "vitest";
import { CompleteTestModel, CoverageMap, GroupSpecificTestModel } from "../index.js";
import { anyScenario, missingTuples, modelOf } from "../testing/brute-force.js";

const spell = ({ parameters, values }) =>
  parameters
    .map((p, i) => `p${p}=${values[i]}`)
    .sort()
    .join();

test("holds exactly the valid tuples that no passing row has", () => {
  const property = fc.property(anyScenario, fc.array(fc.nat(), { maxLength: 6 }), (scenario, picks) => {
    const model = modelOf(scenario);
    for (const { id, validRows, sets } of scenario.groups.filter((group) => group.validRows.length > 0)) {
      const map = new CoverageMap(
        id < 0 ? model : GroupSpecificTestModel.negative(id, model, model.createConstraintChecker(id)),
      );
      const passed = [];
      for (const row of picks.map((pick) => validRows[pick % validRows.length])) {
        expect(map.countUncoveredIn(row)).toBe(missingTuples(sets, [row], passed).length);
        map.updateCoverage(row);
        if (!passed.includes(row)) passed.push(row);
      }
      const missing = missingTuples(sets, validRows, passed);
      expect(Array.from(map.uncoveredTuples(), spell).sort()).toEqual(missing.sort());
      expect(map.isComplete).toBe(missing.length === 0);
      expect(map.passingRows).toEqual(passed);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test("drops what its checker learns, with all that this implies", () => {
  const model = new CompleteTestModel({ parameterSizes: [2, 2], positiveTestingStrength: 1 });
  const checker = model.constraintChecker;
  const map = new CoverageMap(model, checker);
  checker.addConstraint([0, 0]);
  checker.addConstraint([0, 1]);
  expect(Array.from(map.uncoveredTuples(), spell)).toEqual(["p0=1", "p1=0", "p1=1"]);
});
