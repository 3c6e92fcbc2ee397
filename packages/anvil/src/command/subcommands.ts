import type { Suite } from "../definition/anvil.js";
import { EXIT_CODES } from "../exit/index.js";
import { printable } from "../report/text.js";
import { Session, type Settings } from "../running/session.js";
import { UsageError } from "./exit-codes.js";
import { type Expectations, readExpectations } from "./expectations.js";
import type { Flags } from "./flags.js";
import { listOf } from "./list.js";
import { headerOf, reportReplay, runAndReport } from "./run.js";
import { type Dispatcher, localDispatcher } from "./run-templates.js";
import { select } from "./selection.js";
import { joinShards, shardOf } from "./shards.js";

/** What a subcommand has been asked. */
export interface Request {
  readonly suite: Suite;
  readonly flags: Flags;
  readonly settings: Settings;
  readonly signal: AbortSignal;
}

/** `run`. With `remote`, this machine does not need to reach the system, unless it replays a case. */
export async function run(request: Request, jobs: number, remote: Dispatcher | undefined): Promise<number> {
  const { suite, flags, settings, signal } = request;
  const { replay, expected, out, resume, shard } = flags;
  if (resume && out === undefined) throw new UsageError("--resume needs --out");
  if (remote && (shard || flags.jobs))
    throw new UsageError("the workers share out the templates, so --shard and --jobs do not apply");
  const chosen = await select(suite, replay ? { id: [replay.split(":")[0]] } : flags);
  const output = { out, resume, expectations: await expectationsIn(expected) };
  const header = headerOf(chosen, settings);
  if (remote && replay === undefined) return runAndReport(header, remote, output, signal);
  return withSession(chosen, request, async (session) => {
    if (replay !== undefined) return reportReplay(await session.run(replay, { signal }));
    const own = shard ? shardOf(header, session.templates, shard) : header;
    return runAndReport({ ...own, scan: session.scan }, localDispatcher(session, flags.jobs ?? jobs), output, signal);
  });
}

/** `list` */
export async function list(request: Request): Promise<number> {
  return withSession(await select(request.suite, request.flags), request, async ({ templates }) => {
    console.log(printable(listOf(templates)));
    return templates.some(({ error }) => error) ? EXIT_CODES.input : EXIT_CODES.success;
  });
}

/** `merge` */
export async function merge(
  paths: readonly string[],
  { out, expected }: Flags & { out: string },
  signal: AbortSignal,
): Promise<number> {
  const expectations = await expectationsIn(expected);
  const { header, runs } = await joinShards(paths, out);
  const handOver: Dispatcher = async ({ onResult }) => {
    for (const result of runs) await onResult(result);
  };
  return runAndReport(header, handOver, { out, expectations }, signal);
}

async function expectationsIn(path: string | undefined): Promise<Expectations | undefined> {
  return path === undefined ? undefined : readExpectations(path);
}

async function withSession(
  chosen: Suite,
  { settings, signal }: Request,
  work: (session: Session) => Promise<number>,
): Promise<number> {
  const session = await Session.open(chosen, settings, signal);
  return work(session).finally(() => session.close());
}
