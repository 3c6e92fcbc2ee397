export { type CommandOptions, runCommand } from "./program.js";
