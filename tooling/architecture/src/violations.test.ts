import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { findViolations } from "./violations.js";
import { readWorkspace } from "./workspace.js";

test("this workspace keeps its layers", () => {
  const root = fileURLToPath(new URL("../../..", import.meta.url));
  expect(readWorkspace(root).find(({ folder }) => folder === "apps/cli").files.length).toBeGreaterThan(0);
  expect(findViolations(root)).toEqual([]);
});

const CORE = "packages/combinatorial-algorithmic";
const MODEL = "packages/combinatorial-model";
const manifest = (name, ...needs) =>
  JSON.stringify({
    name: `@swage/${name}`,
    exports: { ".": "", "./node": "" },
    dependencies: Object.fromEntries(needs.map((need) => [need, "*"])),
  });
const sound = {
  [`${CORE}/package.json`]: manifest("combinatorial-algorithmic"),
  [`${CORE}/src/index.ts`]: 'export * from "./a.js";',
  [`${CORE}/src/a.ts`]: "",
  [`${CORE}/src/node/index.ts`]: 'import "node:os";',
  [`${CORE}/src/a.test.ts`]: 'import "node:fs"; import "vitest"; import "./index.js";',
  [`${MODEL}/package.json`]: manifest("combinatorial-model", "@swage/combinatorial-algorithmic"),
  [`${MODEL}/src/index.ts`]: 'import { a } from "@swage/combinatorial-algorithmic";',
};

test.each([
  [`${CORE}/src/a.ts`, 'import type { Model } from "@swage/combinatorial-model";', "goes against the arrows"],
  [`${CORE}/src/a.test.ts`, 'await import("@swage/combinatorial-model");', "goes against the arrows"],
  [`${MODEL}/src/index.ts`, 'import "@swage/combinatorial-algorithmic/dist/a.js";', "is not a public entry"],
  [
    `${MODEL}/src/index.ts`,
    'import "../../combinatorial-algorithmic/src/a.js";',
    "is not a source file of this package",
  ],
  [`${CORE}/src/a.ts`, 'import "node:fs";', "from running in a browser"],
  [`${CORE}/src/a.ts`, 'import "./node/index.js";', "from running in a browser"],
  [`${MODEL}/src/index.ts`, 'import "@swage/combinatorial-algorithmic/node";', "from running in a browser"],
  [`${CORE}/src/a.ts`, 'import "zod";', "is not among the package's dependencies"],
  [`${CORE}/src/b.ts`, 'import "./a.test.js";', "is test code"],
  [`${CORE}/package.json`, manifest("combinatorial-algorithmic", "zod"), "may not depend on zod"],
  [
    `${CORE}/src/a.ts`,
    'import type { B } from "./index.js";',
    `cycle: ${CORE}/src/index.ts -> ${CORE}/src/a.ts -> ${CORE}/src/index.ts`,
  ],
  ["tooling/loop/package.json", manifest("loop", "@swage/loop"), "cycle: @swage/loop -> @swage/loop"],
  ["packages/new/package.json", manifest("new"), "has no entry in"],
])("%s with %s is caught", (path, text, message) => {
  const root = mkdtempSync(join(tmpdir(), "swage-layers-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, content] of Object.entries({ ...sound, [path]: text })) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), content);
  }
  expect(findViolations(root)).toEqual([expect.stringContaining(message)]);
});
