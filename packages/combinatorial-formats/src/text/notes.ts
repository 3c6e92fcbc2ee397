// What a model file says about its suites, and a model has no place for.
import type { Model } from "@swage/combinatorial-model";

export interface Notes {
  /** The parameters as declared. An object's keys will not do, since it moves a name like `2024` to the front. */
  readonly columns: readonly string[];
  /** Per parameter: further texts that stand for its values, such as PICT's aliases. */
  readonly spellings?: ReadonlyMap<string, readonly (readonly [text: string, value: unknown])[]>;
}

const notesByModel = new WeakMap<object, Notes>();

export function keepNotes(model: Model, notes: Notes): void {
  notesByModel.set(model, notes);
}

export function notesOf(model: Pick<Model, "parameters">): Notes {
  return notesByModel.get(model) ?? { columns: Object.keys(model.parameters) };
}
