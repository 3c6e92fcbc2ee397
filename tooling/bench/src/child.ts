// One tool in a process of its own. It reads models as JSON, and prints a `Measurement`.
import { json } from "node:stream/consumers";
import type { Measurement } from "./measure.js";
import type { BenchModel } from "./models.js";
import { TOOLS } from "./tools.js";

const tool = await TOOLS[process.argv[2]]();
const runs: Measurement["runs"] = [];
for (const model of (await json(process.stdin)) as BenchModel[]) {
  const start = performance.now();
  const rows = await tool(model);
  runs.push({ rows, ms: performance.now() - start });
}
const measurement: Measurement = { runs, peakMegabytes: process.resourceUsage().maxRSS / 1000 };
console.log(JSON.stringify(measurement));
