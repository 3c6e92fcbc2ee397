import { ModelError } from "@swage/combinatorial-model";
import { didYouMean, showValue } from "@swage/combinatorial-model/messages";
import {
  isPattern,
  LIST_OF_SCHEMAS,
  modernKeywordsOf,
  NEWER_KEYWORDS,
  ONE_SCHEMA,
  PLAIN_KEYWORDS,
  SCHEMAS_BY_NAME,
  UNMODELLED_KEYWORDS,
} from "./dialects.js";
import type { SchemaOptions } from "./options.js";
import { type Part, References } from "./references.js";
import {
  DEPENDENT_KEYWORDS,
  dependentsOf,
  isRecord,
  NOTHING,
  type Schema,
  setTarget,
  targetOf,
  type Warn,
} from "./schema.js";

const MAX_DEPTH = 200;
const KEYWORDS = [...PLAIN_KEYWORDS.keys(), ...ONE_SCHEMA, ...LIST_OF_SCHEMAS, ...SCHEMAS_BY_NAME];
const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"];

/** The schemas that can be reached from one. Number n of `definitions` is referred to as `#/$defs/n`. */
export interface Reading {
  readonly root: Schema;
  readonly definitions: readonly Schema[];
}

/** Reads the schema at the pointer, and checks it. */
export function readDocument(
  document: unknown,
  options: Pick<SchemaOptions, "pointer" | "readDocument">,
  warn: Warn,
): Reading {
  const { pointer = "#" } = options;
  const references = new References(document, options.readDocument);
  const { $schema, openapi, swagger } = Object(document);
  const start = references.resolve(pointer.replace(/^#?/, "#"), references.first) as Part;
  if (start.content === undefined && start !== references.first && document !== undefined)
    throw new ModelError(["options", "pointer"], `there is nothing at ${showValue(pointer)}`);
  if (start.content === document && typeof (openapi ?? swagger) === "string") {
    const [name = "NAME"] = Object.keys(Object(document).components?.schemas ?? {});
    throw new ModelError(
      ["options", "pointer"],
      `this is an OpenAPI document, so point to a schema in it, such as #/components/schemas/${name}`,
    );
  }
  return new DocumentReader(references, /draft-0[3-7]/.test(String($schema)), warn).read(start);
}

class DocumentReader {
  readonly #references: References;
  readonly #isOld: boolean;
  readonly #warn: Warn;
  /** By their content in the document. Each is filled in later, so that a chain of references costs no depth. */
  readonly #definitions = new Map<unknown, { readonly part: Part; readonly schema: Schema; readonly number: number }>();

  constructor(references: References, isOld: boolean, warn: Warn) {
    this.#references = references;
    this.#isOld = isOld;
    this.#warn = warn;
  }

  read(start: Part): Reading {
    const { schema: root } = this.#define(start);
    for (const { part, schema } of this.#definitions.values()) {
      const own = this.#read(part, 0);
      const target = targetOf(own);
      Object.assign(schema, own);
      if (target) setTarget(schema, target);
    }
    const sound = new Set<Schema>();
    for (const { part, schema } of this.#definitions.values()) checkForLoop(schema, [], sound, part);
    return { root, definitions: Array.from(this.#definitions.values(), ({ schema }) => schema) };
  }

  #define(part: Part): { readonly schema: Schema; readonly number: number } {
    const known = this.#definitions.get(part.content) ?? { part, schema: {}, number: this.#definitions.size };
    this.#definitions.set(part.content, known);
    return known;
  }

  #read(part: Part, depth: number): Schema {
    const { content } = part;
    if (typeof content === "boolean") return content ? {} : NOTHING;
    if (!isRecord(content)) throw fault(part, `expected a schema, but found ${showValue(content)}`);
    if (depth > MAX_DEPTH) throw fault(part, `schemas may be nested at most ${MAX_DEPTH} deep`);
    const schema: Schema & Record<string, unknown> = {};
    for (const [keyword, { key, value }] of modernKeywordsOf(content)) {
      if (value === undefined) continue;
      const own = { ...this.#references.below(part, key), content: value };
      if (this.#isOld && NEWER_KEYWORDS.includes(key))
        this.#warn(`${own.pointer} is not of this document's draft, and is ignored`);
      else if (REFERENCES.includes(keyword)) this.#refer(schema, keyword, { ...own, base: part.base });
      else if (KEYWORDS.includes(keyword)) schema[keyword] = this.#readKeyword(keyword, own, depth + 1);
      else if (KEYWORDS.some((known) => known.toLowerCase() === keyword.toLowerCase()))
        this.#warn(`${own.pointer} is no keyword, and is ignored${didYouMean(keyword, KEYWORDS)}`);
      if (UNMODELLED_KEYWORDS.includes(keyword))
        this.#warn(`${own.pointer} is not modelled, so it gives no values and no error`);
    }
    return schema;
  }

  #readKeyword(keyword: string, part: Part, depth: number): unknown {
    const { content } = part;
    const readBelow = (key: string | number): Schema => this.#read(this.#references.below(part, key), depth);
    if (ONE_SCHEMA.includes(keyword)) return this.#read(part, depth);
    if (LIST_OF_SCHEMAS.includes(keyword)) {
      if (!Array.isArray(content)) throw fault(part, `expected a list of schemas, but found ${showValue(content)}`);
      return content.map((_, i) => readBelow(i));
    }
    if (SCHEMAS_BY_NAME.includes(keyword)) {
      if (!isRecord(content)) throw fault(part, `expected an object of schemas, but found ${showValue(content)}`);
      const odd = keyword === "patternProperties" ? Object.keys(content).find((key) => !isPattern(key)) : undefined;
      if (odd !== undefined) throw fault(part, `${showValue(odd)} is no regular expression`);
      const readOne = (key: string): Schema =>
        keyword === "dependencies" && Array.isArray(content[key])
          ? this.#read({ ...this.#references.below(part, key), content: { required: content[key] } }, depth)
          : readBelow(key);
      return Object.fromEntries(Object.keys(content).map((key) => [key, readOne(key)]));
    }
    const [text, isMet] = PLAIN_KEYWORDS.get(keyword) ?? [];
    if (!isMet?.(content)) throw fault(part, `expected ${text}, but found ${showValue(content)}`);
    return content;
  }

  #refer(schema: Schema, keyword: string, part: Part): void {
    const { content: reference } = part;
    if (typeof reference !== "string") throw fault(part, `expected a reference, but found ${showValue(reference)}`);
    if (keyword !== "$ref") this.#warn(`${part.pointer} is taken for a plain $ref`);
    const target = this.#references.resolve(reference, part);
    if (!target) {
      schema.unresolved = reference;
      return;
    }
    if (target.content === undefined) throw fault(part, `there is nothing at ${showValue(reference)}`);
    const definition = this.#define(target);
    schema.$ref = `#/$defs/${definition.number}`;
    setTarget(schema, definition.schema);
  }
}

/** A schema that comes back to itself without going into the value would be checked for ever. */
function checkForLoop(schema: Schema, above: readonly Schema[], sound: Set<Schema>, part: Part): void {
  if (sound.has(schema)) return;
  if (above.includes(schema)) throw fault(part, "this schema refers to itself, without going into the value");
  if (above.length > MAX_DEPTH) throw fault(part, `schemas may be nested at most ${MAX_DEPTH} deep`);
  const { allOf = [], anyOf = [], oneOf = [], not, if: premise, then, else: otherwise } = schema;
  const dependents = DEPENDENT_KEYWORDS.flatMap((keyword) => dependentsOf(schema, keyword).map(([, inner]) => inner));
  for (const inner of [targetOf(schema), ...allOf, ...anyOf, ...oneOf, not, premise, then, otherwise, ...dependents])
    if (inner) checkForLoop(inner, [...above, schema], sound, part);
  sound.add(schema);
}

function fault({ pointer }: Part, reason: string): ModelError {
  return new ModelError([], `${pointer.length > 200 ? `…${pointer.slice(-199)}` : pointer}: ${reason}`);
}
