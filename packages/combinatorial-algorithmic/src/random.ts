/**
 * The one source of randomness: sfc32, Chris Doty-Humphrey's small fast counting generator.
 * It uses only 32-bit integer arithmetic, so a seed gives the same numbers on every engine.
 */
export class Random {
  readonly #state: Int32Array;

  /** @param seed Any safe integer, or a text. */
  constructor(seed: number | string = 0) {
    const number = numberOfSeed(seed);
    this.#state = Int32Array.of(0x9e3779b9, number, Math.floor(number / 2 ** 32), 1);
    // Neighbouring seeds start out alike.
    for (let i = 0; i < 15; i++) this.#next();
  }

  /** An integer from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    return Math.floor((this.#next() / 2 ** 32) * bound);
  }

  /** The integers below `length`, in random order. */
  permutation(length: number): number[] {
    const items: number[] = [];
    for (let i = 0; i < length; i++) {
      const place = this.below(i + 1);
      items.push(place === i ? i : items[place]);
      items[place] = i;
    }
    return items;
  }

  #next(): number {
    const state = this.#state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result >>> 0;
  }
}

/** A text that spells a safe integer is that number. Any other is hashed, by 32-bit FNV-1a over its code units. */
export function numberOfSeed(seed: number | string): number {
  const number = typeof seed === "string" && /^-?\d+$/.test(seed) ? Number(seed) : seed;
  if (Number.isSafeInteger(number)) return number as number;
  // An empty text is most likely a variable that was never set.
  if (typeof seed !== "string" || seed.trim() === "") {
    const shown = typeof seed === "string" ? "empty" : seed;
    throw new RangeError(`the random seed must be a whole number or a text, but is ${shown}`);
  }
  let hash = 0x811c9dc5;
  for (let i = 0; i < seed.length; i++) hash = Math.imul(hash ^ seed.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

/** A seed for another generator. The bound is arbitrary, but another would change the rows that a seed gives. */
export function drawSeed(random: Random): number {
  return random.below(2 ** 30);
}
