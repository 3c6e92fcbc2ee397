#!/usr/bin/env node
import { runTlsCommand } from "./command.js";

process.exitCode = await runTlsCommand(process.argv.slice(2));
