export type { RunConfig, RunHeader } from "../report/overview.js";
export { UsageError } from "./exit-codes.js";
export { importDefault } from "./modules.js";
export { type CommandOptions, runCommand } from "./program.js";
export type { Dispatcher } from "./run-templates.js";
export type { Transport, TransportContext } from "./transport.js";
