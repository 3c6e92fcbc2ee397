import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { runTlsCommand } from "@swage/tls-suite";
import { localisePlantedDefect } from "./localise.js";
import { DEFECT } from "./planted-relay.js";

/** The command's code for templates that have failed, which here is a finding and no mishap. */
const FINDINGS = 1;

/** A start that was interrupted is taken up where it ended. */
function isUnfinished(folder: string): Promise<boolean> {
  return readFile(join(folder, "report.json"), "utf8").then(
    (text) => JSON.parse(text).Running,
    () => false,
  );
}

const out = resolve("report");
console.log(`1. The TLS conformance suite, against the server of Node ${process.version} on loopback.`);
console.log("   docs/tls-suite.md explains the deviations that it finds.\n");
const code = await runTlsCommand(["--out", out, ...((await isUnfinished(out)) ? ["--resume"] : [])]);
if (code > FINDINGS) process.exit(code);

console.log(`\n2. The same server behind a relay with a PLANTED defect: ${DEFECT}.`);
console.log("   Swage is told only which handshakes fail.\n");
const { CaseCount, Causes } = await localisePlantedDefect();
console.log(`Ran ${CaseCount} handshakes.`);
for (const { Headline, Message } of Causes) console.log(`${Headline}\n  ${Message}`);
