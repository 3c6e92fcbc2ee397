// Scratch projects, as a user would have them.
import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const INSTALL = ["install", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];

const env = { ...process.env, NODE_OPTIONS: "", NO_COLOR: "1" };

export function sh(cwd, command, args, more = {}) {
  return new Promise((resolve, reject) =>
    execFile(command, args, { cwd, env: { ...env, ...more } }, (error, stdout, stderr) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve({ stdout, stderr }),
    ),
  );
}

export function project(path, files) {
  for (const [name, text] of [["package.json", '{"type":"module"}'], ...files]) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), text);
  }
}
