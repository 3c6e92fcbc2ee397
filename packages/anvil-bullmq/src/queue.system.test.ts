import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runCommand } from "@swage/anvil/command";
import { expect, test, vi } from "vitest";
import { BIN, listen, SUITE, scratch, start, verdictsIn } from "./testing/harness.js";

vi.spyOn(console, "log").mockImplementation(() => {});
const PASSWORD = "hunter2";
const until = (check) => vi.waitUntil(check, { timeout: 30_000, interval: 10 });

async function setUp() {
  const folder = scratch();
  const { server, port } = await listen();
  server.close();
  const redis = start("redis-server", [
    "--bind",
    "127.0.0.1",
    "--port",
    `${port}`,
    "--save",
    "",
    "--dir",
    folder,
    "--requirepass",
    PASSWORD,
  ]);
  await until(() => redis.output.includes("Ready to accept"));
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
  const queue = (subcommand, flags, env) =>
    start(process.execPath, [BIN, subcommand, SUITE, "--redis", url, "--patience", "2", ...flags], env);
  const out = join(folder, "out");
  return {
    redis,
    out,
    url,
    coordinator: (...flags) => queue("run", ["--out", out, ...flags]),
    async worker(env) {
      const worker = queue("work", [], env);
      await until(() => worker.output.includes("Working on"));
      return worker;
    },
    async expectSingleRun(coordinator) {
      expect(await coordinator.ended, coordinator.output).toBe(1);
      await runCommand(["run", SUITE, "--out", join(folder, "single"), "--jobs", "4"], { name: "single" });
      expect(verdictsIn(out)).toEqual(verdictsIn(join(folder, "single")));
      expect(verdictsIn(out).causes).toEqual(["Fails whenever A = 0 and B = 2", "Fails whenever A = 1 and B = 2"]);
    },
  };
}
const doneBy = ({ output }) => output.match(/^t\d(?=: )/gm) ?? [];

test("two workers give a single run's verdicts and causes, and the password stays secret", async () => {
  const { out, coordinator, worker, expectSingleRun } = await setUp();
  const workers = await Promise.all([worker(), worker()]);
  const run = coordinator();
  await expectSingleRun(run);
  expect(workers.map((one) => doneBy(one).length > 0)).toEqual([true, true]);
  const files = readdirSync(out, { recursive: true }).filter((name) => name.includes("."));
  const texts = [
    ...files.map((name) => readFileSync(join(out, name), "utf8")),
    ...[run, ...workers].map(({ output }) => output),
  ];
  expect(texts.join()).not.toContain(PASSWORD);
  workers[0].child.kill("SIGTERM");
  expect(await workers[0].ended).toBe(0);
});

test("a worker that is killed in mid-template loses nothing", async () => {
  const { coordinator, worker, expectSingleRun } = await setUp();
  const doomed = await worker({ DIE_IN: "t1" });
  const run = coordinator();
  expect(await doomed.ended).toBe("SIGKILL");
  const heir = await worker();
  await expectSingleRun(run);
  expect([...doneBy(doomed), ...doneBy(heir)].sort()).toEqual(["t0", "t1", "t2", "t3"]);
});

test("a coordinator that is killed and resumed has nothing run twice", async () => {
  const { out, coordinator, worker, expectSingleRun } = await setUp();
  const only = await worker();
  const first = coordinator();
  await until(() => existsSync(join(out, "results/t0/_testRun.json")));
  first.child.kill("SIGKILL");
  await until(() => doneBy(only).length === 4);
  expect(existsSync(join(out, "result_map.json"))).toBe(false);
  await expectSingleRun(coordinator("--resume"));
  expect(doneBy(only)).toEqual(["t0", "t1", "t2", "t3"]);
});

test("a worker with another suite is refused, and the run goes on", async () => {
  const { coordinator, worker, expectSingleRun } = await setUp();
  const stranger = await worker({ SUITE_NAME: "other" });
  const run = coordinator();
  expect(await stranger.ended).toBe(3);
  expect(stranger.output).toContain("is not the coordinator's");
  expect(doneBy(stranger)).toEqual([]);
  await worker();
  await expectSingleRun(run);
});

test("a system that stays down ends the run, which can be resumed", async () => {
  const { coordinator, worker, expectSingleRun } = await setUp();
  const cutOff = await worker({ IS_DOWN: "1" });
  const run = coordinator();
  expect(await run.ended).toBe(6);
  expect(run.output).toContain("could not be run: the scan failed: Error: the system is down");
  cutOff.child.kill("SIGTERM");
  await cutOff.ended;
  await worker();
  await expectSingleRun(coordinator("--resume"));
});

test("a wrong password, and a Redis that goes away, are reported", async () => {
  const { redis, url, coordinator, worker } = await setUp();
  const wrong = coordinator("--redis", url.replace(PASSWORD, "hunter3"));
  expect(await wrong.ended).toBe(6);
  expect(wrong.output).toContain("WRONGPASS");
  expect(wrong.output).not.toContain("hunter3");
  const only = await worker();
  const run = coordinator();
  await until(() => doneBy(only).length > 0);
  redis.child.kill("SIGKILL");
  for (const one of [run, only]) expect([await one.ended, one.output]).toEqual([6, expect.stringContaining("is lost")]);
});
