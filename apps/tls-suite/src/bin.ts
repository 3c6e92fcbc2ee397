#!/usr/bin/env node
import { runCommand } from "@swage/anvil/command";
import { JOBS, suite } from "./templates/index.js";

process.exitCode = await runCommand(process.argv.slice(2), { name: "swage-tls", suite, jobs: JOBS });
