import { ALERT, CONTENT, LEVEL } from "../protocol/code-points.js";
import type { Config, Target } from "../protocol/config.js";
import { plainRecord, RecordFields } from "../protocol/records.js";
import { Transport } from "../protocol/transport.js";
import type { Client } from "./client.js";
import { Tls12Client } from "./tls12.js";
import { Tls13Client } from "./tls13.js";

/** How long a connection that is done with waits for the server to close it too. */
const FAREWELL_MS = 50;

/** Gives `work` a client on a new connection, and closes that afterwards. */
export async function withClient<Result>(
  target: Target,
  config: Config,
  signal: AbortSignal,
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  const transport = await Transport.open(target, signal);
  const client = new (config.suite.version === "1.3" ? Tls13Client : Tls12Client)(transport, config, target);
  try {
    return await work(client);
  } finally {
    // Some servers stall for a while when a client just goes away, and keep the next one waiting.
    const farewell = Uint8Array.of(LEVEL.fatal, ALERT.internal_error);
    transport.queue(
      client.sending?.seal(new RecordFields(), CONTENT.alert, farewell) ??
        plainRecord(new RecordFields(), CONTENT.alert, farewell),
    );
    transport.end();
    await transport.read(Number.POSITIVE_INFINITY, performance.now() + FAREWELL_MS);
    transport.close();
  }
}
