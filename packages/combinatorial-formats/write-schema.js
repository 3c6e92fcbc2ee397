// The last step of the build: the schema of a JSON model, as a file that editors can use.
import { writeFileSync } from "node:fs";
import { toJSONSchema } from "zod";
import { modelSchema } from "./dist/json/schema.js";

writeFileSync(
  new URL("dist/model.schema.json", import.meta.url),
  `${JSON.stringify(toJSONSchema(modelSchema(), { target: "draft-7" }), null, 2)}\n`,
);
