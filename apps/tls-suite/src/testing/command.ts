import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

const bin = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));
const manual = readFileSync(new URL("../../../../docs/tls-suite.md", import.meta.url), "utf8");

export const swageTls = (...args) =>
  new Promise((resolve) =>
    execFile(process.execPath, [bin, ...args], (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );

/** Whether a row of the manual's tables has both the template and the server. */
function isInManual(id, server) {
  const names = [`\`${id}\``, `\`${id.replace(/^tls1[23]/, "*")}\``];
  return manual.split("\n").some((line) => line.includes(server) && names.some((name) => line.includes(name)));
}

/** Runs the whole suite, checks what must hold for any real server, and returns the verdicts. */
export async function verdictsOf(server, ...args) {
  const out = mkdtempSync(join(tmpdir(), "swage-tls-"));
  try {
    expect((await swageTls(...args, "--out", out)).stderr).toBe("");
    const verdicts = JSON.parse(readFileSync(join(out, "result_map.json"), "utf8"));
    const { STRICTLY_SUCCEEDED, DISABLED, TEST_SUITE_ERROR, ...deviations } = verdicts;
    expect([STRICTLY_SUCCEEDED.length > (server === "mbedTLS" ? 60 : 180), TEST_SUITE_ERROR]).toEqual([
      true,
      undefined,
    ]);
    expect(
      Object.values(deviations)
        .flat()
        .filter((id) => !isInManual(id, server)),
    ).toEqual([]);
    return { ...verdicts, failed: [verdicts.FULLY_FAILED ?? [], verdicts.PARTIALLY_FAILED ?? []].flat() };
  } finally {
    rmSync(out, { recursive: true });
  }
}
