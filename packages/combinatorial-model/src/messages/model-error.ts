/** The way from a model's definition to a part of it, such as `["seeds", 0, "priority"]`. */
export type ModelPath = readonly (string | number)[];

/** A rule that has a part in a fault. */
export interface Culprit {
  readonly path: ModelPath;
  /** The source of its predicate, if it is one. */
  readonly source?: string | undefined;
}

/** A model that cannot be used. The message gives the place, the reason, and then a line for each culprit. */
export class ModelError extends Error {
  override readonly name: string = "ModelError";
  /** Where the fault is. Empty if it is in the model as a whole. */
  readonly path: ModelPath;
  /** The message without the place and the culprits, for those who know the model by other places. */
  readonly reason: string;
  /** The rules that conflict, or that rule out a seed. None of them can be left out. */
  readonly culprits: readonly Culprit[];

  constructor(
    path: ModelPath,
    reason: string,
    details: ErrorOptions & { readonly culprits?: readonly Culprit[] } = {},
  ) {
    const { culprits = [] } = details;
    const lines = culprits.map(
      (culprit) => `\n  ${showPath(culprit.path)}${culprit.source ? `: ${culprit.source}` : ""}`,
    );
    super(`${path.length > 0 ? `${showPath(path)}: ` : ""}${reason}${lines.join("")}`, details);
    this.path = path;
    this.reason = reason;
    this.culprits = culprits;
  }

  // `instanceof` also accepts one from another copy of this package, such as its CommonJS build.
  static {
    const brand = Symbol.for("swage.ModelError");
    Object.defineProperty(ModelError.prototype, brand, { value: true });
    Object.defineProperty(ModelError, Symbol.hasInstance, {
      value(this: typeof ModelError, thrown: object): boolean {
        return this === ModelError
          ? brand in Object(thrown)
          : Object.prototype.isPrototypeOf.call(this.prototype, thrown);
      },
    });
  }
}

/** A path as it would be written in code. */
function showPath(path: ModelPath): string {
  const isPlain = (step: string | number): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(`${step}`);
  return path.map((step, i) => (isPlain(step) ? `${i > 0 ? "." : ""}${step}` : `[${JSON.stringify(step)}]`)).join("");
}

/** A constraint's own name, or else a rule's place in the definition. */
export function ruleNameOf({ path }: Culprit): string {
  return path[0] === "constraints" && typeof path[1] === "string" ? path[1] : showPath(path);
}
