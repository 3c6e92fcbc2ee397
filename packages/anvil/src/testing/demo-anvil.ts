import { defineAnnotation, defineAnvil, Session } from "../index.js";

class Cipher {
  constructor(readonly name: string) {}
  isAead() {
    return this.name !== "cbc";
  }
  isAes() {
    return this.name !== "chacha";
  }
  toString() {
    return this.name;
  }
}
export const [CBC, GCM, CHACHA] = ["cbc", "gcm", "chacha"].map((name) => new Cipher(name));
export const Version = defineAnnotation("Version", (version, { features }) =>
  features.versions.includes(version) ? undefined : `it has no version ${version}`,
);
const BIT = {
  values: [0, 7],
  applyToConfig: (log, value, { identifier }) => log.push(`${identifier.scope}/${identifier.type} ${value}`),
};
const logging = (name) =>
  Object.fromEntries(
    ["preProcessConfig", "applyToConfig", "postProcessConfig"].map((pass) => [
      pass,
      (log) => log.push(`${pass} ${name}`),
    ]),
  );

export const anvilFor = (features = {}, more = {}) =>
  defineAnvil({
    name: "demo",
    endpoint: "server",
    scan: () => ({ ciphers: [CBC, GCM, CHACHA], versions: [2], extras: [], ...features }),
    createConfig: () => [],
    parameters: {
      CIPHER: { values: (scope) => scope.features.ciphers, ...logging("CIPHER") },
      PADDING: {
        values: [0, 5],
        constraints: () => [{ requires: ["CIPHER"], allows: ({ CIPHER, PADDING }) => CIPHER === CBC || PADDING === 0 }],
        ...logging("PADDING"),
      },
      SIZE: { values: (scope) => (scope.annotation(Version) === 2 ? [1, 2] : [1, 2, 3]) },
      EXTRA: { values: (scope) => scope.features.extras },
      TAG: { values: [0, 15], linked: "TAG:BIT" },
      "TAG:BIT": BIT,
    },
    models: {
      generic: ["CIPHER", "SIZE"],
      BY_SCAN: (scope) => (scope.features.versions.includes(3) ? ["SIZE"] : ["PADDING"]),
    },
    defaultModel: "GENERIC",
    ...more,
  });
export const anvil = anvilFor();

export const plain = (annotations, body = () => {}) => ({
  annotations: [anvil.AnvilTest({ id: "t" }), ...annotations],
  test: body,
});
export const runOf = async (annotations, body = undefined, using = anvil) =>
  (await Session.open(using.suite(plain(annotations, body)), { timeoutMs: 2000 })).run("t");
export const throwing = () => {
  throw new Error("oops");
};
