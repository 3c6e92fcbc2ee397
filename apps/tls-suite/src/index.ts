export { runTlsCommand } from "./command.js";
export { type LocalServer, listenLocally, startServer } from "./server/server.js";
export { suite } from "./templates/index.js";
