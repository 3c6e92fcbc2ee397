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

/** Runs the whole suite, checks what must hold for any real server, and returns the verdicts. */
export async function verdictsOf(...args) {
  const out = mkdtempSync(join(tmpdir(), "swage-tls-"));
  try {
    expect((await swageTls(...args, "--out", out)).stderr).toBe("");
    const verdicts = JSON.parse(readFileSync(join(out, "result_map.json"), "utf8"));
    const { STRICTLY_SUCCEEDED, DISABLED, TEST_SUITE_ERROR, ...deviations } = verdicts;
    expect([STRICTLY_SUCCEEDED.length > 100, TEST_SUITE_ERROR]).toEqual([true, undefined]);
    expect(
      Object.values(deviations)
        .flat()
        .filter((id) => !manual.includes(`\`${id}\``)),
    ).toEqual([]);
    return verdicts;
  } finally {
    rmSync(out, { recursive: true });
  }
}
