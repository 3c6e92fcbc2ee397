import { defineModel } from "@swage/combinatorial-model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { filterSuite, ModelFileError, readModel, readSuite } from "./index.js";
import { generatePict, PictError } from "./pict/index.js";

const PICT = `A: 1, 2 (3), ~9\nB: x | y, z\nC: <B>\n{ A, B } @ 2\nIF [A] >= 2 AND NOT [B] LIKE "x*" THEN [C] IN {"z"} ELSE [B] <> [C];\n`;
const JSON_MODEL = `{"parameters":{"a":[1,2],"b":["x",{"value":null,"weight":2}]},"conditions":{"b":{"parameter":"a","in":[1]}},"seeds":[{"combination":{"a":1}}]}`;
const CTWEDGE = `Model M // a\nParameters: a: {x "y z"} n: [-1..3] step 2 b: Boolean;\nConstraints: # a = x <=> not b OR n + 1 > 0 #`;
const UVL = `namespace N\nfeatures\n\tR {a 'x', constraint !A | B}\n\t\t[1..2]\n\t\t\t"A"\n\t\t\tB\n\t\tor\n\t\t\tC\nconstraints\n\tA => (B & C)\n`;
const FEATURE_IDE = `<featureModel><struct><alt name="R"><feature name="A"/><feature name="B"/></alt></struct><constraints><rule><not><var>A</var></not></rule></constraints></featureModel>`;
const ACTS_XML = `<System><Parameters><Parameter name="a" type="0"><values><value>1</value></values><invalidValues><v>2</v></invalidValues></Parameter></Parameters>
<Relations><Relation Strength="1"><Parameter name="a"/></Relation></Relations><Constraints><Constraint text="a &gt; 0 || !(a = 2)"/></Constraints>
<Testset><Testcase><Value>1</Value><Value>*</Value></Testcase></Testset></System>`;
const model = defineModel({ parameters: { a: [1, 2], b: ["x", "y"] } });
const onWarning = () => {};
const asCasaConstraints = (content) =>
  readModel("2 2 2 2", { readCasaConstraints: () => ({ fileName: "c", content }) });

test.each([
  ["a PICT model", PICT, (text) => readModel(text, { onWarning })],
  ["a model for the drop-in", PICT, (content) => generatePict({ fileName: "m", content }, { effort: "fast" })],
  ["a JSON model", JSON_MODEL, readModel],
  ["a CTWedge model", CTWEDGE, readModel],
  ["a UVL model", UVL, readModel],
  ["a FeatureIDE model", FEATURE_IDE, readModel],
  ["an ACTS model in XML", ACTS_XML, readModel],
  ["its stored suite", ACTS_XML, (text) => filterSuite(model, text, () => false, { onWarning })],
  ["a CASA model", "2\n3\n2 2 3\n", readModel],
  ["CASA constraints", "2\n2\n- 0 - 2\n1\n+ 1\n", asCasaConstraints],
  ["a table", 'a,b\n1,"x"\n2,y\n', (text) => readSuite(model, text)],
  ["a JSON suite", '[{"a":1,"b":"x"},[{"key":"a","value":"2"}]]', (text) => readSuite(model, text)],
])("%s with random edits is read, or refused with a message", (_, original, read) => {
  read(original);
  const inserted = fc.string({ unit: fc.constantFrom(...original, ..."\0\\\t$é-"), maxLength: 3 });
  const edits = fc.array(fc.tuple(fc.nat(original.length), fc.nat(4), inserted), { minLength: 1, maxLength: 3 });
  const property = fc.property(edits, (all) => {
    try {
      read(all.reduce((text, [at, length, part]) => text.slice(0, at) + part + text.slice(at + length), original));
    } catch (error) {
      if (!(error instanceof ModelFileError || error instanceof PictError)) throw error;
      expect(error.message).toMatch(/^\w+(:\d+){0,2}: \S/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
