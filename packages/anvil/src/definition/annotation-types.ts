/** A decorator for a template or its class. A template that is a plain object lists the same values. */
export interface Annotation {
  (target: object, context: ClassMethodDecoratorContext | ClassDecoratorContext): void;
  readonly entries: readonly Entry[];
}

/** Makes annotations of one kind, and is the key to their values. */
export interface AnnotationType<Value> {
  (value: Value): Annotation;
  readonly annotationName: string;
}

/** One thing that an annotation says. */
export interface Entry {
  readonly type: { readonly annotationName: string };
  readonly value: unknown;
  readonly disables?: ((value: never, scope: never) => string | undefined) | undefined;
}

/** What is said on one method or on one class. */
export type Layer = readonly Entry[];
