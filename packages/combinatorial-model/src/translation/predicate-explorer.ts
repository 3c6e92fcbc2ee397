import { type Expression, NO_VALUE } from "@swage/combinatorial-algorithmic";
import type { AnyRow } from "../definition/definition.js";
import { ModelError, type ModelPath } from "../messages/model-error.js";
import { showCombination, showThrown, showValue } from "../messages/show.js";
import { ALWAYS, DecisionDiagram, NEVER } from "./decision-diagram.js";
import type { ParameterTable } from "./parameter-table.js";

/** The most calls that one predicate gets. */
const MAX_CALLS = 2_000_000;

/** What serialisers and `await` look for on any object. To ask for these is not to misspell a parameter. */
const PROBED_NAMES = new Set(["toJSON", "then"]);

/** A field that the predicate has read, with the outcomes of the values tried so far. The next value is being tried. */
interface Branch {
  readonly parameter: number;
  readonly outcomes: Expression[];
}

/**
 * Turns predicates into expressions without being told their parameters. A predicate is called with a row whose
 * fields are getters. A field takes its first value when it is first read, and later calls go through its other
 * values like an odometer. The cost follows what the predicate reads, and it never sees an unset field.
 */
export class PredicateExplorer {
  readonly #table: ParameterTable;
  readonly #row: AnyRow;
  readonly #diagram = new DecisionDiagram();
  #path: ModelPath = [];
  /** The fields of the current call, in the order of their first reading. */
  #branches: Branch[] = [];
  /** Per parameter: its place in `#branches`, where it has one. */
  readonly #depthOf: number[];
  /** How many of the branches the current call has reached. */
  #reached = 0;
  /** A misuse of the row. It is kept here, so that a predicate cannot swallow it with a `catch`. */
  #misuse: ModelError | undefined;

  constructor(table: ParameterTable) {
    this.#table = table;
    this.#depthOf = table.names.map(() => 0);
    const unknownNames = new Proxy(
      {},
      {
        get: (plain, name): unknown =>
          typeof name === "symbol" || name in plain || PROBED_NAMES.has(name)
            ? Reflect.get(plain, name)
            : this.#refuse(`the predicate reads the ${table.describeUnknown(name)}`),
      },
    );
    this.#row = Object.create(unknownNames);
    table.names.forEach((name, parameter) => {
      Object.defineProperty(this.#row, name, {
        enumerable: true,
        get: (): unknown => this.#read(parameter),
        set: (): void => this.#refuse(`the predicate assigns to ${showValue(name)}; to compare, use ===`),
      });
    });
    Object.freeze(this.#row);
  }

  /** The expression that holds where `predicate`, which stands at `path`, returns `wanted`. */
  explore(path: ModelPath, predicate: (row: AnyRow) => boolean, wanted: boolean): Expression {
    const branches: Branch[] = [];
    this.#branches = branches;
    this.#path = path;
    for (let calls = 0; calls < MAX_CALLS; calls++) {
      let outcome = this.#call(predicate) === wanted ? ALWAYS : NEVER;
      while (true) {
        const last = branches.at(-1);
        if (!last) return outcome;
        if (last.outcomes.push(outcome) < this.#table.values[last.parameter].length) break;
        outcome = this.#diagram.branch(last.parameter, last.outcomes);
        branches.pop();
      }
    }
    throw new ModelError(
      path,
      `the rule depends on more than ${MAX_CALLS.toLocaleString("en")} combinations of values; ` +
        "put it together from smaller ones with all, any and not",
    );
  }

  #call(predicate: (row: AnyRow) => boolean): boolean {
    this.#reached = 0;
    let answer: unknown;
    try {
      answer = predicate(this.#row);
    } catch (cause) {
      throw (
        this.#misuse ??
        new ModelError(this.#path, `the predicate threw ${showThrown(cause)}${this.#where()}`, { cause })
      );
    }
    if (answer instanceof Promise) {
      // The fault reported is the promise itself, whatever becomes of it.
      answer.catch(() => {});
      throw new ModelError(this.#path, "the predicate returned a promise, but must be synchronous");
    }
    if (this.#misuse) throw this.#misuse;
    if (this.#reached < this.#branches.length) this.#refuseImpurity();
    if (typeof answer === "boolean") return answer;
    throw new ModelError(
      this.#path,
      `the predicate must return true or false, but gave ${showValue(answer)}${this.#where()}`,
    );
  }

  #read(parameter: number): unknown {
    const branches = this.#branches;
    if (branches[this.#depthOf[parameter]]?.parameter !== parameter) {
      this.#depthOf[parameter] = branches.push({ parameter, outcomes: [] }) - 1;
    }
    const depth = this.#depthOf[parameter];
    if (depth > this.#reached) this.#refuseImpurity();
    if (depth === this.#reached) this.#reached++;
    return this.#table.values[parameter][branches[depth].outcomes.length];
  }

  /** The values that the current call has read, as the end of a message. */
  #where(): string {
    const read = this.#table.names.map(() => NO_VALUE);
    for (const { parameter, outcomes } of this.#branches.slice(0, this.#reached)) read[parameter] = outcomes.length;
    return this.#reached > 0 ? ` for ${showCombination(this.#table.toNamed(read))}` : "";
  }

  #refuseImpurity(): never {
    return this.#refuse("the predicate took another course on the same values; it must depend on nothing but the row");
  }

  #refuse(reason: string): never {
    this.#misuse ??= new ModelError(this.#path, reason);
    throw this.#misuse;
  }
}
