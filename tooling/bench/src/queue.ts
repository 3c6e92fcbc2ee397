import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { on, once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { fileURLToPath } from "node:url";

const BIN = fileURLToPath(new URL("bin.js", import.meta.resolve("@swage/anvil-bullmq")));
const SUITE = fileURLToPath(new URL("waiting-suite.js", import.meta.url));

/** Times the coordinator's whole process, with one worker and with four, on a Redis of its own. */
export async function measureQueue(): Promise<string> {
  if (spawnSync("redis-server", ["--version"]).error) return "The queue is not measured: there is no redis-server.";
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  probe.close();
  const argsOf = (subcommand: string): string[] => [BIN, subcommand, SUITE, "--redis", `redis://127.0.0.1:${port}`];
  const children: ChildProcess[] = [];
  const start = async (
    command: string,
    args: readonly string[],
    stream: "stdout" | "stderr",
    ready: string,
  ): Promise<void> => {
    const child = spawn(command, args);
    children.push(child);
    for await (const [text] of on(child[stream], "data", { signal: AbortSignal.timeout(30_000) }))
      if (String(text).includes(ready)) return;
  };
  const secondsWithMore = async (workers: number): Promise<number> => {
    for (let i = 0; i < workers; i++) await start(process.execPath, argsOf("work"), "stderr", "Working on");
    const begin = performance.now();
    const { status, stderr } = spawnSync(process.execPath, argsOf("run"), { timeout: 120_000 });
    if (status !== 0) throw new Error(`the coordinator has failed: ${stderr}`);
    return (performance.now() - begin) / 1000;
  };
  try {
    await start(
      "redis-server",
      ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""],
      "stdout",
      "Ready to accept",
    );
    const [one, four] = [await secondsWithMore(1), await secondsWithMore(3)];
    return `Templates that wait: one worker ${one.toFixed(1)} s, four ${four.toFixed(1)} s; ${(one / four).toFixed(2)} times faster`;
  } finally {
    for (const child of children) child.kill("SIGKILL");
  }
}
