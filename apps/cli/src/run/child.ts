import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { CommandError } from "../exit-codes.js";
import { reasonOf } from "../streams.js";
import type { Invocation } from "./invocation.js";

/** Only the end of a command's output is kept. */
const MAX_OUTPUT_BYTES = 8192;
/** A process that the command has left running can hold its output open, so the end of that is not waited for. */
const DRAIN_MS = 100;
const HAS_PROCESS_GROUPS = process.platform !== "win32";

/** How a command ended. */
export interface Exit {
  /** There is none if a signal ended it. */
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  /** Standard output and standard error, as they came. */
  readonly output: string;
}

/**
 * Runs a command in a process group of its own, all of which is killed if `signal` aborts.
 * @throws CommandError if it cannot be started.
 */
export async function runChild({ file, args, env }: Invocation, signal: AbortSignal): Promise<Exit> {
  let child: ChildProcess;
  let output = Buffer.alloc(0);
  const kill = (): void => {
    try {
      if (child.pid !== undefined) process.kill(HAS_PROCESS_GROUPS ? -child.pid : child.pid, "SIGKILL");
    } catch {
      // It has ended by itself meanwhile.
    }
  };
  try {
    child = spawn(file, args, { env, stdio: ["ignore", "pipe", "pipe"], detached: HAS_PROCESS_GROUPS });
    signal.addEventListener("abort", kill);
    await once(child, "spawn");
  } catch (cause) {
    throw new CommandError("usage", `${file}: cannot be started: ${reasonOf(cause)}`, { cause });
  }

  const streams = [child.stdout, child.stderr];
  for (const stream of streams) {
    stream?.on("data", (chunk: Buffer) => {
      output = Buffer.concat([output, chunk]).subarray(-MAX_OUTPUT_BYTES);
    });
  }
  const closed = once(child, "close");
  await once(child, "exit");
  signal.removeEventListener("abort", kill);
  await Promise.race([closed, setTimeout(DRAIN_MS, undefined, { ref: false })]);
  for (const stream of streams) stream?.destroy();
  return { code: child.exitCode, signal: child.signalCode, output: output.toString() };
}
