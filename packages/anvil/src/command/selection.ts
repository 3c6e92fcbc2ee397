import { dirname, join } from "node:path";
import { z } from "zod";
import type { Suite } from "../definition/anvil.js";
import { unknownName } from "../definition/names.js";
import { FileError, readRequiredJson } from "../report/files.js";
import { UsageError } from "./exit-codes.js";

/** Anvil's profiles may have other fields, which mean nothing here. */
const PROFILE = z
  .object({ profiles: z.array(z.string()).nullish(), testIds: z.array(z.string()).nullish() })
  .refine(({ profiles, testIds }) => profiles || testIds, "a profile needs testIds or profiles");

export interface Filters {
  readonly id?: readonly string[];
  readonly tag?: readonly string[];
  readonly profile?: readonly string[];
}

/** The suite with only the templates that pass each kind of filter that is given. A filter that fits nothing is an error. */
export async function select(suite: Suite, { id: patterns, tag: tags, profile: profiles }: Filters): Promise<Suite> {
  const ids = suite.templates.map(({ id }) => id);
  const named = patterns?.flatMap((pattern) => {
    const parts = pattern.split("*").map((part) => part.replace(/\W/g, "\\$&"));
    const fitting = ids.filter((id) => new RegExp(`^${parts.join(".*")}$`).test(id));
    if (fitting.length === 0) throw new UsageError(unknownName("template", pattern, ids));
    return fitting;
  });
  const knownTags = [...new Set(suite.templates.flatMap(({ metadata }) => metadata.tags))];
  const stranger = tags?.find((tag) => !knownTags.includes(tag));
  if (stranger !== undefined) throw new UsageError(unknownName("tag", stranger, knownTags));
  const profiled = profiles && (await idsIn(profiles, ids));

  const templates = suite.templates.filter(
    ({ id, metadata }) =>
      (named?.includes(id) ?? true) &&
      (profiled?.has(id) ?? true) &&
      (tags?.some((tag) => metadata.tags.includes(tag)) ?? true),
  );
  if (templates.length === 0) throw new UsageError("no template passes all the filters");
  return { ...suite, templates };
}

/** The ids of these profiles, and of those in the same folder that they name, each read once. */
async function idsIn(paths: readonly string[], known: readonly string[]): Promise<Set<string>> {
  const fileOf = (path: string): string => join(/\.json$/i.test(path) ? path : `${path}.json`);
  const files = new Set(paths.map(fileOf));
  const ids = new Set<string>();
  for (const file of files) {
    const { profiles, testIds } = await readRequiredJson(file, PROFILE);
    for (const name of profiles ?? []) files.add(fileOf(join(dirname(file), name)));
    for (const id of testIds ?? []) {
      if (!known.includes(id)) throw new FileError(file, unknownName("template", id, known));
      ids.add(id);
    }
  }
  return ids;
}
