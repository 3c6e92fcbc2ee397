import { join } from "node:path";
import { packagesIn, ROOT, typedEntriesOf } from "@swage/bootstrap/packages.js";
import ts from "typescript";
import { expect, test } from "vitest";
import { apiReportOf } from "./api-report.js";

const libraries = packagesIn(ROOT)
  .map((one) => ({
    name: one.name,
    folder: join(ROOT, one.folder),
    entries: new Map(Array.from(typedEntriesOf(one), ([entry, types]) => [entry, join(ROOT, one.folder, types)])),
  }))
  .filter(({ entries }) => entries.size > 0);
const program = ts.createProgram(
  libraries.flatMap(({ entries }) => [...entries.values()]),
  { module: ts.ModuleKind.NodeNext, types: ["node"] },
);

// After a change that is meant, run `npx vitest run --update` here.
test.each(libraries)("$name has the API of its report, with comments and without any", async ({ folder, entries }) => {
  const { text, undocumented } = apiReportOf(program, folder, entries);
  await expect(text).toMatchFileSnapshot(join(folder, "api-report.txt"));
  expect.soft(undocumented).toEqual([]);
  expect.soft(text.match(/.*(: |<|, |=> |= )any\b(?![?:]).*/g)).toBeNull();
});

test.each(libraries)("the declarations of $name compile for a user who does not skip them", ({ folder }) => {
  const own = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(`${folder}/dist/`));
  const faults = own.flatMap((file) => program.getSemanticDiagnostics(file));
  expect(own).not.toEqual([]);
  expect(faults.map(({ file, messageText }) => [file.fileName, messageText])).toEqual([]);
});
