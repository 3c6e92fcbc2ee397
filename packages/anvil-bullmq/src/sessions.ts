import { Session, type Suite, type TestRun } from "@swage/anvil";
import type { JobData } from "./settings.js";

interface Entry {
  readonly session: Promise<Session>;
  users: number;
}

/** A worker scans the system once for each run, since it may have changed between runs. */
export class Sessions {
  readonly #suite: Suite;
  readonly #byRun = new Map<string, Entry>();

  constructor(suite: Suite) {
    this.#suite = suite;
  }

  async run({ run, template, settings }: JobData, signal: AbortSignal): Promise<TestRun> {
    const entry = this.#byRun.get(run) ?? {
      session: this.closeIdle().then(() => Session.open(this.#suite, settings, signal)),
      users: 0,
    };
    this.#byRun.set(run, entry);
    entry.users++;
    try {
      const session = await entry.session.catch((error) => {
        this.#byRun.delete(run);
        throw error;
      });
      return await session.run(template, { signal });
    } finally {
      entry.users--;
    }
  }

  async closeIdle(): Promise<void> {
    const idle = [...this.#byRun].filter(([, { users }]) => users === 0);
    for (const [run] of idle) this.#byRun.delete(run);
    for (const [, { session }] of idle) await (await session).close();
  }
}
