import { type Annotation, combineAnnotations, type PlainTemplate } from "@swage/anvil";
import type { Client } from "../client/client.js";
import type { Version } from "../protocol/code-points.js";
import { anvil, type Tls } from "../suite/anvil.js";
import { type Case, type Exchange, exchange, type Preparation } from "../suite/exchange.js";
import { TlsVersion } from "../suite/scope.js";

type Category =
  | "Alert"
  | "Certificate"
  | "Crypto"
  | "DeprecatedFeature"
  | "Handshake"
  | "Interoperability"
  | "MessageStructure"
  | "RecordLayer"
  | "Security";

/** What a template checks. */
export interface Requirement {
  readonly name: string;
  /** Such as "8446 4.1.2": the RFC, and its section. A draft has no number, and is named in the description. */
  readonly source: string;
  readonly description: string;
  readonly levels: Partial<Record<Category, 20 | 40 | 60 | 80 | 100>>;
}

/** Makes a template of a requirement, for one version. */
export function Checks(version: Version, { name, source, description, levels }: Requirement): Annotation {
  const [number, section] = source.split(" ");
  const tag = `tls${version.replace(".", "")}`;
  const rfc = section ? { number: Number(number), section } : null;
  const fields = { id: `${tag}-${name}`, description, rfc, tags: [tag], severityLevels: levels };
  return combineAnnotations(anvil.AnvilTest(fields), TlsVersion(version), anvil.ServerTest);
}

/** A requirement with its source in each version that has it. */
export interface SharedRequirement<Kind extends Client = Client>
  extends Omit<Requirement, "source">,
    Preparation<Kind> {
  readonly sources: Partial<Record<Version, string>>;
  readonly annotations?: readonly Annotation[];
}

/** One template for each version that has the requirement. */
export function inEachVersion<Kind extends Client = Client>(
  { sources, annotations = [], name, description, levels, ...preparation }: SharedRequirement<Kind>,
  script: (exchange: Exchange<Kind>, testCase: Case) => Promise<unknown>,
): PlainTemplate<Tls>[] {
  return Object.entries(sources).map(([version, source]) => ({
    annotations: [Checks(version as Version, { name, description, levels, source }), ...annotations],
    test: (testCase) => exchange<Kind>(testCase, (given) => script(given, testCase), preparation),
  }));
}
