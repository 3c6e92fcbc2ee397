#!/usr/bin/env node
// A step of the build, after tsc: joins the modules in dist/ into one file for each entry, and a few that they share.
// Node takes about a millisecond to load a module, which for the engine is more than a usual model takes.
//
// Each entry also gets a twin in CommonJS, for Jest. There is one set of declarations for both, so that a class has one
// type: they are CommonJS, which an ES module can import, and each entry has a line that does.
// Usage: join-modules [MORE_ENTRIES...], besides those in the package's `exports`.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { rollup } from "rollup";

/** @type {{ exports: Record<string, { import?: { default: string } }> }} */
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(manifest.exports).flatMap((entry) => entry.import?.default ?? []);
const bundle = await rollup({
  input: Object.fromEntries(
    [...entries, ...process.argv.slice(2)].map((path) => [path.replace(/^(\.\/)?dist\/|\.js$/g, ""), path]),
  ),
  external: (id, importer) => importer !== undefined && !id.startsWith(".") && !isAbsolute(id),
  onwarn({ message }) {
    throw new Error(message);
  },
});

const files = readdirSync("dist", { recursive: true, encoding: "utf8" }).map((file) => join("dist", file));
const declarations = files.filter((file) => file.endsWith(".d.ts")).map((file) => [file, readFileSync(file, "utf8")]);
for (const file of files) if (/\.(c?js|d\.c?ts)$/.test(file)) rmSync(file);
for (const [file, text] of declarations)
  writeFileSync(file.replace(/ts$/, "cts"), text.replace(/((?:from |import\()"\.[^"]*)\.js"/g, '$1.cjs"'));
for (const entry of entries)
  writeFileSync(entry.replace(/js$/, "d.ts"), `export * from "./${basename(entry, ".js")}.cjs";\n`);

/** @type {import("rollup").OutputOptions} */
const output = { dir: "dist", generatedCode: "es2015", hoistTransitiveImports: false, minifyInternalExports: false };
await bundle.write({ ...output, chunkFileNames: "shared/[name].js" });
await bundle.write({
  ...output,
  format: "cjs",
  interop: "auto",
  entryFileNames: "[name].cjs",
  chunkFileNames: "shared/[name].cjs",
});
// Threads start from the ES modules.
for (const path of process.argv.slice(2)) rmSync(path.replace(/js$/, "cjs"));
