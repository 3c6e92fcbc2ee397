import { type AnyRow, labelled, weighted } from "@swage/combinatorial-model";
import { showValue } from "@swage/combinatorial-model/messages";
import type { Choice, Place } from "../tree/place.js";

/** A longer string is shown by its length. */
const MAX_SHOWN = 40;
/** Where coverage leaves the choice, a member is left out. That keeps an invalid value down to what it is about. */
const ABSENCE_WEIGHT = 2;

/** What stands for each choice of one place in a row: a plain value itself, and otherwise an object with its label. */
export class Cells {
  readonly path: string;
  readonly #cells = new Map<Choice, { readonly cell: unknown; readonly label: string }>();
  readonly #choices = new Map<unknown, Choice>();

  constructor({ path, choices }: Place) {
    this.path = path as string;
    const labels = new Set<string>();
    for (const choice of choices) {
      const plain = describe(choice);
      const isAlike = labels.has(plain) || (choice.breach && (choice.kind === "object" || choice.kind === "array"));
      const marked = isAlike && choice.breach ? `${plain} (against ${choice.breach.keywords[0]})` : plain;
      const label = labels.has(marked) ? `${marked} (value ${labels.size + 1})` : marked;
      const value = choice.kind === "constant" ? choice.value : undefined;
      const cell =
        value !== undefined && Object(value) !== value && !this.#choices.has(value) ? value : Object.freeze({ label });
      labels.add(label);
      this.#cells.set(choice, { cell, label });
      this.#choices.set(cell, choice);
    }
  }

  cellOf(choice: Choice): unknown {
    return this.#cells.get(choice)?.cell;
  }

  labelOf(choice: Choice): string {
    return this.#cells.get(choice)?.label as string;
  }

  /** There is none where the place is not in the value. */
  choiceIn(row: AnyRow): Choice | undefined {
    return this.#choices.get(row[this.path]);
  }

  /** The entry of a parameter's list. */
  entryOf(choice: Choice): unknown {
    return weighted(
      labelled(this.cellOf(choice), this.labelOf(choice)),
      choice.kind === "absent" && !choice.breach ? ABSENCE_WEIGHT : 1,
    );
  }
}

function describe(choice: Choice): string {
  if (choice.kind === "absent") return choice.breach ? "missing" : "absent";
  if (choice.kind === "object") return "an object";
  if (choice.kind === "array") return `an array of ${choice.length}`;
  const { value } = choice;
  if (typeof value === "string" && value.length > MAX_SHOWN) return `a string of ${[...value].length} characters`;
  return showValue(value).replace(/\s/g, " ").trim() || "an object";
}
