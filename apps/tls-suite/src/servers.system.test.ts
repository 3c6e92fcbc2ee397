import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, test, vi } from "vitest";
import { createCredentials } from "./server/certificate.js";
import { listenLocally } from "./server/server.js";
import { verdictsOf } from "./testing/command.js";

const cwd = mkdtempSync(join(tmpdir(), "swage-certificates-"));
afterAll(() => rmSync(cwd, { recursive: true }));
for (const kind of ["rsa", "ec"])
  for (const [suffix, pem] of Object.entries(createCredentials(kind)))
    writeFileSync(join(cwd, `${kind}.${suffix}`), pem);

test.concurrent.for([
  ["Node", ""],
  [
    "OpenSSL",
    "openssl s_server -accept 127.0.0.1:PORT -cert rsa.cert -key rsa.key -dcert ec.cert -dkey ec.key -www -quiet",
  ],
  [
    "GnuTLS",
    "gnutls-serv -p PORT --x509certfile rsa.cert --x509keyfile rsa.key --x509certfile ec.cert --x509keyfile ec.key --echo -q",
  ],
])(
  "%s gets the same verdicts three times, and each deviation is in the manual",
  async ([, command], { expect, onTestFinished }) => {
    const args = [];
    if (command) {
      const { port, close } = await listenLocally(createServer());
      close();
      const [file, ...flags] = command.replace("PORT", port).split(" ");
      const server = spawn(file, flags, { cwd, stdio: "ignore" });
      onTestFinished(() => server.kill("SIGKILL"));
      await once(server, "spawn");
      await vi.waitFor(async () => {
        const socket = connect(port, "127.0.0.1");
        await once(socket, "connect").finally(() => socket.destroy());
      }, 30_000);
      args.push("--connect", `127.0.0.1:${port}`);
    }
    const first = await verdictsOf(...args);
    expect([await verdictsOf(...args), await verdictsOf(...args)]).toEqual([first, first]);
  },
);
