import { once } from "node:events";
import { SuiteDefinitionError, type TestRun } from "@swage/anvil";
import type { TransportContext } from "@swage/anvil/command";
import { DelayedError, type Job, WaitingError, Worker } from "bullmq";
import { isDenial, withRedis } from "./connection.js";
import { Heartbeat } from "./heartbeat.js";
import { Sessions } from "./sessions.js";
import { type JobData, runIdOf, settingsOf } from "./settings.js";

/** A template that has outlived this many workers is taken to kill them. */
const MAX_STALLS = 3;

/** @throws SuiteDefinitionError once it meets a job of another suite whose coordinator is alive. */
export async function work(
  { suite, fingerprint, options }: TransportContext,
  jobs: number,
  outerSignal: AbortSignal,
): Promise<void> {
  const settings = settingsOf(options);
  const sessions = new Sessions(suite);
  const refusal = new AbortController();
  await withRedis(settings, async (link) => {
    const { connection, queueName, lost } = link;
    const signal = AbortSignal.any([outerSignal, refusal.signal, lost]);
    const turnAway = async (job: Job<JobData, TestRun>, token: string | undefined): Promise<void> => {
      if (await new Heartbeat(link, worker, runIdOf(job.data)).isBeating(signal)) {
        const message = `this worker's suite (${fingerprint}) is not the coordinator's (${job.data.fingerprint}); use the same version of it, or another --queue`;
        refusal.abort(new SuiteDefinitionError(message));
        return;
      }
      // Nobody waits for it, and a resumed coordinator would add it again. A job can be removed only once it is let go.
      await job.moveToDelayed(Date.now() + settings.patienceMs, token);
      await job.remove();
      // All that is left of a job that has expired is its id.
      if (job.name) console.error(`${job.name} is dropped: it is of another suite, and its coordinator is gone`);
      throw new DelayedError();
    };
    const handle = async (job: Job<JobData, TestRun>, token: string | undefined): Promise<TestRun> => {
      try {
        if (job.data.fingerprint !== fingerprint) await turnAway(job, token);
        signal.throwIfAborted();
        const result = await sessions.run(job.data, signal);
        console.error(`${result.TestId}: ${result.Result}`);
        return result;
      } catch (error) {
        if (!signal.aborted || error instanceof DelayedError) throw error;
        // The job is not at fault, so it goes back at once, and keeps its attempts.
        await job.moveToWait(token);
        throw new WaitingError();
      }
    };
    const worker: Worker<JobData, TestRun> = new Worker(queueName, handle, {
      connection,
      concurrency: jobs,
      lockDuration: settings.patienceMs,
      stalledInterval: settings.patienceMs,
      maxStalledCount: MAX_STALLS,
    });
    // After any other error BullMQ carries on, and the connection says when to give up.
    worker.on("error", (error) => isDenial(error) && refusal.abort(error));
    worker.on("failed", (job, error) => console.error(`${job?.name} could not be run: ${error.message}`));
    await worker.waitUntilReady();
    console.error(`Working on the queue ${settings.name} at ${settings.url.host}.`);
    if (!signal.aborted) await once(signal, "abort");
    await worker.close();
    refusal.signal.throwIfAborted();
  }).finally(() => sessions.closeIdle());
}
