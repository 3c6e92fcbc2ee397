#!/usr/bin/env node
// A step of the build, after tsc: joins the modules in dist/ into one file for each entry, and a few that they share.
// Node takes about a millisecond to load a module, which for the engine is more than a usual model takes.
// Usage: join-modules [MORE_ENTRIES...], besides those in the package's `exports`.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { rollup } from "rollup";

/** @type {{ exports: Record<string, { default?: string }> }} */
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const entries = [...Object.values(manifest.exports).flatMap((entry) => entry.default ?? []), ...process.argv.slice(2)];
const bundle = await rollup({
  input: Object.fromEntries(entries.map((path) => [path.replace(/^(\.\/)?dist\/|\.js$/g, ""), path])),
  external: (id, importer) => importer !== undefined && !id.startsWith(".") && !isAbsolute(id),
  onwarn({ message }) {
    throw new Error(message);
  },
});
for (const file of readdirSync("dist", { recursive: true, encoding: "utf8" }))
  if (file.endsWith(".js")) rmSync(join("dist", file));
await bundle.write({
  dir: "dist",
  chunkFileNames: "shared/[name].js",
  generatedCode: "es2015",
  hoistTransitiveImports: false,
  minifyInternalExports: false,
});
