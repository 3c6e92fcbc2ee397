import type { TestResult } from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import { showThrown, showValue } from "../messages/show.js";
import type { ParameterTable } from "../translation/parameter-table.js";
import { type ErrorTraits, traitsOf, valueWordsOf, wordsIn } from "./error-signature.js";
import type { RunOptions } from "./run-options.js";

/** With more wordings from one origin than this, the message is taken to be variable throughout. */
const MAX_WORDINGS = 12;
/** An error that has no more different messages than this is shown with each. They may say more than its signature. */
const MAX_MESSAGES = 3;

/** A failure of one call of the test. */
export interface LoggedError {
  readonly error: unknown;
  readonly id: string;
}

interface Entry extends LoggedError {
  readonly traits: ErrorTraits;
  /** The first line of its message, without the words of its own row. */
  readonly message: string;
}

/** Tells a run's errors apart, and remembers one failure for each. */
export class ErrorLog {
  readonly #table: ParameterTable;
  readonly #userSignature: RunOptions["errorSignature"];
  readonly #entries = new Map<TestResult, Entry>();
  /** Per origin: the wordings that localisation has asked about. Rows that only ran ahead must not change its course. */
  readonly #wordings = new Map<string, Set<string>>();
  #valueWords: ReadonlySet<string> | undefined;

  constructor(table: ParameterTable, userSignature: RunOptions["errorSignature"]) {
    this.#table = table;
    this.#userSignature = userSignature;
  }

  /** It throws if the user's `errorSignature` does, or gives no text. */
  add(failure: TestResult, row: AnyRow, id: string): void {
    const error = failure.cause;
    const own = new Set(valueWordsOf(Object.values(row)));
    const message = wordsIn(showThrown(error)).filter((word) => !own.has(word));
    this.#entries.set(failure, { error, id, traits: this.#traitsOf(error, row), message: message.join(" ") });
  }

  readonly signatureOf = (failure: TestResult): string => {
    const { origin, wording } = this.#entries.get(failure)?.traits ?? { origin: "", wording: "" };
    const wordings = this.#wordings.get(origin) ?? new Set();
    this.#wordings.set(origin, wordings.add(wording));
    return wordings.size > MAX_WORDINGS ? origin : `${origin}\n${wording}`;
  };

  /** One failure for each error that is not among those of the rows with these ids. */
  othersThan(shown: readonly LoggedError[]): LoggedError[] {
    for (const failure of this.#entries.keys()) this.signatureOf(failure);
    const bySignature = new Map<string, Entry[]>();
    for (const [failure, entry] of this.#entries) {
      const entries = bySignature.get(this.signatureOf(failure)) ?? [];
      entries.push(entry);
      bySignature.set(this.signatureOf(failure), entries);
    }
    const isShown = (entry: Entry): boolean =>
      shown.some(({ id, error }) => id === entry.id && Object.is(error, entry.error));
    return [...bySignature.values()].flatMap((entries) => {
      const messages = [...new Set(entries.map(({ message }) => message))];
      const hasFewMessages = !this.#userSignature && messages.length <= MAX_MESSAGES;
      const groups = hasFewMessages
        ? messages.map((one) => entries.filter(({ message }) => message === one))
        : [entries];
      return groups.filter((group) => !group.some(isShown)).map(([{ error, id }]) => ({ error, id }));
    });
  }

  #traitsOf(error: unknown, row: AnyRow): ErrorTraits {
    if (this.#userSignature) {
      const signature: unknown = this.#userSignature.call(undefined, error, row);
      if (typeof signature === "string") return { origin: signature, wording: "" };
      throw new TypeError(`errorSignature must return a string, but returned ${showValue(signature)}`);
    }
    this.#valueWords ??= new Set(
      valueWordsOf([...this.#table.declaredValues, ...this.#table.subsets.map(({ items }) => items.values)].flat()),
    );
    try {
      return traitsOf(error, this.#valueWords);
    } catch {
      // Anything can be thrown, also an object that cannot be read.
      return { origin: "", wording: "" };
    }
  }
}
