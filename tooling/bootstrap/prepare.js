// npm runs this when the repository is installed from git, and then keeps only the root package's files.
// So the command is built, and installed into dist/, where swage.js finds it.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { closureOf, packagesIn, ROOT, tarballOf } from "./packages.js";

// pnpm runs it too, on every install in a clone, which needs none of this.
if (!process.env.npm_config_user_agent?.startsWith("pnpm")) {
  execFileSync(process.execPath, [join(ROOT, "tooling/bootstrap/run.js"), "tarballs:pack"], { stdio: "inherit" });
  const cwd = join(ROOT, "dist");
  const entries = closureOf("@swage/cli", packagesIn(ROOT)).map((one) => [one.name, `file:${tarballOf(one)}`]);
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ dependencies: Object.fromEntries(entries) }));
  const args = ["install", "--global=false", "--prefix=.", "--no-audit", "--no-package-lock"];
  execFileSync("npm", args, { cwd, stdio: "inherit", shell: process.platform === "win32" });
}
