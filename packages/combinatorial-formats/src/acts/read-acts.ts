import type { Model } from "@swage/combinatorial-model";
import { ModelFileError, type Warn } from "../text/model-file-error.js";
import { type AskedStrength, strengthFor } from "../text/strength.js";
import { readConstraints } from "./constraints.js";
import { readParameters } from "./parameters.js";
import { readRelation } from "./relations.js";
import { readSections } from "./sections.js";
import { defineSystem } from "./system.js";
import { readTestSet } from "./test-set.js";

/** Reads the text format of NIST's ACTS. The strength is not in the file. */
export function readActs(fileName: string, text: string, strength: AskedStrength, warn: Warn): Model {
  const sections = readSections(fileName, text);
  const parameters = readParameters(sections["[Parameter]"]);
  if (parameters.list.length === 0) {
    throw new ModelFileError(
      fileName,
      undefined,
      'no parameters; list them under [Parameter], like "name (enum) : a, b"',
    );
  }
  return defineSystem(fileName, {
    parameters: parameters.list,
    strength: strengthFor(strength, parameters.list.length),
    relations: sections["[Relation]"].map((line) => [line, readRelation(line, parameters)]),
    constraints: readConstraints(sections["[Constraint]"], parameters, warn),
    seedRows: readTestSet(sections["[Test Set]"], parameters),
  });
}
