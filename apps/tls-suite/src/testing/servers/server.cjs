// An echo server for another Node, with the hybrid group alone. Usage: node server.cjs PORT
const { readFileSync } = require("node:fs");

const options = { key: readFileSync("ec.key"), cert: readFileSync("ec.cert"), ecdhCurve: "X25519MLKEM768" };
require("node:tls")
  .createServer(options, (socket) => socket.on("error", () => {}).pipe(socket))
  .listen(Number(process.argv[2]), "127.0.0.1");
