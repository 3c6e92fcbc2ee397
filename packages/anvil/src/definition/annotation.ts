import type { Annotation, AnnotationType, Entry, Layer } from "./annotation-types.js";
import { type AnyTypes, type DerivationScope, SuiteDefinitionError, type SuiteTypes } from "./definition.js";

const classEntries = new WeakMap<object, Entry[]>();
/** Per instance and name of a method: the entries on each declaration of it, that of the base class first. */
const methodEntries = new WeakMap<object, Map<string, Map<object, Entry[]>>>();

/**
 * Defines an annotation of a suite's own. Parameters, base models and templates read it from their scope.
 * @param disables Gives the reason why a template with it cannot run, if there is one. It is asked about the nearest value.
 */
export function defineAnnotation<Value, Types extends SuiteTypes = AnyTypes>(
  annotationName: string,
  disables?: (value: Value, scope: DerivationScope<Types>) => string | undefined,
): AnnotationType<Value> {
  const type: AnnotationType<Value> = Object.assign((value: Value) => annotationOf([{ type, value, disables }]), {
    annotationName,
  });
  return type;
}

/** One annotation that says what all of these do. */
export function combineAnnotations(...annotations: readonly Annotation[]): Annotation {
  return annotationOf(entriesOf(annotations));
}

export function entriesOf(annotations: readonly Annotation[]): Entry[] {
  return annotations.flatMap((annotation) => {
    if (Array.isArray(annotation?.entries)) return annotation.entries;
    throw new SuiteDefinitionError("expected an annotation; one that takes fields must be called, as in AnvilTest()");
  });
}

function annotationOf(entries: readonly Entry[]): Annotation {
  const decorate = (target: object, context: ClassMethodDecoratorContext | ClassDecoratorContext): void => {
    const name = entries[0]?.type.annotationName;
    if (typeof context?.addInitializer !== "function") {
      throw new SuiteDefinitionError(
        `@${name} is a standard decorator; turn experimentalDecorators off, or write the template as a plain object`,
      );
    }
    if (context.kind === "class") {
      classEntries.set(target, [...entries, ...(classEntries.get(target) ?? [])]);
      return;
    }
    if (context.kind !== "method" || context.static || context.private) {
      throw new SuiteDefinitionError(
        `@${name} on ${String(context.name)}: it goes on a class, or on a public method that is not static`,
      );
    }
    // Going by the name, and not by the function, survives another decorator that wraps the method.
    context.addInitializer(function (this: unknown) {
      const methods = methodEntries.get(this as object) ?? new Map<string, Map<object, Entry[]>>();
      const declarations = methods.get(String(context.name)) ?? new Map<object, Entry[]>();
      declarations.set(target, [...entries, ...(declarations.get(target) ?? [])]);
      methodEntries.set(this as object, methods.set(String(context.name), declarations));
    });
  };
  return Object.assign(decorate, { entries });
}

/** The layers of a class and its ancestors, and of each annotated method and those that it overrides. Nearest first. */
export function layersOf(type: new () => object): { classLayers: Layer[]; methods: Map<string, Layer[]> } {
  const classLayers: Layer[] = [];
  for (let ancestor = type; ancestor; ancestor = Object.getPrototypeOf(ancestor))
    classLayers.push(classEntries.get(ancestor) ?? []);
  const methods = methodEntries.get(new type()) ?? new Map<string, Map<object, Entry[]>>();
  return {
    classLayers,
    methods: new Map(Array.from(methods, ([name, declarations]) => [name, [...declarations.values()].reverse()])),
  };
}

/** The values of one kind of annotation, nearest first. */
export function valuesIn<Value>(layers: readonly Layer[], type: AnnotationType<Value>): Value[] {
  return layers.flat().flatMap((entry) => (entry.type === type ? [entry.value as Value] : []));
}
