import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { launchChromium } from "./chromium.js";

const browser = await launchChromium();
afterAll(() => browser.close());

const CORE = "export { ModifiableInteger, IntegerModificationFactory } from '@swage/modvar-core';";
const VARIABLE = "const v = new lib.ModifiableInteger(30); v.addModification(lib.IntegerModificationFactory.add(20));";

// The last figure is a budget, in kB after gzip, a little above the size in docs/packages.md.
test.each([
  [
    "combinatorial-algorithmic",
    "",
    "return lib.generateTestInputGroups(new lib.CompleteTestModel({ parameterSizes: [3, 3, 3, 3], positiveTestingStrength: 2 }))[0].rows.length",
    9,
    70,
  ],
  [
    "combinatorial-model",
    "",
    "const model = lib.defineModel({ parameters: { a: [1, 2], b: [1, 2], c: [1, 2] } }); return (await lib.run(model, ({ a, b }) => { if (a > b) throw new Error(); })).causes[0].combination",
    { a: 2, b: 1 },
    93,
  ],
  [
    "combinatorial-formats",
    "export { generate } from '@swage/combinatorial-model';",
    "const model = lib.readModel('A: 1, 2\\nB: x, y\\n[A] = 1; [B] = \"y\";'); return lib.writeSuite(model, lib.generate(model), { format: 'csv' })",
    "A,B\n1,y\n",
    206,
  ],
  ["modvar-core", "", `${VARIABLE} return v.value`, 50, 10],
  ["modvar-json", CORE, `${VARIABLE} return lib.fromJson(lib.toJson(v)).value`, 50, 45],
  [
    "modvar-message",
    "",
    "return lib.vector(lib.uint(1), lib.uint(8)).parse(Uint8Array.of(8, 0, 0, 0, 0, 0, 0, 1, 0)) === 256n",
    true,
    12,
  ],
  ["modvar-xml", CORE, `${VARIABLE} return lib.fromXml(lib.toXml(v)).value`, 50, 20],
])("%s runs in a browser", async (name, extra, script, expected, maxKilobytes) => {
  const {
    outputFiles: [{ text }],
  } = await build({
    stdin: {
      contents: `export * from "@swage/${name}"; ${extra}`,
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    bundle: true,
    minify: true,
    platform: "browser",
    globalName: "lib",
    write: false,
  });
  const kilobytes = gzipSync(text).length / 1000;
  console.log(`${name}: ${Math.round(text.length / 1000)} kB, ${kilobytes.toFixed(1)} kB after gzip`);
  const page = await browser.newPage();
  await page.addScriptTag({ content: text });
  expect(await page.evaluate(`(async () => { ${script} })()`)).toEqual(expected);
  expect(kilobytes).toBeLessThan(maxKilobytes);
});
