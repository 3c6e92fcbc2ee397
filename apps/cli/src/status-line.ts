import type { Progress } from "@swage/combinatorial-model";

const WIDTH = 20;
/** Work that ends sooner shows no bar at all. */
const DELAY_MS = 300;
const REDRAW_MS = 80;
const CLEAR_LINE = "\r\x1b[K";

/** One line on a terminal that is drawn over and over. Anything but a terminal gets nothing. */
export class ProgressBar {
  readonly #stream: NodeJS.WriteStream;
  #due = performance.now() + DELAY_MS;
  #isShown = false;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
  }

  show({ phase, fraction, rows }: Progress): void {
    if (!this.#stream.isTTY || process.env.TERM === "dumb" || performance.now() < this.#due) return;
    this.#due = performance.now() + REDRAW_MS;
    this.#isShown = true;
    const bar = "#".repeat(Math.round(fraction * WIDTH)).padEnd(WIDTH, "-");
    const status = phase === "shrinking" ? `  ${rows} rows (Ctrl-C takes them)` : "";
    const line = `${phase.padEnd(9)} [${bar}] ${String(Math.round(100 * fraction)).padStart(3)}%${status}`;
    // A line that wraps could not be drawn over.
    this.#stream.write(CLEAR_LINE + line.slice(0, (this.#stream.columns || 80) - 1));
  }

  clear(): void {
    if (this.#isShown) this.#stream.write(CLEAR_LINE);
    this.#isShown = false;
  }
}
