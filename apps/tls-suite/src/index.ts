export { type LocalServer, listenLocally, startServer } from "./server/server.js";
export { JOBS, suite } from "./templates/index.js";
