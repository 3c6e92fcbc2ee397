/** The most that a model may need. It also keeps every index within 31 bits. */
const MAX_BYTES = 2e9;
/** Past this many tuples, building takes hours even where it fits in memory. */
const MAX_TUPLES = 1e10;

/** A model asks for more than can be worked through. It is thrown before any of that work starts. */
export class ModelTooLargeError extends RangeError {
  override readonly name: string = "ModelTooLargeError";
  /** The number of tuples to cover, constraints aside. */
  readonly tuples: number;
  /** An estimate of the memory needed. */
  readonly bytes: number;

  constructor(tuples: number, bytes: number) {
    super(
      `the model has ${roughly(tuples)} tuples to cover and needs about ${roughly(Math.ceil(bytes / 1e8) / 10)} GB, ` +
        `but the limits are ${roughly(MAX_TUPLES)} tuples and ${MAX_BYTES / 1e9} GB; ` +
        "lower the strength, use fewer values, or ask for the high strength only in a strength group",
    );
    this.tuples = tuples;
    this.bytes = bytes;
  }
}

/** Throws unless that many tuples and bytes are within the limits. */
export function checkCapacity(tuples: number, bytes: number): void {
  if (!(tuples <= MAX_TUPLES && bytes <= MAX_BYTES)) throw new ModelTooLargeError(tuples, bytes);
}

export function roughly(amount: number): string {
  if (!Number.isFinite(amount)) return "over 1e308";
  return amount < 1e6 ? String(Number(amount.toPrecision(2))) : amount.toExponential(1).replace("+", "");
}
