import type { SchemaOptions } from "./options.js";

/** The first document is given this address, so that relative ones can be resolved. Nothing is ever asked for there. */
const HOME = "schema://local/1/2/3/4/5/6/7/8/";

/** A part of a document, with the address that its references are relative to. */
export interface Part {
  readonly content: unknown;
  readonly base: string;
  /** For messages. */
  readonly pointer: string;
}

/** Finds what a `$ref` refers to, in the first document or in those that the user gives. */
export class References {
  readonly first: Part;
  readonly #readDocument: SchemaOptions["readDocument"];
  /** By address, and for an anchor with its fragment. */
  readonly #parts = new Map<string, Part | undefined>();
  /** The base of each object that has an id. */
  readonly #bases = new Map<unknown, string>();

  constructor(document: unknown, readDocument: SchemaOptions["readDocument"]) {
    this.#readDocument = readDocument;
    this.first = this.#add(document, HOME, "#");
  }

  /** A member of a part. */
  below({ content, base, pointer }: Part, key: string | number): Part {
    const member = Object.hasOwn(Object(content), key) ? Object(content)[key] : undefined;
    const step = String(key).replaceAll("~", "~0").replaceAll("/", "~1");
    return { content: member, base: this.#bases.get(member) ?? base, pointer: `${pointer}/${step}` };
  }

  /** There is none if the document is not there. If only the part is not, it has no content. */
  resolve(reference: string, from: Part): Part | undefined {
    const [name, fragment = ""] = reference.split(/#(.*)/s);
    const address = name === "" ? from.base : addressOf(name, from.base);
    if (!this.#parts.has(address)) {
      const ownName = this.#nameOf(address);
      const document = this.#readDocument?.(ownName);
      this.#parts.set(address, document === undefined ? undefined : this.#add(document, address, `${ownName}#`));
    }
    const document = this.#parts.get(address);
    if (!document || fragment === "") return document;
    if (!fragment.startsWith("/"))
      return this.#parts.get(`${address}#${fragment}`) ?? { ...document, content: undefined };
    const keys = decoded(fragment).split("/").slice(1);
    return keys.reduce((part, key) => this.below(part, key.replaceAll("~1", "/").replaceAll("~0", "~")), document);
  }

  /** An address as the first document would write it. */
  #nameOf(address: string): string {
    const [steps, home] = [address, this.first.base].map((one) => one.split("/"));
    const shared = home.slice(0, -1).findIndex((step, i) => step !== steps[i]);
    const kept = shared < 0 ? home.length - 1 : shared;
    // The first three steps are the scheme and the host.
    return kept < 3 ? address : decoded("../".repeat(home.length - 1 - kept) + steps.slice(kept).join("/"));
  }

  #add(content: unknown, address: string, pointer: string): Part {
    const pending: Part[] = [{ content, base: address, pointer }];
    const seen = new Set<unknown>();
    for (let part = pending.pop(); part; part = pending.pop()) {
      if (typeof part.content !== "object" || part.content === null || seen.has(part.content)) continue;
      seen.add(part.content);
      const own = this.#register(part);
      for (const key of Object.keys(part.content))
        if (!["examples", "example"].includes(key)) pending.push(this.below(own, key));
    }
    const document = { content, base: this.#bases.get(content) ?? address, pointer };
    this.#parts.set(address, document);
    return document;
  }

  /** Notes the id and the anchors of an object, and gives it its own base. */
  #register(part: Part): Part {
    const { $id, id, $schema, $anchor, $dynamicAnchor } = Object(part.content);
    const given = $id ?? (typeof $schema === "string" ? id : undefined);
    const [name, fragment] = typeof given === "string" ? given.split("#") : [];
    const own = name ? { ...part, base: addressOf(name, part.base) } : part;
    if (name) this.#bases.set(part.content, own.base);
    if (name && !this.#parts.has(own.base)) this.#parts.set(own.base, own);
    for (const anchor of [fragment, $anchor, $dynamicAnchor])
      if (typeof anchor === "string" && anchor) this.#parts.set(`${own.base}#${anchor}`, own);
    return own;
  }
}

function addressOf(name: string, base: string): string {
  return URL.canParse(name, base) ? new URL(name, base).href : name;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
