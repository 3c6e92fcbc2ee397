// A template for each length in a ClientHello. One that is off by one must not go unnoticed.
import type { Annotation, DerivationScope, PlainTemplate } from "@swage/anvil";
import { IntegerModificationFactory } from "@swage/modvar-core";
import { EXTENSION, type ExtensionName, type Version } from "../client/code-points.js";
import { anvil, featuresOf, type Tls } from "../suite/anvil.js";
import { VARIATIONS, type VariationName } from "../suite/variations.js";
import { inEachVersion } from "./template.js";

const { DynamicValueConstraints, ExcludeParameter, ExplicitValues, MethodCondition, ModelFromScope } = anvil;
const SOURCES: Readonly<Record<Version, string>> = { "1.3": "8446 6", "1.2": "5246 7.4.1.2" };

/** The lengths inside each extension's data, and the only version that it is sent in, if it is not sent in both. */
const EXTENSIONS: Readonly<
  Partial<
    Record<
      ExtensionName,
      { readonly inner?: readonly string[]; readonly only?: Version; readonly isAlwaysRead?: boolean }
    >
  >
> = {
  server_name: { inner: ["list", "name"] },
  max_fragment_length: {},
  heartbeat: {},
  alpn: { inner: ["list", "name0", "name1"] },
  padding: {},
  encrypt_then_mac: {},
  extended_master_secret: {},
  session_ticket: {},
  renegotiation_info: { inner: ["list"] },
  ec_point_formats: { inner: ["list"], only: "1.2" },
  psk_key_exchange_modes: { inner: ["list"], only: "1.3", isAlwaysRead: true },
  supported_groups: { inner: ["list"], isAlwaysRead: true },
  signature_algorithms: { inner: ["list"], isAlwaysRead: true },
  supported_versions: { inner: ["list"], only: "1.3", isAlwaysRead: true },
  key_share: { inner: ["list", "key"], only: "1.3", isAlwaysRead: true },
};

function templatesFor(field: string, annotations: readonly Annotation[], only?: Version): PlainTemplate<Tls>[] {
  return inEachVersion(
    {
      name: `length-${field.replace(/\.data$/, "").replace(/[._]/g, "-")}`,
      sources: only ? { [only]: SOURCES[only] } : SOURCES,
      description: `A ClientHello in which the length of ${field} is off by one is refused.`,
      levels: { MessageStructure: 60 },
      annotations: [ModelFromScope({ modelType: "LENGTHFIELD" }), ...annotations],
    },
    async ({ client, expectAbort }, { value }) => {
      client
        .message("ClientHello")
        .length(field)
        .addModification(IntegerModificationFactory.add(value("LENGTH_CHANGE")));
      client.sendHello();
      // What the server then reads as the next field decides its alert, so any is right.
      await expectAbort();
    },
  );
}

/** Makes sure that the extension is in every row. */
function presenceOf(name: ExtensionName): Annotation[] {
  const [variation] = Object.entries(VARIATIONS)
    .filter(([, { extension }]) => extension === name)
    .map(([key]) => key as VariationName);
  const isSent = ({ features }: DerivationScope<Tls>): true | string =>
    name !== "server_name" || features.target.serverName !== undefined || "no server name is sent to an address";
  return [
    MethodCondition({ method: isSent }),
    ...(variation
      ? [
          DynamicValueConstraints({
            affectedIdentifiers: [variation],
            methods: [(value) => value === true || value === 512],
          }),
        ]
      : []),
    // Its four lengths would multiply the rows, and change nothing in how a ClientHello is read.
    ...(variation === "MAX_FRAGMENT_LENGTH" ? [] : [ExcludeParameter("MAX_FRAGMENT_LENGTH")]),
  ];
}

/** A server may skip an extension that it does not implement, whatever is inside. */
function implemented(name: ExtensionName): Annotation {
  return MethodCondition({
    method: (scope) =>
      featuresOf(scope).answered.has(EXTENSION[name]) ||
      `the server has not shown that it reads ${name} in this version`,
  });
}

export const LENGTH_FIELDS: readonly PlainTemplate<Tls>[] = [
  // If the whole message is said to be longer, a server rightly waits for the rest.
  ...templatesFor("body", [ExplicitValues({ affectedIdentifiers: ["LENGTH_CHANGE"], methods: [() => [-1]] })]),
  ...["session_id", "cipher_suites", "compression_methods", "extensions"].flatMap((field) => templatesFor(field, [])),
  ...Object.entries(EXTENSIONS).flatMap(([key, { inner = [], only, isAlwaysRead }]) => {
    const name = key as ExtensionName;
    return [
      ...templatesFor(`${name}.data`, presenceOf(name), only),
      ...inner.flatMap((part) =>
        templatesFor(`${name}.${part}`, [...presenceOf(name), ...(isAlwaysRead ? [] : [implemented(name)])], only),
      ),
    ];
  }),
];
