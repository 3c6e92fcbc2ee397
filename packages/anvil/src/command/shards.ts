import { resolve } from "node:path";
import { FileError } from "../report/files.js";
import { readReport, type StoredReport } from "../report/folder.js";
import { differenceOf, type RunHeader, type Shard } from "../report/overview.js";
import type { TestRun } from "../report/results.js";
import type { TemplateInfo } from "../running/session.js";
import { UsageError } from "./exit-codes.js";

/** The header of one shard. The templates are dealt out, largest first, each to the shard with the fewest rows. */
export function shardOf(
  header: RunHeader,
  templates: readonly TemplateInfo[],
  { index, count }: Pick<Shard, "index" | "count">,
): RunHeader {
  const loads = templates.slice(0, count).map(() => 0);
  const own = new Set<string>();
  for (const { id, rows } of templates.toSorted((a, b) => b.rows - a.rows || (a.id < b.id ? -1 : 1))) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] += rows;
    if (lightest === index - 1) own.add(id);
  }
  const allTemplates = header.config.templates;
  const shard = { index, count, allTemplates };
  return { ...header, config: { ...header.config, templates: allTemplates.filter((id) => own.has(id)), shard } };
}

interface Part extends StoredReport {
  readonly path: string;
  readonly shard: Shard;
}

/**
 * Reads the reports of all the shards of one run, and gives the header and results of the whole.
 * @throws UsageError that names the shards that are missing, repeated or mismatched.
 */
export async function joinShards(
  paths: readonly string[],
  out: string,
): Promise<{ header: RunHeader; runs: TestRun[] }> {
  if (paths.some((path) => resolve(path) === resolve(out)))
    throw new UsageError(`--out must not be a shard's folder, as ${out} is`);
  const parts: Part[] = [];
  for (const path of paths) parts.push(await readPart(path));
  const [first] = parts;
  const { count, allTemplates } = first.shard;
  const wholeOf = ({ header, shard }: Part): RunHeader["config"] => ({
    ...header.config,
    templates: shard.allTemplates,
    shard: undefined,
  });
  const byIndex = new Map<number, Part>();
  for (const part of parts) {
    const difference =
      part.shard.count === count ? differenceOf(wholeOf(first), wholeOf(part)) : "the number of shards";
    if (difference)
      throw new UsageError(`${part.path} does not belong with ${first.path}: they differ in ${difference}`);
    const twin = byIndex.get(part.shard.index);
    if (twin) throw new UsageError(`shard ${part.shard.index}/${count} is there twice: ${twin.path} and ${part.path}`);
    byIndex.set(part.shard.index, part);
  }
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !byIndex.has(index));
  if (missing.length > 0)
    throw new UsageError(`missing: ${missing.map((index) => `shard ${index}/${count}`).join(", ")}`);

  for (const id of allTemplates) {
    const owners = parts.filter(({ runs }) => runs.some(({ TestId }) => TestId === id)).map(({ path }) => path);
    if (owners.length === 1) continue;
    const where = owners.length > 0 ? owners.join(" and ") : `none of ${paths.join(", ")}`;
    throw new UsageError(`the shards were split differently, so their scans must have differed: ${id} is in ${where}`);
  }
  const elapsedMs = Math.max(...parts.map(({ header }) => header.elapsedMs));
  const { header } = byIndex.get(1) as Part;
  return {
    header: { ...header, identifier: `${header.identifier} merged`, elapsedMs, config: wholeOf(first) },
    runs: parts.flatMap(({ runs }) => runs),
  };
}

async function readPart(path: string): Promise<Part> {
  const report = await readReport(path);
  if (!report) throw new FileError(path, "it holds no report");
  const { shard, templates } = report.header.config;
  if (!shard) throw new FileError(path, "its run had no --shard");
  if (report.runs.length < templates.length)
    throw new FileError(
      path,
      `shard ${shard.index}/${shard.count} has only ${report.runs.length} of its ${templates.length} results; --resume runs the rest`,
    );
  return { ...report, path, shard };
}
