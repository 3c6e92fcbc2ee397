import { AssertionError } from "node:assert";
import { SetUpError } from "@swage/anvil";
import pLimit, { type LimitFunction } from "p-limit";
import {
  CIPHER_SUITES,
  type CipherSuite,
  NAMED_GROUPS,
  type NamedGroup,
  SIGNATURE_SCHEMES,
  type SignatureScheme,
} from "../client/algorithms.js";
import type { Client } from "../client/client.js";
import type { Version } from "../client/code-points.js";
import { type Config, plainConfig, type Target } from "../client/config.js";
import { withClient } from "../client/connect.js";
import { expectAcceptance } from "./reactions.js";
import { VARIATIONS, type VariationName } from "./variations.js";

/** What a server does in one version. */
export interface VersionFeatures {
  /** The suites and groups with which a handshake has worked. */
  readonly pairs: readonly (readonly [CipherSuite, NamedGroup])[];
  readonly schemes: readonly SignatureScheme[];
  /** The values of each variation that it tolerates. */
  readonly tolerated: Readonly<Record<VariationName, readonly unknown[]>>;
  /** The types of the extensions that it has answered, and so implements. */
  readonly answered: ReadonlySet<number>;
  /** Whether it answers close_notify in kind, which then shows that it has accepted what came before. */
  readonly answersCloseNotify: boolean;
}

export interface Features {
  readonly target: Target;
  readonly versions: Partial<Record<Version, VersionFeatures>>;
  /** Runs the work of one connection. For a server that serves one at a time, it first waits for its turn. */
  readonly inTurn: LimitFunction;
}

/** A second connection that is not served within this share of the wait is taken to be queued. */
const QUEUE_WAIT_SHARE = 0.1;

/** @throws SetUpError if the server cannot be reached, or completes no handshake. */
export async function scan(target: Target, signal: AbortSignal): Promise<Features> {
  const scanner = new Scanner(target, signal);
  const versions: Features["versions"] = {};
  for (const version of ["1.3", "1.2"] as const) {
    const features = await scanner.scanVersion(version);
    if (features) versions[version] = features;
  }
  const [pair] = Object.values(versions).flatMap(({ pairs }) => pairs);
  if (!pair) throw scanner.refusal();
  const config = plainConfig(...pair);
  const servesSeveral = await withClient(target, config, signal, async (first) => {
    await first.start();
    return scanner.completes(config, { ...target, waitMs: QUEUE_WAIT_SHARE * target.waitMs });
  });
  return { target, versions, inTurn: pLimit(servesSeveral ? Number.POSITIVE_INFINITY : 1) };
}

class Scanner {
  readonly #target: Target;
  readonly #signal: AbortSignal;
  #firstFault: string | undefined;
  #hasSpokenTls = false;

  constructor(target: Target, signal: AbortSignal) {
    this.#target = target;
    this.#signal = signal;
  }

  async scanVersion(version: Version): Promise<VersionFeatures | undefined> {
    const offers = CIPHER_SUITES.filter((suite) => suite.version === version).flatMap((suite) =>
      NAMED_GROUPS.map((group) => [suite, group] as const),
    );
    const pairs = await filterInTurn(offers, (pair) => this.completes(plainConfig(...pair)));
    if (pairs.length === 0) return undefined;

    const schemes = await filterInTurn(SIGNATURE_SCHEMES, async (scheme) => {
      const pair = pairs.find(([{ keyKind }]) => (keyKind ?? scheme.keyKind) === scheme.keyKind);
      return (
        pair !== undefined && scheme.signsIn(version) && this.completes({ ...plainConfig(...pair), schemes: [scheme] })
      );
    });
    const answered = new Set<number>();
    let answersCloseNotify = true;
    const note = (client: Client, hasAnswered: boolean): void => {
      for (const type of client.serverExtensions.keys()) answered.add(type);
      answersCloseNotify &&= hasAnswered;
    };
    const tolerated: Partial<Record<VariationName, unknown[]>> = {};
    for (const [name, { values, apply }] of Object.entries(VARIATIONS)) {
      const others = await filterInTurn<unknown>(values.slice(1), (value) => {
        const config = plainConfig(...pairs[0]);
        apply(config, value as never);
        return this.completes(config, this.#target, note);
      });
      tolerated[name as VariationName] = [values[0], ...others];
    }
    return { pairs, schemes, tolerated: tolerated as VersionFeatures["tolerated"], answered, answersCloseNotify };
  }

  /** Whether a handshake with this configuration works. */
  completes(
    config: Config,
    target = this.#target,
    note?: (client: Client, hasAnswered: boolean) => void,
  ): Promise<boolean> {
    return withClient(target, config, this.#signal, async (client) => {
      try {
        await client.handshake();
        const hasAnswered = await expectAcceptance(client);
        note?.(client, hasAnswered);
        return true;
      } catch (error) {
        if (!(error instanceof AssertionError)) throw error;
        this.#firstFault ??= error.message;
        // Every further attempt would take as long.
        if (!this.#hasSpokenTls && client.log.at(-1)?.endsWith("silence") && client.log.length === 2)
          throw this.refusal();
        return false;
      } finally {
        this.#hasSpokenTls ||= client.log.some((line) => /^← (ServerHello|\w+ alert)/.test(line));
      }
    });
  }

  refusal(): SetUpError {
    const { host, port } = this.#target;
    const verdict = this.#hasSpokenTls
      ? "completes no TLS 1.3 or TLS 1.2 ECDHE handshake with this client"
      : "does not speak TLS";
    return new SetUpError(`${host}:${port} ${verdict}: ${this.#firstFault}`);
  }
}

async function filterInTurn<Item>(items: readonly Item[], test: (item: Item) => Promise<boolean>): Promise<Item[]> {
  const kept: Item[] = [];
  for (const item of items) if (await test(item)) kept.push(item);
  return kept;
}
