#!/usr/bin/env node
import { runCommand } from "@swage/anvil/command";
import { bullmqTransport } from "./index.js";

process.exitCode = await runCommand(process.argv.slice(2), { name: "swage-queue", transport: bullmqTransport });
// A case that has run out of time, or a Redis that is gone, may have left something open.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
