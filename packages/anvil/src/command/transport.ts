import { createHash } from "node:crypto";
import type { Suite } from "../definition/anvil.js";
import type { SuiteOptions } from "../definition/definition.js";
import type { Dispatcher } from "./run-templates.js";

/** What both ends of a transport know. */
export interface TransportContext {
  readonly suite: Suite;
  /** It differs between suites whose templates differ in their ids, annotations or code. */
  readonly fingerprint: string;
  /** The values of the transport's flags. They reach no report. */
  readonly options: SuiteOptions;
}

/** A way to have templates run on other machines. With one, `run` coordinates, and there is a subcommand `work`. */
export interface Transport {
  /** The help text of each of its flags, by name. */
  readonly options: Readonly<Record<string, string>>;
  readonly createDispatcher: (context: TransportContext) => Dispatcher;
  /** Runs up to `jobs` templates at once, until the signal. */
  readonly work: (context: TransportContext, jobs: number, signal: AbortSignal) => Promise<void>;
}

export function fingerprintOf(suite: Suite): string {
  const { definition, templates } = suite;
  // A class's code stands for its methods, whose bodies are only wrappers here.
  const parts = templates.map(({ layers: _, ...template }) => template);
  const text = JSON.stringify([definition.name, Object.keys(definition.parameters), parts], (_, value) =>
    typeof value === "function" ? String(value).replace(/\s+/g, " ") : value instanceof Map ? [...value] : value,
  );
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}
