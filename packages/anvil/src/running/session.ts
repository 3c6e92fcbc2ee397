import { generate, type Model } from "@swage/combinatorial-model";
import type { Suite } from "../definition/anvil.js";
import {
  type Metadata,
  type ScanContext,
  type ScanFindings,
  SetUpError,
  type SuiteOptions,
} from "../definition/definition.js";
import { unknownName } from "../definition/names.js";
import { derive } from "../derivation/derive.js";
import { scopeOf } from "../derivation/scope.js";
import type { TestRun } from "../report/results.js";
import { messageOf } from "./case-recorder.js";
import { type Plan, runTemplate } from "./template-runner.js";

export const DEFAULT_TIMEOUT_MS = 60_000;

/** What decides the models and verdicts of a run, beside the suite and the system. */
export interface Settings {
  /**
   * For templates without a `TestStrength`.
   * @defaultValue `2`
   */
  readonly strength?: number | undefined;
  /**
   * Another seed gives other rows.
   * @defaultValue `0`
   */
  readonly seed?: number | undefined;
  /**
   * A case that takes longer fails.
   * @defaultValue `60_000`
   */
  readonly timeoutMs?: number | undefined;
  /** The values of the suite's own flags. */
  readonly options?: SuiteOptions | undefined;
}

/** A template, as it stands for the system that was scanned. */
export interface TemplateInfo {
  readonly id: string;
  readonly metadata: Metadata;
  /** There is none if it is not combinatorial, is disabled, or is broken. */
  readonly model: Model | undefined;
  /** How many cases it has if none fails. It is worked out on first use. */
  readonly rows: number;
  readonly disabledReason: string | undefined;
  /** Why its model cannot be built. */
  readonly error: string | undefined;
}

/** How to run one template. */
export interface TemplateOptions {
  /**
   * How many of its cases run at once.
   * @defaultValue `1`
   */
  readonly concurrency?: number | undefined;
  /** Stops the template. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * A suite, with the features of one system. Its templates can be run in any order, and at once.
 * @example
 * ```ts
 * import { defineAnvil, Session } from "@swage/anvil";
 *
 * type Types = { parameters: { VALUE: number; RADIX: number }; features: undefined; config: undefined };
 * const anvil = defineAnvil<Types>({
 *   name: "numbers",
 *   scan: () => undefined,
 *   createConfig: () => undefined,
 *   parameters: { VALUE: { values: [0, 255, 0.5] }, RADIX: { values: [2, 10, 16] } },
 * });
 * const suite = anvil.suite({ annotations: [anvil.AnvilTest({ id: "any" })], test: () => {} });
 *
 * const session = await Session.open(suite, { strength: 1 });
 * for (const { id, rows } of session.templates) {
 *   console.log(id, rows, (await session.run(id)).Result); // => any 3 STRICTLY_SUCCEEDED
 * }
 * await session.close();
 * ```
 */
export class Session {
  readonly templates: readonly TemplateInfo[];
  readonly scan: ScanFindings;
  readonly #plans: ReadonlyMap<string, Plan>;
  readonly #settings: Settings;
  readonly #cleanUps: (() => unknown)[];

  /**
   * Scans the system, and derives every model.
   * @throws SetUpError if the scan fails, or SuiteDefinitionError for a misspelt name that shows only now.
   */
  static async open(
    suite: Suite,
    settings: Settings = {},
    signal: AbortSignal = new AbortController().signal,
  ): Promise<Session> {
    const { definition, templates } = suite;
    const { options = {}, strength = 2 } = settings;
    const stranger = Object.keys(options).find((name) => !Object.hasOwn(definition.options ?? {}, name));
    if (stranger) throw new RangeError(unknownName("option", stranger, Object.keys(definition.options ?? {})));
    if (!Number.isInteger(strength) || strength < 1)
      throw new RangeError(`the strength must be a whole number of at least 1, but is ${strength}`);
    const cleanUps: (() => unknown)[] = [];
    const notes: [string, string][] = [];
    const warnings: string[] = [];
    const context: ScanContext = {
      options,
      signal,
      defer: (cleanUp) => void cleanUps.push(cleanUp),
      note: (label, text) => void notes.push([String(label), String(text)]),
      warn: (text) => void warnings.push(String(text)),
    };
    try {
      const scan = async (): Promise<unknown> => definition.scan(context);
      const features = await scan().catch((cause) => {
        signal.throwIfAborted();
        throw cause?.name === "SetUpError" ? cause : new SetUpError(`the scan failed: ${messageOf(cause)}`, { cause });
      });
      const plans = templates.map((template): Plan => {
        const scope = scopeOf(template, features, options);
        return { definition, template, scope, derivation: derive(definition, template, scope, strength) };
      });
      return new Session(plans, { notes, warnings }, settings, cleanUps);
    } catch (error) {
      await runAll(cleanUps);
      throw error;
    }
  }

  private constructor(plans: readonly Plan[], scan: ScanFindings, settings: Settings, cleanUps: (() => unknown)[]) {
    this.scan = scan;
    this.#plans = new Map(plans.map((plan) => [plan.template.id, plan]));
    this.#settings = settings;
    this.#cleanUps = cleanUps;
    this.templates = plans.map((plan) => infoOf(plan, settings));
  }

  /**
   * Runs a template, or with the `ReplayId` of a case only that one.
   * @throws The signal's reason, or a `SetUpError` from the template. There is no result then.
   */
  async run(id: string, { concurrency = 1, signal }: TemplateOptions = {}): Promise<TestRun> {
    const [templateId, rowId] = id.split(/:(.*)/s);
    const plan = this.#plans.get(templateId);
    if (!plan) throw new RangeError(unknownName("template", templateId, [...this.#plans.keys()]));
    const { seed = 0, timeoutMs = DEFAULT_TIMEOUT_MS } = this.#settings;
    return runTemplate(plan, { seed, timeoutMs, concurrency, signal, rowId });
  }

  /** Does what the scan has deferred, last first. */
  close(): Promise<void> {
    return runAll(this.#cleanUps);
  }
}

function infoOf({ template: { id, metadata }, derivation }: Plan, { seed }: Settings): TemplateInfo {
  const model = derivation.status === "ready" ? derivation.model : undefined;
  let rows: number | undefined;
  return {
    id,
    metadata,
    model,
    get rows(): number {
      rows ??= model ? generate(model, { seed }).rows.length : Number(derivation.status === "ready");
      return rows;
    },
    disabledReason: derivation.status === "disabled" ? derivation.reason : undefined,
    error: derivation.status === "broken" ? messageOf(derivation.error) : undefined,
  };
}

/** One that throws does not keep the others from running. */
async function runAll(cleanUps: (() => unknown)[]): Promise<void> {
  const last = cleanUps.pop();
  if (!last) return;
  try {
    await last();
  } finally {
    await runAll(cleanUps);
  }
}
