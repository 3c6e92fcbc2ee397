import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const bin = fileURLToPath(new URL("../dist/bin.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "swage-examples-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const examples = (argument, input = "") =>
  spawnSync(process.execPath, [bin, "examples", argument], { cwd, encoding: "utf8", input });
const zod = new URL("../../../packages/schema/node_modules/zod/index.js", import.meta.url);
const files = {
  "api.yaml": "openapi: 3.1.0\ncomponents:\n  schemas:\n    Size:\n      $ref: size.json\n",
  "size.json": Buffer.from('\uFEFF{ "enum": ["é"] }', "utf16le"),
  "schema.mjs": `import { z } from "${zod}";\nexport default z.union([z.literal(1), z.date()]);`,
};
for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);

test("it follows a pointer into YAML, and a reference to the file beside it", () => {
  expect(examples("api.yaml#/components/schemas/Size")).toMatchObject({
    status: 0,
    stdout: '{"valid":true,"value":"é"}\n{"valid":false,"error":"the value: enum","value":"éx"}\n',
  });
});

test("it takes a Zod schema from a module, and leaves out what JSON would change", () => {
  const { stdout, stderr } = examples("schema.mjs");
  expect(stdout.match(/"valid":true.*/g)).toEqual(['"valid":true,"value":1}']);
  expect(stderr).toContain("3 values are left out, since JSON cannot hold");
});

test.each([
  ['{\n"type": "string",\n}', "standard input:3: this is not JSON"],
  ["a: [", "standard input: this is not YAML"],
  ['{ "type": "text" }', "standard input: #/type: expected some of"],
  ["", "standard input: #: expected a schema"],
])("%j is refused", (input, message) => {
  expect(examples("-", input)).toMatchObject({ status: 3, stdout: "", stderr: expect.stringContaining(message) });
});
