import { createHash } from "node:crypto";
import type { Settings, SuiteOptions } from "@swage/anvil";
import { UsageError } from "@swage/anvil/command";

export const FLAGS: Readonly<Record<string, string>> = {
  redis: "a redis:// or rediss:// URL (default: $REDIS_URL)",
  queue: "the name of the queue (default: swage)",
  patience: "after how many seconds of silence a worker, or Redis, is taken for dead (default: 30)",
};

export interface QueueSettings {
  readonly url: URL;
  readonly name: string;
  readonly patienceMs: number;
}

/** All that a job carries. */
export interface JobData {
  /** The identifier of the run. */
  readonly run: string;
  readonly fingerprint: string;
  readonly template: string;
  readonly settings: Settings;
}

/** The same for all the jobs of one run of one suite, and short. */
export function runIdOf({ run, fingerprint }: Pick<JobData, "run" | "fingerprint">): string {
  return createHash("sha256").update(`${run}${fingerprint}`).digest("hex").slice(0, 16);
}

/** In seconds. Jobs are removed once their results are safe. This is for those whose coordinator never came back. */
export const KEEP: { readonly age: number } = { age: 7 * 24 * 3600 };

export function settingsOf({
  redis = process.env.REDIS_URL,
  queue = "swage",
  patience = "30",
}: SuiteOptions): QueueSettings {
  if (!redis) throw new UsageError("say where Redis is, with --redis or REDIS_URL");
  // The text is not quoted, since it may hold a password.
  if (
    !/^rediss?:\/\/[^/]/.test(redis) ||
    !URL.canParse(redis) ||
    !/^(\/\d*)?$/.test(new URL(redis).pathname) ||
    /[?#]/.test(redis)
  )
    throw new UsageError("the address of Redis must be like redis://HOST:PORT, with any password percent-encoded");
  if (!/^([\w.-]+|\{[\w.-]+\})$/.test(queue))
    throw new UsageError("--queue may have only letters, digits and . _ -, with or without braces around them");
  if (!(Number(patience) >= 1 && Number(patience) <= 86_400))
    throw new UsageError("--patience must be from 1 to 86400 seconds");
  return { url: new URL(redis), name: queue, patienceMs: Math.round(1000 * Number(patience)) };
}
