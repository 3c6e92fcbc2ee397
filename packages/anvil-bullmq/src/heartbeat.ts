import { setTimeout as sleep } from "node:timers/promises";
import type { Link } from "./connection.js";

/** A coordinator that has not been heard of for this long is taken for dead. If it is not, it adds its jobs again. */
const SILENCE_MS = 3000;
const LISTEN_MS = 100;

/** A key that a run's coordinator keeps changing, so that workers can tell its jobs from those that a dead one left. */
export class Heartbeat {
  readonly #connection: Link["connection"];
  readonly #key: string;
  #beats = 0;

  /** @param queue The queue or its worker, among whose keys this one lives. */
  constructor({ connection }: Link, queue: { toKey(name: string): string }, runId: string) {
    this.#connection = connection;
    this.#key = queue.toKey(`heartbeat:${runId}`);
  }

  async beat(): Promise<void> {
    await this.#connection.set(this.#key, ++this.#beats, "PX", SILENCE_MS);
  }

  /** The key outlives a coordinator that was just killed, so this waits until it changes or expires. */
  async isBeating(signal: AbortSignal): Promise<boolean> {
    const first = await this.#connection.get(this.#key);
    let latest = first;
    while (latest !== null && latest === first) {
      await sleep(LISTEN_MS, undefined, { signal });
      latest = await this.#connection.get(this.#key);
    }
    return latest !== null;
  }
}
