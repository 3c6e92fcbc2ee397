#!/usr/bin/env node
// The command of an install from git. See prepare.js.
await import(new URL("../../dist/node_modules/@swage/cli/dist/bin.js", import.meta.url).href);
