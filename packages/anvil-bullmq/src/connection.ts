import { setTimeout as sleep } from "node:timers/promises";
import { SetUpError } from "@swage/anvil";
import { Redis } from "ioredis";
import type { QueueSettings } from "./settings.js";

const CONNECT_MS = 5000;
const HEARTBEAT_MS = 500;

/**
 * Does some work with a connection. BullMQ waits for Redis for ever, so this gives up in its place.
 * @throws SetUpError if Redis cannot be reached, refuses a command, or falls silent. It never holds the password.
 */
export async function withRedis(
  { url, patienceMs }: QueueSettings,
  work: (redis: Redis, lost: AbortSignal) => Promise<void>,
): Promise<void> {
  const redis = new Redis(url.href, { lazyConnect: true, maxRetriesPerRequest: null });
  const ended = new AbortController();
  let reason = "it does not answer";
  redis.on("error", (error: NodeJS.ErrnoException) => {
    reason = error.message || error.code || reason;
  });
  const fault = (what: string): SetUpError => new SetUpError(`Redis at ${url.host} ${what}: ${reason}`);
  const watch = async (): Promise<void> => {
    while (await succeedsWithin(patienceMs, redis.ping()))
      await sleep(HEARTBEAT_MS, undefined, { signal: ended.signal });
    throw fault("is lost");
  };
  try {
    if (
      !(await succeedsWithin(
        CONNECT_MS,
        redis.connect().then(() => redis.ping()),
      ))
    )
      throw fault("cannot be reached");
    await Promise.race([work(redis, ended.signal), watch()]);
  } catch (error) {
    // A refusal carries the arguments of its command, so only its text is passed on.
    if ((error as Error | undefined)?.name !== "ReplyError") throw error;
    reason = (error as Error).message;
    throw fault("has refused a command");
  } finally {
    ended.abort();
    redis.disconnect();
  }
}

function succeedsWithin(ms: number, promise: Promise<unknown>): Promise<boolean> {
  return Promise.race([
    promise.then(
      () => true,
      () => false,
    ),
    sleep(ms, false, { ref: false }),
  ]);
}
