import { once } from "node:events";
import { SuiteDefinitionError, type TestRun } from "@swage/anvil";
import type { TransportContext } from "@swage/anvil/command";
import { type Job, WaitingError, Worker } from "bullmq";
import { withRedis } from "./connection.js";
import { Sessions } from "./sessions.js";
import { type JobData, settingsOf } from "./settings.js";

/** A template that has outlived this many workers is taken to kill them. */
const MAX_STALLS = 3;

/** @throws SuiteDefinitionError once it meets a job of another suite. */
export async function work(
  { suite, fingerprint, options }: TransportContext,
  jobs: number,
  outerSignal: AbortSignal,
): Promise<void> {
  const settings = settingsOf(options);
  const sessions = new Sessions(suite);
  const refusal = new AbortController();
  await withRedis(settings, async (connection, lost) => {
    const signal = AbortSignal.any([outerSignal, refusal.signal, lost]);
    const handle = async (job: Job<JobData, TestRun>, token: string | undefined): Promise<TestRun> => {
      if (job.data.fingerprint !== fingerprint) {
        const message = `this worker's suite (${fingerprint}) is not the coordinator's (${job.data.fingerprint}); use the same version of it, or another --queue`;
        refusal.abort(new SuiteDefinitionError(message));
      }
      try {
        signal.throwIfAborted();
        const result = await sessions.run(job.data, signal);
        console.error(`${result.TestId}: ${result.Result}`);
        return result;
      } catch (error) {
        if (!signal.aborted) throw error;
        // The job is not at fault, so it goes back at once, and keeps its attempts.
        await job.moveToWait(token);
        throw new WaitingError();
      }
    };
    const worker = new Worker(settings.name, handle, {
      connection,
      concurrency: jobs,
      lockDuration: settings.patienceMs,
      stalledInterval: settings.patienceMs,
      maxStalledCount: MAX_STALLS,
    });
    worker.on("error", () => {}); // BullMQ carries on, and the connection says when to give up.
    worker.on("failed", (job, error) => console.error(`${job?.name} could not be run: ${error.message}`));
    await worker.waitUntilReady();
    console.error(`Working on the queue ${settings.name} at ${settings.url.host}.`);
    if (!signal.aborted) await once(signal, "abort");
    await worker.close();
    refusal.signal.throwIfAborted();
  }).finally(() => sessions.closeIdle());
}
