// Model counting in the manner of #SAT solvers: give a parameter each of its values, simplify the rules, count the
// independent parts of what is left separately, and remember each part that has been counted.
import { Circuit, type Gate, NEVER } from "./circuit.js";
import type { Expression } from "./expression.js";

/** Counting can take exponential time, so it ends after visiting this many gates. That takes about 0.2 s. */
const COUNTING_BUDGET = 100_000;

/** How many rows there are. */
export interface RowCount {
  readonly count: bigint;
  /** If not, counting them would have taken too long, and there may be fewer. */
  readonly isExact: boolean;
}

/** Gates that share parameters with each other, and with no other gate. */
interface Part {
  readonly gates: Gate[];
  readonly parameters: Set<number>;
}

/** Counts the rows that rules allow. All its counts share one budget. */
export class RowCounter {
  readonly #circuit: Circuit;
  /** By the gates of a part: the number of ways to satisfy them, over the parameters that they read. */
  readonly #counts = new Map<string, bigint>();
  #work = 0;
  #isExact = true;

  constructor(sizes: readonly number[]) {
    this.#circuit = new Circuit(sizes);
  }

  /** @param parameters Those to count over. They must include all that the rules depend on. */
  count(rules: readonly Expression[], parameters: readonly number[]): RowCount {
    const gates = rules.map((rule) => this.#circuit.add(rule));
    const count = this.#countOver(gates, parameters);
    return { count, isExact: this.#isExact };
  }

  #countOver(gates: readonly Gate[], parameters: readonly number[]): bigint {
    if (gates.includes(NEVER)) return 0n;
    const partOf = this.#partsOf(new Set(gates.flatMap((gate) => this.#circuit.conjunctsOf(gate))));
    const free = this.#productOf(parameters.filter((parameter) => !partOf.has(parameter)));
    // The small parts go first, since the budget may run out.
    const parts = [...new Set(partOf.values())].sort((a, b) => a.parameters.size - b.parameters.size);
    this.#work += parameters.length;
    return parts.reduce((count, part) => (count === 0n ? 0n : count * this.#countPart(part)), free);
  }

  #countPart(part: Part): bigint {
    const key = part.gates.toSorted((a, b) => a - b).join();
    let count = this.#counts.get(key);
    if (count !== undefined) return count;

    const parameter = this.#nextOf(part);
    const others = [...part.parameters].filter((other) => other !== parameter);
    const size = this.#circuit.sizes[parameter];
    let value = 0;
    for (count = 0n; value < size && this.#work < COUNTING_BUDGET; value++) {
      const simplified = new Map<Gate, Gate>();
      const gates = part.gates.map((gate) => this.#circuit.assign(gate, parameter, value, simplified));
      this.#work += simplified.size;
      count += this.#countOver(gates, others);
    }
    if (value < size) {
      this.#isExact = false;
      count += BigInt(size - value) * this.#productOf(others);
    }
    this.#counts.set(key, count);
    return count;
  }

  /** A parameter that a gate tests by itself, since that leaves little choice; or else the one that most gates read. */
  #nextOf({ gates }: Part): number {
    const uses = new Map<number, number>();
    for (const gate of gates) {
      const { parameter } = this.#circuit.nodeOf(gate);
      if (parameter >= 0) return parameter;
      for (const read of this.#circuit.parametersOf(gate)) uses.set(read, (uses.get(read) ?? 0) + 1);
    }
    // Rules tend to tie a parameter to those declared near it, so in that order few different parts are left over.
    return [...uses].sort(([a, usesOfA], [b, usesOfB]) => usesOfB - usesOfA || a - b)[0][0];
  }

  /** The part of each parameter that the gates read. */
  #partsOf(gates: Iterable<Gate>): Map<number, Part> {
    const partOf = new Map<number, Part>();
    for (const gate of gates) {
      const own: Part = { gates: [gate], parameters: this.#circuit.parametersOf(gate) };
      const touched = new Set([own, ...[...own.parameters].flatMap((parameter) => partOf.get(parameter) ?? [])]);
      const [largest, ...smaller] = [...touched].sort((a, b) => b.gates.length - a.gates.length);
      for (const part of smaller) for (const other of part.gates) largest.gates.push(other);
      for (const parameter of new Set([own, ...smaller].flatMap(({ parameters }) => [...parameters]))) {
        largest.parameters.add(parameter);
        partOf.set(parameter, largest);
      }
    }
    return partOf;
  }

  #productOf(parameters: readonly number[]): bigint {
    return parameters.reduce((product, parameter) => product * BigInt(this.#circuit.sizes[parameter]), 1n);
  }
}
