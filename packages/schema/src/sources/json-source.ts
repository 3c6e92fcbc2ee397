import { Ajv2020 } from "ajv/dist/2020.js";
import { fullFormats } from "ajv-formats/dist/formats.js";
import type { SchemaOptions } from "./options.js";
import { readDocument } from "./read-document.js";
import { regExpOf, type Source, type Warn } from "./schema.js";

/** A JSON Schema, judged by Ajv. Ajv gets it in one dialect and with its references resolved, and so looks nothing up. */
export function jsonSource(document: unknown, options: SchemaOptions<never>, warn: Warn): Source {
  const { root, definitions } = readDocument(document, options, warn);
  const ajv = new Ajv2020({
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    allErrors: true,
    ownProperties: true,
    inlineRefs: false,
    formats: fullFormats,
    code: { optimize: false, regExp: Object.assign((pattern: string) => regExpOf(pattern), { code: "" }) },
  });
  const validate = ajv.compile({ $defs: { ...definitions }, $ref: "#/$defs/0" });
  return {
    root,
    isApproximate: false,
    issuesOf: (value) =>
      validate(value)
        ? []
        : (validate.errors ?? []).map(({ instancePath, message }) => `${instancePath || "the value"} ${message}`),
  };
}
