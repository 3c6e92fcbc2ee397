import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { afterAll, expect, onTestFinished, test } from "vitest";

const bin = fileURLToPath(new URL("../dist/bin.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "swage-cli-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const swage = (args, options = {}) =>
  spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8", ...options });
const digits = (count) =>
  Array.from({ length: count }, (_, p) => `p${p} (int) : 0, 1, 2, 3, 4, 5, 6, 7, 8, 9`).join("\n");
/** Unsatisfiable, which takes a solver of this kind for ever to see. */
const pigeons = (holes) => {
  const names = Array.from({ length: holes + 1 }, (_, p) => `p${p}`);
  const rules = names.flatMap((a, i) => names.slice(0, i).map((b) => `${a} != ${b}`));
  return [...names.map((name) => `${name} (int) : ${[...Array(holes).keys()]}`), "[Constraint]", ...rules].join("\n");
};
const pairsIn = (stdout) => {
  const rows = stdout
    .trimEnd()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));
  return new Set(rows.flatMap((row) => row.flatMap((a, p) => row.slice(0, p).map((b, q) => `${p} ${a} ${q} ${b}`))))
    .size;
};
const shop = "[Parameter]\npay (enum) : card, cash\nitems (int) : 0, 5\nmember (boolean) : true, false\n[Constraint]\n";
const files = {
  "shop.acts": `${shop}pay = "cash" => member`,
  "typo.acts": `${shop}itmes > 0`,
  "stray.acts": `${shop}items != none`,
  "clash.acts": `${shop}member\n!member`,
  "untestable.acts": "[Parameter]\nage (int) : 1 ; -1\n[Constraint]\nage > 0",
  "long.acts": `[Parameter]\n${digits(5)}`,
  "wide.acts": `[Parameter]\n${digits(20)}`,
  "pigeons.acts": `[Parameter]\n${pigeons(20)}`,
  "huge.acts": `[Parameter]\n${digits(100)}`,
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);

test("generate prints a header and tab-separated rows, and nothing else", () => {
  const { status, stdout, stderr } = swage(["generate", "shop.acts", "--strength", "3", "--effort", "fast"]);
  const [header, ...rows] = stdout.trimEnd().split("\n");
  expect([status, stderr, header]).toEqual([0, "", "pay\titems\tmember"]);
  expect(rows.sort()).toEqual([
    "card\t0\tfalse",
    "card\t0\ttrue",
    "card\t5\tfalse",
    "card\t5\ttrue",
    "cash\t0\ttrue",
    "cash\t5\ttrue",
  ]);
});

test("the output depends on the seed and on nothing else", () => {
  const [first, again, other] = ["1", "1", "-2"].map((seed) => swage(["generate", "long.acts", "--seed", seed]).stdout);
  expect(again).toBe(first);
  expect(other).not.toBe(first);
  expect(other.length).toBeGreaterThan(1000);
});

test.each([
  ["stray.acts", 'warning: stray.acts:6:10: "none" is neither a parameter nor an integer'],
  ["untestable.acts", 'warning: untestable.acts: the error "age = -1" is not tested'],
])("a warning about %s goes to standard error", (file, message) => {
  const { status, stdout, stderr } = swage(["generate", file]);
  expect([status, stdout.includes("warning")]).toEqual([0, false]);
  expect(stderr).toContain(message);
});

test("--stats goes to standard error, with the proof that a suite is minimal", () => {
  const { status, stdout, stderr } = swage(["generate", "shop.acts", "--stats"]);
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /^rows: 5\nvalid rows: 6\ntuples: 12\nimpossible tuples: 1\nlower bound: 5\nminimal: .*\n( {2}\w+ = \S+ and \w+ = \S+\n){5}$/,
  );
  expect(stdout).toBe(swage(["generate", "shop.acts"]).stdout);
});

test("each effort gives a complete suite, the default a smaller one, and none a bar in a pipe", () => {
  const [fast, usual, timed] = [["--effort", "fast"], [], ["--time", "4"]].map((flags) =>
    swage(["generate", "wide.acts", ...flags]),
  );
  for (const { status, stdout, stderr } of [fast, usual, timed])
    expect([status, stderr, pairsIn(stdout)]).toEqual([0, "", 190 * 100]);
  expect(usual.stdout.length).toBeLessThan(0.9 * fast.stdout.length);
});

test("the time limit ends the wait for a model that never comes", async () => {
  const child = spawn(process.execPath, [bin, "generate", "-", "--time", "1"]);
  onTestFinished(() => child.kill("SIGKILL"));
  const [stderr, [code]] = await Promise.all([textOf(child.stderr), once(child, "close")]);
  expect([code, stderr]).toEqual([5, expect.stringMatching(/^standard input: no complete suite/)]);
});

test("the statistics are the same under a time limit", () => {
  const [usual, timed] = [[], ["--time", "3"]].map((flags) => swage(["generate", "shop.acts", "--stats", ...flags]));
  expect(timed.stderr).toContain("lower bound");
  expect(timed.stderr).toBe(usual.stderr);
});

