// The last step of the build: the schema of the built-in types, as a file that editors can use.
import { writeFileSync } from "node:fs";
import { jsonSchema } from "./dist/index.js";

writeFileSync(
  new URL("dist/ModifiableVariable.schema.json", import.meta.url),
  `${JSON.stringify(jsonSchema(), null, 2)}\n`,
);
