import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const bin = fileURLToPath(new URL("../dist/bin.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "swage-inspect-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const swage = (line, input = "") =>
  spawnSync(process.execPath, [bin, ...line.split(" ")], { cwd, encoding: "utf8", input });
const model = 'Pay: card, cash\nItems: 1, 5\nIF [Pay] = "cash" THEN [Items] = 1;\n';
const library = new URL("../../../packages/combinatorial-model/dist/index.js", import.meta.url);
cpSync(new URL(".", library), join(cwd, "copy"), { recursive: true });
symlinkSync(new URL("../node_modules", library), join(cwd, "node_modules"), "junction");
const files = {
  "package.json": '{ "type": "module" }',
  "shop.txt": model,
  "dead.txt": `${model}[Items] > 1;\n`,
  "old.csv": "Items;Pay\n1;card\n5;cash\n",
  "tiny.model": "2\n2\n2 2\n",
  "tiny.constraints": "1\n2\n- 0 - 2\n",
  "model.mjs": `import { defineModel } from "${library}";\nimport { weighted } from "./copy/index.js";\nexport default defineModel({ parameters: { a: [1, weighted(2, 3)], b: [3] } });`,
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);

test.each(["tsv", "csv", "json", "md"])("check passes what generate writes to a .%s file", (suffix) => {
  expect(swage(`generate - --out suite.${suffix}`, model)).toMatchObject({ status: 0, stdout: "" });
  expect(swage(`check shop.txt suite.${suffix}`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("3 of 3"),
  });
});

test("check names illegal rows and missing combinations", () => {
  const { status, stdout } = swage("check shop.txt old.csv");
  expect(status).toBe(1);
  expect(stdout).toMatch(/old.csv:3: illegal row: .*THEN \[Items\] = 1/);
  expect(stdout).toContain('missing: Pay = "card" and Items = 5');
  expect(stdout).toContain("1 of 3");
});

test("--extend may write over the suite that it reads", () => {
  writeFileSync(join(cwd, "grown.csv"), files["old.csv"]);
  const { stderr } = swage("generate shop.txt --extend grown.csv --out grown.csv");
  expect(stderr).toContain("grown.csv:3: this row is left out");
  const [header, kept, ...added] = readFileSync(join(cwd, "grown.csv"), "utf8").trimEnd().split("\n");
  expect([header, kept, ...added.sort()]).toEqual(["Pay,Items,(new)", "card,1,", "card,5,true", "cash,1,true"]);
});

test.skipIf(process.platform === "win32")(
  "--out follows a link, keeps the permissions, and leaves no other file",
  () => {
    const folder = mkdtempSync(join(cwd, "out-"));
    writeFileSync(join(folder, "real.tsv"), "old", { mode: 0o640 });
    symlinkSync("real.tsv", join(folder, "link.tsv"));
    expect(swage(`generate shop.txt --out ${basename(folder)}/link.tsv`).status).toBe(0);
    expect(readFileSync(join(folder, "real.tsv"), "utf8")).toBe(swage("generate shop.txt").stdout);
    expect(statSync(join(folder, "real.tsv")).mode & 0o777).toBe(0o640);
    expect(readdirSync(folder).sort()).toEqual(["link.tsv", "real.tsv"]);
    expect(swage("generate shop.txt --out absent/suite.tsv")).toMatchObject({
      status: 4,
      stderr: expect.stringContaining("absent/suite.tsv: cannot be written: no such file or directory"),
    });
  },
);

test("lint names the rules behind a dead value, or an impossible combination", () => {
  expect(swage("lint shop.txt").status).toBe(0);
  const { status, stdout } = swage("lint dead.txt");
  expect(status).toBe(1);
  expect(stdout).toMatch(/Pay = "cash" can never occur, because of:\n.*THEN.*\n.*\[Items\] > 1/);
  expect(swage("lint shop.txt Pay=cash Items=5")).toMatchObject({ status: 1, stdout: expect.stringContaining("THEN") });
  expect(swage("lint shop.txt Pay=cash").status).toBe(0);
  expect(swage("lint shop.txt Pya=cash").status).toBe(2);
});

test("a model may be CASA's two files, or a module", () => {
  const rowsOf = (line) => swage(line).stdout.trimEnd().split("\n").slice(1).sort();
  expect(rowsOf("generate tiny.model")).toEqual(["0\t3", "1\t2", "1\t3"]);
  expect(rowsOf("generate model.mjs")).toEqual(["1\t3", "2\t3"]);
});

test("reduce leaves the rest of a file as it is, and names the illegal rows", () => {
  const lines = ["Id;Items;Pay", "T1;1;CARD", "T2;5;cash", 'T3;1;"card"', "T4;5;card", ""];
  writeFileSync(join(cwd, "long.csv"), lines.join("\r\n"));
  const { status, stderr } = swage("reduce shop.txt long.csv --out long.csv");
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/long.csv:3: this row is left out.*\nrows kept: 2, left out: 2/),
  ]);
  expect(readFileSync(join(cwd, "long.csv"), "utf8")).toBe("Id;Items;Pay\r\nT1;1;CARD\r\nT4;5;card\r\n");
});
