import { setTimeout as sleep } from "node:timers/promises";
import { SetUpError } from "@swage/anvil";
import { Cluster, Redis } from "ioredis";
import type { QueueSettings } from "./settings.js";

const CONNECT_MS = 5000;
const PING_MS = 500;
/** How Redis says that a user lacks a right: to a command, and in two ways to a script. */
const DENIAL = /^NOPERM|user executing the script can't|ACL failure in script/;

/** The way to a queue. */
export interface Link {
  readonly connection: Redis | Cluster;
  /** The queue's name for BullMQ. A cluster keeps keys together only if they share a hash tag, so there it is one. */
  readonly queueName: string;
  /** Aborts when the work is to end, because Redis is lost. */
  readonly lost: AbortSignal;
}

/** Whether Redis has refused something for want of an ACL right. To try again is of no use then. */
export function isDenial(error: Error): boolean {
  return DENIAL.test(error.message);
}

/**
 * Does some work with a connection. BullMQ waits for Redis for ever, so this gives up in its place.
 * @throws SetUpError if Redis cannot be reached, refuses a command, or falls silent. It never holds the password.
 */
export async function withRedis(
  { url, name, patienceMs }: QueueSettings,
  work: (link: Link) => Promise<void>,
): Promise<void> {
  const ended = new AbortController();
  const opened: (Redis | Cluster)[] = [];
  let reason = "it does not answer";
  const fault = (what: string): SetUpError => new SetUpError(`Redis at ${url.host} ${what}: ${reason}`);
  const note = (error: NodeJS.ErrnoException): void => {
    reason = error.message || error.code || reason;
  };
  const open = async (client: Redis | Cluster): Promise<void> => {
    opened.push(client);
    client.on("error", note);
    const connecting = client.connect().then(() => client.ping());
    if (!(await succeedsWithin(CONNECT_MS, connecting))) throw fault("cannot be reached");
  };
  const watch = async (client: Redis | Cluster): Promise<void> => {
    while (await succeedsWithin(patienceMs, client.ping())) await sleep(PING_MS, undefined, { signal: ended.signal });
    throw fault("is lost");
  };

  try {
    const node = new Redis(url.href, { lazyConnect: true, maxRetriesPerRequest: null });
    await open(node);
    // When the database of the address cannot be selected, ioredis carries on in database 0.
    if (node.options.db) await node.select(node.options.db);
    const isCluster = /^cluster_enabled:1/m.test(await node.info());
    const connection = isCluster ? clusterOf(node) : node;
    if (isCluster) {
      node.disconnect();
      await open(connection);
    }
    const queueName = isCluster && !name.startsWith("{") ? `{${name}}` : name;
    await Promise.race([work({ connection, queueName, lost: ended.signal }), watch(connection)]);
  } catch (error) {
    // A refusal carries the arguments of its command, so only its text is passed on.
    if ((error as Error | undefined)?.name !== "ReplyError") throw error;
    reason = (error as Error).message;
    if (isDenial(error as Error)) reason += '; the page "Many machines" of the manual lists the rights that are needed';
    throw fault("has refused a command");
  } finally {
    ended.abort();
    for (const client of opened) client.disconnect();
  }
}

/** The cluster that a node belongs to, with the same credentials. */
function clusterOf({ options: { host, port, username, password, tls } }: Redis): Cluster {
  return new Cluster([{ host, port }], {
    lazyConnect: true,
    redisOptions: { username, password, tls, maxRetriesPerRequest: null },
    // A certificate is for the host's name, so that must not be replaced by its address.
    ...(tls && { dnsLookup: (hostname, answer) => answer(null, hostname) }),
  });
}

/** A denial is thrown, since it is an answer. */
function succeedsWithin(ms: number, promise: Promise<unknown>): Promise<boolean> {
  return Promise.race([
    promise.then(
      () => true,
      (error) => isDenial(error) && Promise.reject(error),
    ),
    sleep(ms, false, { ref: false }),
  ]);
}
