import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { defineAnvil } from "../index.js";
import { runCommand } from "./index.js";

const root = mkdtempSync(join(tmpdir(), "swage-shards-"));
afterAll(() => rmSync(root, { recursive: true }));
vi.spyOn(console, "log").mockImplementation(() => {});
const stderr = vi.spyOn(console, "error").mockImplementation(() => {});

/** Template tN has `sizes[N]` rows, and t1 fails. */
function suiteOf(sizes) {
  const anvil = defineAnvil({
    name: "s",
    scan: () => {},
    createConfig: () => {},
    parameters: { A: { values: [0, 1, 2, 3, 4, 5] } },
  });
  return anvil.suite(
    ...sizes.map((size, n) => ({
      annotations: [
        anvil.AnvilTest({ id: `t${n}` }),
        anvil.DynamicValueConstraints({ affectedIdentifiers: ["A"], methods: [(a) => a < size] }),
      ],
      test: ({ value }) => expect([n, value("A")]).not.toEqual([1, 1]),
    })),
  );
}
const command = (line, sizes = [2, 2, 2, 6]) =>
  runCommand(
    line.split(" ").map((arg) => arg.replace(/^@/, `${root}/`)),
    { name: "s", suite: suiteOf(sizes) },
  );
const read = (path) => readFileSync(join(root, path), "utf8");

beforeAll(async () => {
  for (const line of [
    "@single",
    "@a --shard 1/2",
    "@b --shard 2/2",
    "@seeded --shard 2/2 --seed 1",
    "@third --shard 3/3",
  ])
    await command(`--out ${line}`);
  await command("--out @rescanned --shard 2/2", [6, 2, 2, 2]);
  cpSync(join(root, "b"), join(root, "cut"), { recursive: true });
  rmSync(join(root, "cut/results/t0"), { recursive: true });
});

test("shards are balanced by rows, and merge into a single run's report", async () => {
  expect(["a", "b"].map((name) => JSON.parse(read(`${name}/report.json`)).TestCaseCount)).toEqual([6, 6]);
  expect(await command("merge @b @a --out @merged")).toBe(1);
  expect(read("merged/result_map.json")).toBe(read("single/result_map.json"));
  const causesIn = (name) => JSON.parse(read(`${name}/results/t1/_testRun.json`)).Causes;
  expect(causesIn("merged")).toEqual(causesIn("single"));
  expect(causesIn("merged")[0].Headline).toBe("Fails whenever A = 1");
});

test("the expected results of the whole run serve a shard, an empty shard and a merge", async () => {
  for (const line of ["--shard 2/2", "--shard 5/5 --out @empty", "merge @a @b --out @checked"])
    expect(await command(`${line} --expected @single/result_map.json`)).toBe(0);
});

test.each([
  ["@a", /missing: shard 2\/2/],
  ["@a @b @a", /shard 1\/2 is there twice/],
  ["@a @seeded", /seeded does not belong with .*a: they differ in seed/],
  ["@a @third", /differ in the number of shards/],
  ["@a @rescanned", /split differently.*t0 is in none of/],
  ["@a @cut", /cut: shard 2\/2 has only 2 of its 3 results/],
  ["@a @single", /single: its run had no --shard/],
  ["@a @absent", /absent: it holds no report/],
  ["@a @refused", /--out must not be a shard's folder/],
])("merging %s is refused", async (folders, message) => {
  expect(await command(`merge ${folders} --out @refused`)).toBe(2);
  expect(stderr.mock.lastCall[0]).toMatch(message);
});
