import { type Annotation, combineAnnotations, type TestCase } from "@swage/anvil";
import { listVariables } from "@swage/modvar-core";
import { toJson } from "@swage/modvar-json";
import type { Client } from "../client/client.js";
import type { AlertName, Version } from "../client/code-points.js";
import { withClient } from "../client/connect.js";
import { blame } from "../client/reader.js";
import { anvil, featuresOf, type Tls, TlsVersion } from "./anvil.js";
import { expectAcceptance, judgeAbort } from "./reactions.js";

export type Case = TestCase<Tls>;

/** The client of a case, with the two verdicts that most templates end in. */
export interface Exchange<Kind extends Client = Client> {
  readonly client: Kind;
  /** The server must abort: strictly with one of these alerts, or with any fatal one if none is given. */
  expectAbort(...alerts: readonly AlertName[]): Promise<void>;
  /** The server must have accepted all that was sent. */
  expectAcceptance(): Promise<void>;
}

/** Runs one case on a connection of its own, and keeps its messages and modifications for the report. */
export function exchange<Kind extends Client = Client>(
  testCase: Case,
  script: (exchange: Exchange<Kind>) => Promise<unknown>,
): Promise<void> {
  const { features, signal, attach, setResult } = testCase;
  const converse = async (client: Client): Promise<void> => {
    const modified = (): ReturnType<typeof listVariables> =>
      listVariables(client.messages).filter(({ variable }) => variable.modifications.length > 0);
    attach("Modifications", () =>
      toJson(Object.fromEntries(modified().map(({ path, variable }) => [path.replace(".fields", ""), variable])), {
        indent: 2,
      }),
    );
    attach("Messages", () => client.log.join("\n"));
    await script({
      client: client as Kind,
      async expectAbort(...alerts) {
        const flaw = await judgeAbort(client, alerts);
        if (flaw) setResult("CONCEPTUALLY_SUCCEEDED", flaw);
      },
      async expectAcceptance() {
        const hasAnswered = await expectAcceptance(client);
        if (!hasAnswered && featuresOf(testCase).answersCloseNotify)
          blame("the server has not answered close_notify as it usually does, so it has given up on what came before");
      },
    });
    // A misspelt field would leave the stimulus out, and the verdict would mean nothing.
    const unsent = modified().find(({ variable }) => variable.originalValue === undefined);
    if (unsent) throw new Error(`${unsent.path} was modified, but never sent`);
  };
  return features.inTurn(() => withClient(features.target, testCase.createConfig(), signal, converse));
}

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
  /** Such as "8446 4.1.2": the RFC, and its section. */
  readonly source: string;
  readonly description: string;
  readonly levels: Partial<Record<Category, 20 | 40 | 60 | 80 | 100>>;
}

/** Makes a template of a requirement, for one version. */
export function Checks(version: Version, { name, source, description, levels }: Requirement): Annotation {
  const [number, section] = source.split(" ");
  const tag = `tls${version.replace(".", "")}`;
  const fields = {
    id: `${tag}-${name}`,
    description,
    rfc: { number: Number(number), section },
    tags: [tag],
    severityLevels: levels,
  };
  return combineAnnotations(anvil.AnvilTest(fields), TlsVersion(version), anvil.ServerTest);
}
