import { isIP } from "node:net";
import { domainToASCII } from "node:url";
import { type ScanContext, SetUpError } from "@swage/anvil";
import type { Target } from "../client/config.js";
import { startServer } from "../server/server.js";

const DEFAULT_WAIT_MS = 1000;

export const OPTIONS: Readonly<Record<string, string>> = {
  connect: "the server to test, as HOST:PORT (default: Node's own, started on loopback)",
  "server-name": "the name to ask it for (default: its host)",
  wait: `the milliseconds that it has to react to a stimulus (default: ${DEFAULT_WAIT_MS})`,
};

/** The server that the options name, or else one that is started for the run. */
export async function targetOf({ options, defer }: ScanContext): Promise<Target> {
  const waitMs = Number(options.wait ?? DEFAULT_WAIT_MS);
  if (!(Number.isInteger(waitMs) && waitMs > 0 && waitMs <= 600_000))
    throw new SetUpError(`--wait must be from 1 to 600000 milliseconds, but is "${options.wait}"`);
  let address = options.connect;
  if (address === undefined) {
    const server = await startServer();
    defer(server.close);
    address = `127.0.0.1:${server.port}`;
  }
  const [, bracketed, plain, digits] = /^(?:\[(.+)\]|([^:\s/]+)):(\d{1,5})$/.exec(address) ?? [];
  const [host, port] = [bracketed ?? plain, Number(digits)];
  if (!(port >= 1 && port <= 65_535))
    throw new SetUpError(`--connect must be HOST:PORT, such as localhost:4433 or [::1]:4433, but is "${address}"`);
  // An address may not be sent as a name. Loopback has one, which lets the templates for that extension run.
  const name =
    options["server-name"] ??
    (host === "::1" || (isIP(host) && host.startsWith("127.")) ? "localhost" : isIP(host) ? undefined : host);
  return { host, port, waitMs, serverName: name && (domainToASCII(name) || name) };
}
