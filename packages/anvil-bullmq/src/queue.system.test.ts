import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runCommand } from "@swage/anvil/command";
import { Redis } from "ioredis";
import { expect, onTestFinished, test, vi } from "vitest";
import { BIN, BLOCKING_SUITE, listen, SUITE, scratch, start, verdictsIn } from "./testing/harness.js";

vi.spyOn(console, "log").mockImplementation(() => {});
const PASSWORD = "hunter2";
const until = (check) => vi.waitUntil(check, { timeout: 30_000, interval: 10 });

async function freePort() {
  const { server, port } = await listen();
  server.close();
  return port;
}

async function startRedis(...flags) {
  const port = await freePort();
  const options = { bind: "127.0.0.1", port, save: "", dir: scratch(), requirepass: PASSWORD };
  const redis = start("redis-server", [
    ...Object.entries(options).flatMap(([name, value]) => [`--${name}`, `${value}`]),
    ...flags,
  ]);
  await until(() => redis.output.includes("Ready to accept"));
  const client = new Redis({ host: "127.0.0.1", port, password: PASSWORD }).on("error", () => {});
  onTestFinished(() => client.disconnect());
  return { redis, client, port };
}

/** Two nodes with half of the slots each. The queue's slot is not on the first, which is the one that is named. */
async function startCluster() {
  const nodes = [];
  for (const slots of [
    [0, 8191],
    [8192, 16_383],
  ]) {
    const busPort = await freePort();
    const node = await startRedis(
      "--cluster-enabled",
      "yes",
      "--cluster-port",
      `${busPort}`,
      "--cluster-announce-ip",
      "127.0.0.1",
    );
    await node.client.cluster("ADDSLOTSRANGE", ...slots);
    await nodes[0]?.client.cluster("MEET", "127.0.0.1", node.port, busPort);
    nodes.push(node);
  }
  for (const { client } of nodes) await until(async () => (await client.cluster("INFO")).includes("cluster_state:ok"));
  return (await nodes[0].client.cluster("KEYSLOT", "swage")) < 8192 ? nodes.reverse() : nodes;
}

/** Makes the user that the manual describes. */
async function addUser({ client }, ...changes) {
  const manual = readFileSync(new URL("../../../docs/many-machines.md", import.meta.url), "utf8");
  const rules = /^ACL SETUSER (.*)/m.exec(manual)[1].replace("PASSWORD", PASSWORD).split(" ");
  await client.acl("SETUSER", ...rules, ...changes);
}

async function setUp({ server, user = "", suite = SUITE } = {}) {
  const folder = scratch();
  const { redis, client, port } = server ?? (await startRedis());
  const url = `redis://${user}:${PASSWORD}@127.0.0.1:${port}`;
  const queue = (subcommand, flags, env) =>
    start(process.execPath, [BIN, subcommand, suite, "--redis", url, "--patience", "2", ...flags], env);
  const out = join(folder, "out");
  return {
    redis,
    client,
    queue,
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

test("a template whose cases block for longer than the patience runs once", async () => {
  const { coordinator, worker } = await setUp({ suite: BLOCKING_SUITE });
  const only = await worker();
  const run = coordinator();
  expect(await run.ended, run.output).toBe(0);
  expect(only.output.match(/a case begins/g)).toHaveLength(16);
});

test("SIGTERM stops a worker between cases that block", async () => {
  const { coordinator, worker } = await setUp({ suite: BLOCKING_SUITE });
  const only = await worker();
  coordinator();
  await until(() => only.output.includes("a case begins"));
  only.child.kill("SIGTERM");
  expect([await only.ended, doneBy(only)]).toEqual([0, []]);
  expect(only.output.match(/a case begins/g).length).toBeLessThan(16);
});

test("the jobs of a killed coordinator expire, and do not stop a worker of an edited suite", async () => {
  const { client, queue, coordinator, worker } = await setUp();
  const jobKeys = () => client.keys("bull:swage:*-t?");
  const first = coordinator();
  await until(
    async () =>
      (await Promise.all((await jobKeys()).map((key) => client.ttl(key)))).filter((ttl) => ttl > 0).length === 4,
  );
  first.child.kill("SIGKILL");
  // One of them expires now, and leaves its id in the queue.
  await client.pexpire((await jobKeys())[0], 1);

  const edited = { SUITE_NAME: "edited" };
  const only = await worker(edited);
  const second = queue("run", [], edited);
  expect(await second.ended, second.output).toBe(1);
  expect([only.child.exitCode, doneBy(only), only.output.match(/is dropped/g).length]).toEqual([
    null,
    ["t0", "t1", "t2", "t3"],
    3,
  ]);
  expect([await jobKeys(), await client.llen("bull:swage:wait")]).toEqual([[], 0]);
});

test("jobs that failed while nobody listened are tried again on resuming", async () => {
  const { client, coordinator, worker, expectSingleRun } = await setUp();
  const first = coordinator();
  await until(async () => (await client.llen("bull:swage:wait")) === 4);
  first.child.kill("SIGKILL");
  const cutOff = await worker({ IS_DOWN: "1" });
  await until(async () => (await client.zcard("bull:swage:failed")) === 4);
  cutOff.child.kill("SIGTERM");
  await cutOff.ended;
  await worker();
  await expectSingleRun(coordinator("--resume"));
});

test("a cluster serves, with no more rights than the manual lists", async () => {
  const nodes = await startCluster();
  for (const node of nodes) await addUser(node);
  const { coordinator, worker, expectSingleRun } = await setUp({ server: nodes[0], user: "swage" });
  await worker();
  await expectSingleRun(coordinator());
  expect(await nodes[1].client.exists("bull:{swage}:meta")).toBe(1);
  for (const { client } of nodes) expect(await client.acl("LOG")).toEqual([]);
});

test("those rights also serve to take over from a dead worker, in another database", async () => {
  const server = await startRedis();
  await addUser(server);
  const { url, queue, coordinator, expectSingleRun } = await setUp({ server, user: "swage" });
  const flags = ["--redis", `${url}/3`];
  const run = coordinator(...flags);
  expect(await queue("work", flags, { DIE_IN: "t1" }).ended).toBe("SIGKILL");
  queue("work", flags);
  await expectSingleRun(run);
  expect([await server.client.acl("LOG"), await server.client.dbsize()]).toEqual([[], 0]);
});

test.each([
  ["run", "-@scripting"],
  ["run", "-ping"],
  ["work", "-@scripting"],
  ["work", "-@list"],
  ["work", "-bzpopmin"],
])("%s says so if its user has %s", async (subcommand, change) => {
  const server = await startRedis();
  await addUser(server, change);
  const command = (await setUp({ server, user: "swage" })).queue(subcommand, []);
  expect([await command.ended, command.output]).toEqual([
    6,
    expect.stringContaining("lists the rights that are needed"),
  ]);
});

test.each(["run", "work"])("%s refuses a database that does not exist", async (subcommand) => {
  const { client, url, queue } = await setUp();
  const command = queue(subcommand, ["--redis", `${url}/99`]);
  expect([await command.ended, command.output]).toEqual([6, expect.stringContaining("DB index is out of range")]);
  expect(await client.dbsize()).toBe(0);
});
