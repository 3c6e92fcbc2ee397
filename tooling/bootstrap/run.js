// Runs scripts of the root package.json on a machine that has only Node: fetches the pinned pnpm, installs, runs.
// It is JavaScript because it runs before there is a compiler.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const root = new URL("../../", import.meta.url);

/** @type {{ packageManager: string }} */
const { packageManager } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));

/**
 * Runs pnpm through npx, which also puts it on the PATH for turbo. A failure ends this process.
 * @param {readonly string[]} args
 * @returns {void}
 */
function pnpm(args) {
  const { status, error } = spawnSync("npx", ["--yes", packageManager, ...args], {
    cwd: root,
    stdio: "inherit",
    // On Windows npx is a batch file, which only a shell can start.
    shell: process.platform === "win32",
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" },
  });
  if (error) console.error(`Cannot start npx to fetch ${packageManager}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

pnpm(["install", "--frozen-lockfile", "--loglevel=error", "--config.confirm-modules-purge=false"]);
for (const script of process.argv.slice(2)) pnpm(["--silent", "run", script]);
