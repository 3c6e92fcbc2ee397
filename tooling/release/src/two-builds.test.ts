// A program can get a package as an ES module and as CommonJS at once. Values from either must work with the other.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const PROGRAM = `
import assert from "node:assert";
import { createRequire } from "node:module";
const names = { model: "combinatorial-model", formats: "combinatorial-formats", core: "modvar-core", json: "modvar-json", xml: "modvar-xml" };
const [esm, cjs] = [{}, {}];
for (const [key, name] of Object.entries(names)) {
  esm[key] = await import("@swage/" + name);
  cjs[key] = createRequire(process.cwd() + "/")("@swage/" + name);
}
assert.notEqual(esm.model.generate, cjs.model.generate);
for (const [a, b] of [[esm, cjs], [cjs, esm]]) {
  const { labelled, fresh, subset, weighted } = a.model;
  const definition = { parameters: { x: [weighted(labelled(1, "one"), 2), 2], y: [labelled(fresh(() => ({})), "new")], z: subset(["i"]) } };
  for (const model of [a.model.defineModel(definition), b.model.defineModel(definition)]) {
    const { rows } = a.model.generate(model);
    assert.equal(b.model.showCombination(rows[0]), "x is one, y is new and z = []");
    assert.ok(b.model.checkSuite(model, rows).passed);
    assert.equal(b.model.rowId(model, rows[1]), a.model.rowId(model, rows[1]));
    assert.equal((await b.model.run(model, ({ x }) => assert.equal(x, 2))).faults[0].headline, "Fails whenever x is one");
    assert.match(b.formats.writeSuite(model, b.model.generate(model)), /^one\\tnew/m);
  }
  assert.throws(() => a.model.defineModel({ parameters: {} }), b.model.ModelError);

  const bytes = new a.core.ModifiableByteArray(Uint8Array.of(1), b.core.ByteArrayModificationFactory.duplicate());
  const length = new b.core.ModifiableLengthField(bytes, a.core.IntegerModificationFactory.add(1));
  assert.ok(length instanceof a.core.ModifiableInteger && !(bytes instanceof b.core.ModifiableInteger));
  assert.ok(a.core.IntegerModificationFactory.add(1).equals(b.core.IntegerModificationFactory.add(1)));
  assert.ok(length.equals(a.json.fromJson(b.json.toJson(length))) && length.equals(b.xml.fromXml(a.xml.toXml(length))));
  const message = { length };
  a.core.declareProperties(message, { length: { purpose: "LENGTH" } });
  assert.deepEqual(b.core.listVariables(message).map(({ variable, property }) => [variable.value, property.purpose]), [[3, "LENGTH"]]);
  const registry = new a.json.Registry();
  const negate = registry.defineModification(b.core.ModifiableInteger, "Negate", {}, (value) => -value);
  assert.equal(b.json.fromJson(b.json.toJson(new b.core.ModifiableInteger(4, negate({})), { registry }), { registry }).value, -4);
  assert.throws(() => a.json.fromJson("{"), b.core.FormatError);
}
console.log("both ways");
`;

test("models, rows, variables, registries and errors cross between the builds", () => {
  // Without the flag, Node gives the ES module to `require` too.
  const args = ["--no-experimental-require-module", "--input-type=module", "-e", PROGRAM];
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  expect(spawnSync(process.execPath, args, { cwd, encoding: "utf8" })).toMatchObject({
    stderr: "",
    stdout: "both ways\n",
  });
});
