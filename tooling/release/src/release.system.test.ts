// A release, rehearsed on a copy of the workspace and a registry on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { closureOf, packagesIn, ROOT, typedEntriesOf } from "@swage/bootstrap/packages.js";
import { examplesOf } from "@swage/doc-examples";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { INSTALL, project, sh } from "./testing/projects.js";

// They are large, so only this test installs them.
const TOOLS = ["verdaccio@6.8.0", "publint@0.3.15", "@arethetypeswrong/cli@0.18.5"];

const scratch = mkdtempSync(join(tmpdir(), "swage-release-"));
const [copy, tools] = ["copy", "tools"].map((name) => join(scratch, name));
const own = (name) => join(ROOT, "node_modules/.bin", name);
const tool = (name) => join(tools, "node_modules/.bin", name);
let registry = null;
let npmrc = "";

beforeAll(async () => {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const host = `127.0.0.1:${probe.address().port}`;
  probe.close();
  npmrc = `@swage:registry=http://${host}/\n//${host}/:_authToken=rehearsal\n`;
  const config = {
    storage: "./storage",
    web: { enable: false },
    log: { level: "error" },
    packages: { "@swage/*": { access: "$all", publish: "$all" } },
  };
  project(tools, [["config.yaml", JSON.stringify(config)]]);
  cpSync(ROOT, copy, {
    recursive: true,
    filter: (path) => !["node_modules", ".git", ".turbo", "tarballs"].includes(basename(path)),
  });
  await Promise.all([
    sh(tools, "npm", [...INSTALL, ...TOOLS]),
    sh(copy, "pnpm", ["install", "--frozen-lockfile", "--prefer-offline"]),
  ]);
  registry = spawn(tool("verdaccio"), ["--config", "config.yaml", "--listen", host], { cwd: tools, stdio: "ignore" });
  await vi.waitFor(() => fetch(`http://${host}/-/ping`), { timeout: 60_000, interval: 200 });

  writeFileSync(join(copy, ".npmrc"), npmrc);
  await sh(copy, "git", ["init", "--quiet"]);
  await sh(copy, own("changeset"), ["version"]);
  await sh(copy, own("changeset"), ["publish", "--no-git-tag"], { npm_config_registry: `http://${host}/` });
});

afterAll(() => {
  registry?.kill("SIGKILL");
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

test.concurrent.for(packagesIn(ROOT))("$name works alone", async (one, { expect }) => {
  const { name, folder, exports = {} } = one;
  const cwd = join(scratch, basename(folder));
  const { files, programs, commands } = examplesOf(readFileSync(join(ROOT, folder, "README.md"), "utf8"));
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    skipLibCheck: true,
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules/@types")],
  };
  const entries = [...typedEntriesOf(one).keys()];
  const hasCommonJs = exports["."]?.require !== undefined;
  project(cwd, [
    ...files,
    ...programs.map(({ code }, i) => [`example-${i}.ts`, code]),
    [".npmrc", npmrc],
    ["tsconfig.json", JSON.stringify({ compilerOptions })],
  ]);
  await sh(cwd, "npm", [...INSTALL, name, ...(name === "@swage/schema" ? ["zod"] : [])]);
  const installed = join(cwd, "node_modules", name);
  const present = packagesIn(ROOT).filter((other) => existsSync(join(cwd, "node_modules", other.name)));
  expect(present.map((one) => one.name).sort()).toEqual(
    closureOf(name, packagesIn(ROOT))
      .map((one) => one.name)
      .sort(),
  );
  expect(existsSync(join(cwd, "node_modules/bullmq"))).toBe(name === "@swage/anvil-bullmq");
  expect(["LICENSE", "README.md"].filter((file) => !existsSync(join(installed, file)))).toEqual([]);

  const tarball = join(
    tools,
    "storage",
    name,
    `${basename(name)}-${JSON.parse(readFileSync(join(installed, "package.json"), "utf8")).version}.tgz`,
  );
  await sh(cwd, tool("publint"), ["run", tarball, "--strict"]);
  if (entries.length > 0)
    await sh(cwd, tool("attw"), [tarball, "--profile", hasCommonJs ? "strict" : "esm-only", "--no-definitely-typed"]);
  const requires = entries.map((entry) => `require("${entry}");`).join("");
  await sh(cwd, process.execPath, [
    ...(hasCommonJs ? ["--no-experimental-require-module"] : []),
    "--input-type=commonjs",
    "-e",
    requires || ";",
  ]);

  const specs = [...files.keys()].filter((file) => /\.spec\.[jt]s$/.test(file));
  expect(programs.length + commands.length + specs.length).toBeGreaterThan(0);
  if (programs.length > 0 || specs.some((file) => file.endsWith(".ts"))) await sh(cwd, own("tsc"), []);
  for (const [i, { output = "" }] of programs.entries())
    expect((await sh(cwd, process.execPath, [`example-${i}.js`])).stdout).toBe(output);
  for (const { args, output } of commands)
    expect((await sh(cwd, join(cwd, "node_modules/.bin/swage"), args)).stdout).toBe(output);
  for (const file of specs) await sh(cwd, join(cwd, "node_modules/.bin/vitest"), ["run", file]);
});

test.each([
  ["@swage/modvar-xml", "minor", []],
  ["@swage/modvar-core", "patch", []],
  ["@swage/modvar-json", "major", ["@swage/tls-suite"]],
])("a changeset for %s (%s) bumps only it and %j", async (name, bump, dependents) => {
  const before = packagesIn(copy);
  writeFileSync(join(copy, ".changeset/one.md"), `---\n"${name}": ${bump}\n---\n\nA change.\n`);
  await sh(copy, own("changeset"), ["version"]);
  const bumped = packagesIn(copy).filter(({ version }, i) => version !== before[i].version);
  expect(bumped.map((one) => one.name)).toEqual([name, ...dependents]);
});
