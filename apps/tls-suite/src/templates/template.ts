import type { Annotation, PlainTemplate } from "@swage/anvil";
import { ByteArrayModificationFactory, type VariableModification } from "@swage/modvar-core";
import type { Version } from "../client/code-points.js";
import type { Tls } from "../suite/anvil.js";
import { type Case, Checks, type Exchange, exchange, type Requirement } from "../suite/exchange.js";

/** A requirement that holds in several versions, each with its own source. */
export interface SharedRequirement extends Omit<Requirement, "source"> {
  readonly sources: Partial<Record<Version, string>>;
  readonly annotations?: readonly Annotation[];
}

/** One template for each version that has the requirement. */
export function inEachVersion(
  { sources, annotations = [], ...rest }: SharedRequirement,
  script: (exchange: Exchange, testCase: Case) => Promise<unknown>,
): PlainTemplate<Tls>[] {
  return Object.entries(sources).map(([version, source]) => ({
    annotations: [Checks(version as Version, { ...rest, source }), ...annotations],
    test: (testCase) => exchange(testCase, (given) => script(given, testCase)),
  }));
}

/** Flips the bit that a row's bitmask parameter and its linked one name. */
export function bitFlip(
  { value }: Case,
  parameter: "PRF_BITMASK" | "AUTH_TAG_BITMASK" | "CIPHERTEXT_BITMASK",
): VariableModification<"ByteArray", Uint8Array> {
  return ByteArrayModificationFactory.xor(Uint8Array.of(1 << value(`${parameter}:BIT_POSITION`)), value(parameter));
}

/** A code point that is neither assigned nor reserved, for a suite, a group or an extension. */
export const UNKNOWN = 0x7777;
