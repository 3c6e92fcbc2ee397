import { setTimeout as sleep } from "node:timers/promises";
import { SetUpError, type TestRun } from "@swage/anvil";
import type { Dispatcher, TransportContext } from "@swage/anvil/command";
import { type JobsOptions, Queue } from "bullmq";
import { withRedis } from "./connection.js";
import { Heartbeat } from "./heartbeat.js";
import { type JobData, KEEP, runIdOf, settingsOf } from "./settings.js";

const POLL_MS = 50;
const POLLS_PER_BEAT = 10;
/** Adding a job again does nothing while it exists, and brings it back if Redis has restarted empty. */
const POLLS_PER_OFFER = 100;

/** A verdict is a result. Only a broken set-up makes a job fail, and so be tried again. */
const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: "exponential", delay: 500 },
  removeOnComplete: KEEP,
  removeOnFail: KEEP,
};

/** A job's id follows from its run and template, so a resumed coordinator finds the jobs that it had added. */
export function createDispatcher({ fingerprint, options }: TransportContext): Dispatcher {
  return async ({ header: { identifier: run, config }, ids, onResult, signal }) => {
    const queueSettings = settingsOf(options);
    const settings = {
      strength: config.strength,
      seed: config.seed,
      timeoutMs: config.timeoutMs,
      options: config.options,
    };
    const runId = runIdOf({ run, fingerprint });
    const pending = new Map(ids.map((template) => [`${runId}-${template}`, template]));

    await withRedis(queueSettings, async (link) => {
      const { connection, queueName, lost } = link;
      const queue = new Queue<JobData, TestRun>(queueName, { connection });
      queue.on("error", () => {}); // The connection hears of it too.
      const heartbeat = new Heartbeat(link, queue, runId);
      const offer = async (): Promise<void> => {
        await queue.addBulk(
          Array.from(pending, ([jobId, template]) => ({
            name: template,
            data: { run, fingerprint, template, settings },
            opts: { ...JOB_OPTIONS, jobId },
          })),
        );
        // BullMQ removes only finished jobs, and only when others finish. So Redis itself must let them expire.
        await Promise.all(Array.from(pending.keys(), (jobId) => connection.expire(queue.toKey(jobId), KEEP.age)));
      };
      const collect = async (jobId: string): Promise<void> => {
        const job = await queue.getJob(jobId);
        if (!job?.finishedOn) return;
        if (!job.returnvalue) throw new SetUpError(`${job.name} could not be run: ${job.failedReason}`);
        await onResult(job.returnvalue);
        pending.delete(jobId);
        await queue.remove(jobId);
      };
      try {
        // What failed while nobody listened may have been mended since, so it is added anew.
        for (const jobId of await queue.getRanges(["failed"], 0, -1)) if (pending.has(jobId)) await queue.remove(jobId);
        for (let poll = 0; pending.size > 0; poll++) {
          if (poll % POLLS_PER_BEAT === 0) await heartbeat.beat();
          if (poll % POLLS_PER_OFFER === 0) await offer();
          if (poll === POLLS_PER_OFFER && (await queue.getActiveCount()) === 0)
            console.error(`Waiting for a worker on the queue ${queueSettings.name}.`);
          // Unlike events, these lists also hold what has ended while no coordinator was listening.
          for (const jobId of await queue.getRanges(["completed", "failed"], 0, -1))
            if (pending.has(jobId)) await collect(jobId);
          await sleep(POLL_MS, undefined, { signal: AbortSignal.any([signal, lost]) });
        }
      } finally {
        // BullMQ keeps those that a worker holds.
        await Promise.allSettled(Array.from(pending.keys(), (jobId) => queue.remove(jobId)));
        await queue.close();
      }
    });
  };
}
