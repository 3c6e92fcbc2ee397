import { Session, type TestRun } from "@swage/anvil";
import { startServer, suite } from "@swage/tls-suite";
import { startPlantedRelay } from "./planted-relay.js";

/** Runs the template for an ordinary handshake against Node's server, through the relay. */
export async function localisePlantedDefect(): Promise<TestRun> {
  const server = await startServer();
  const relay = await startPlantedRelay(server.port);
  try {
    const session = await Session.open(suite, { options: { connect: `127.0.0.1:${relay.port}` } });
    return await session.run("tls13-handshake");
  } finally {
    relay.close();
    server.close();
  }
}