test.skipIf(process.platform === "win32")(
  "a terminal shows a bar, and Ctrl-C takes the best suite so far",
  async () => {
    const terminal = "data:text/javascript,process.stderr.isTTY = true";
    const args = ["--import", terminal, bin, "generate", "wide.acts", "--time", "600"];
    const child = spawn(process.execPath, args, { cwd, env: { ...process.env, TERM: "xterm" } });
    onTestFinished(() => child.kill("SIGKILL"));
    let stderr = "";
    child.stderr.on("data", (chunk) => {
      stderr += chunk;
      if (stderr.includes("shrinking") && !child.killed) child.kill("SIGINT");
    });
    const [stdout, ending] = await Promise.all([textOf(child.stdout), once(child, "close")]);
    expect([ending, pairsIn(stdout)]).toEqual([[0, null], 190 * 100]);
    expect(stderr).toMatch(/shrinking \[[#-]{20}\] +\d+% +\d+ rows/);
    expect(stderr.split("\r\x1b[K").at(-1)).toMatch(/^warning: interrupted/);
  },
);

test("--version prints the package's version", () => {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  expect(swage(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each([[["--help"]], [["generate", "--help"]]])("%j lists the exit codes", (args) => {
  expect(swage(args)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Usage: swage.*Exit codes:\n {2}0 /s),
  });
});

test("the engine is loaded only by a subcommand that needs it", () => {
  // The help lists the exit codes. What their entry imports in turn is refused like anything else.
  const hook =
    'export const resolve = (name, context, next) => { if (name.startsWith("@swage/") && name !== "@swage/anvil/exit") throw new Error("loaded"); return next(name, context); }';
  const register = `import { register } from "node:module"; register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});`;
  const env = { ...process.env, NODE_OPTIONS: `--import data:text/javascript,${encodeURIComponent(register)}` };
  expect(swage(["--help"], { env }).status).toBe(0);
  expect(swage(["generate", "shop.acts"], { env })).toMatchObject({
    status: 70,
    stderr: expect.stringContaining("loaded"),
  });
});

test.each([
  [[], 2, "Usage: swage"],
  [["generat"], 2, "Did you mean generate?"],
  [["generate"], 2, "missing required argument 'model'"],
  [["generate", "shop.acts", "extra"], 2, "too many arguments"],
  [["generate", "shop.acts", "--strenght", "2"], 2, "Did you mean --strength?"],
  [["generate", "shop.acts", "--strength", "2.5"], 2, "It must be a whole number or max."],
  [["generate", "shop.acts", "--strength", "0"], 2, "It must be at least 1."],
  [["generate", "shop.acts", "--effort", "huge"], 2, "Allowed choices are fast, default."],
  [["generate", "shop.acts", "--strength", "4"], 3, "shop.acts: the strength must be a whole number from 1 to 3"],
  [["generate", "shop.acts", "--time", "0"], 2, "It must be a number above 0"],
  [["generate", "shop.acts", "--time", "1s"], 2, "It must be a number above 0"],
  [["generate", "shop.acts", "--time", ".001"], 5, "shop.acts: no complete suite was found within 0.001 s"],
  [["generate", "pigeons.acts", "--time", "1"], 5, "pigeons.acts: no complete suite was found within 1 s"],
  [["generate", "huge.acts", "--strength", "3", "--time", "0.5"], 5, "no complete suite was found within 0.5 s"],
  [["generate", "typo.acts", "--time", "60"], 3, "typo.acts:6:1: unknown parameter"],
  [["generate", "absent.acts"], 3, "absent.acts: cannot be read: no such file or directory"],
  [["generate", "."], 3, ".: cannot be read"],
  [["generate", "typo.acts"], 3, 'typo.acts:6:1: unknown parameter "itmes"; did you mean "items"?'],
  [["generate", "clash.acts"], 3, "clash:\n  clash.acts:6:1: member\n  clash.acts:7:1: !member"],
  [["generate", "huge.acts", "--strength", "6"], 3, "huge.acts: the model has 1.2e15 tuples"],
])("%j exits with %i and a message", (args, code, message) => {
  const { status, stdout, stderr } = swage(args);
  expect([status, stdout]).toEqual([code, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("it ends quietly when the reader of its output stops early", async () => {
  const child = spawn(process.execPath, [bin, "generate", "long.acts", "--strength", "5"], { cwd });
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  child.stdout.once("data", () => child.stdout.destroy());
  expect([await once(child, "close"), stderr]).toEqual([[0, null], ""]);
});

test.runIf(existsSync("/dev/full"))("output that cannot be written is a failure", () => {
  const full = openSync("/dev/full", "w");
  const result = swage(["generate", "shop.acts"], { stdio: ["ignore", full, "pipe"] });
  closeSync(full);
  expect(result).toMatchObject({ status: 4, stderr: "the output cannot be written: no space left on device\n" });
});
