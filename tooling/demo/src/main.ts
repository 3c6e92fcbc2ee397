import assert from "node:assert/strict";
import { defineModel, generate, type Model, run } from "@swage/combinatorial-model";
import { formatUrl, type UrlParts } from "./format-url.js";

function urlModel(strength: number): Model<UrlParts> {
  return defineModel({
    parameters: {
      scheme: ["http", "https", "wss"],
      user: ["", "admin", "a@b"],
      password: ["", "secret", "p:w"],
      host: ["localhost", "example.com", "127.0.0.1", "::1"],
      port: [undefined, 1, 8080, 65535],
      path: ["/", "/a/b", "/a b", "/größe"],
      query: ["", "swage", "a&b=c"],
      fragment: ["", "top", "50%"],
    },
    strength,
    constraints: [({ user, password }) => user !== "" || password === ""],
  });
}

/** The platform's own parser must get the same parts back. */
function survivesParsing(parts: UrlParts): void {
  const url = new URL(formatUrl(parts));
  const parsed: UrlParts = {
    scheme: url.protocol.slice(0, -1),
    user: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port: url.port ? Number(url.port) : undefined,
    path: decodeURI(url.pathname),
    query: url.searchParams.get("q") ?? "",
    fragment: decodeURIComponent(url.hash.slice(1)),
  };
  assert.deepEqual(parsed, parts);
}

const model = urlModel(2);
// At full strength, a suite is every row that the constraints allow.
const possible = generate(urlModel(Object.keys(model.parameters).length)).rows.length;
const { executions, summary, causes } = await run(model, survivesParsing);

console.log("Testing formatUrl (tooling/demo/src/format-url.ts) on every pair of values.\n");
console.log(summary);
for (const { example } of causes) console.log(`  for example ${formatUrl(example)}`);
console.log(`\nThat took ${executions} rows out of ${possible.toLocaleString("en")} possible.`);
