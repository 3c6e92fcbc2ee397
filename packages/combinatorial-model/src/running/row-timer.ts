// All rows in flight share one thread, also those of other runs. A row must not run out of time because something else
// holds that thread, so time is booked stretch by stretch: to the row that held it, or if none did, to all of them.
import { Pacer, realTime, type Steps } from "@swage/combinatorial-algorithmic";

/** How often the limits are checked while the event loop is free. */
const TICK_MS = 5;
/** A row that ends this long after the last booking has been holding the thread, since no tick came in between. */
const BLOCKED_MS = 2 * TICK_MS;

const running = new Set<RowTimer>();
let bookedUntil = 0;
let cancelTick: (() => void) | undefined;
let hasJustStarted = false;

/** Books the time since the last booking. */
function book(timers: Iterable<RowTimer>): void {
  const now = realTime.now();
  for (const timer of timers) timer.spentMs += now - bookedUntil;
  bookedUntil = now;
}

function tick(): void {
  cancelTick = realTime.after(TICK_MS, tick);
  book(running);
  for (const timer of running) timer.check();
}

/** Holds one row to its time limit. */
export class RowTimer {
  spentMs = 0;
  readonly #limitMs: number;
  readonly #onOverrun: () => void;

  /** Rows that start in one turn of the event loop interleave at each `await`, and their times cannot be told apart. */
  static get mustWait(): boolean {
    return hasJustStarted && running.size > 0;
  }

  /** @param onOverrun Is called at each tick past the limit, and by `stop`. */
  constructor(limitMs: number, onOverrun: () => void) {
    this.#limitMs = limitMs;
    this.#onOverrun = onOverrun;
  }

  /** Starts with the synchronous part of the test, whose time is this row's alone. */
  start<Result>(test: () => Result): Result {
    cancelTick ??= realTime.after(TICK_MS, tick);
    if (!hasJustStarted) {
      hasJustStarted = true;
      void new Pacer().turn().then(() => {
        hasJustStarted = false;
      });
    }
    book(running);
    running.add(this);
    try {
      return test();
    } finally {
      book([this]);
    }
  }

  check(): void {
    if (this.spentMs > this.#limitMs) this.#onOverrun();
  }

  /** A test that never yields has met no tick, so the limit is checked once more. */
  stop(): void {
    if (!running.has(this)) return;
    book(realTime.now() - bookedUntil > BLOCKED_MS ? [this] : running);
    running.delete(this);
    if (running.size === 0) {
      cancelTick?.();
      cancelTick = undefined;
    }
    this.check();
  }
}

/** Does synchronous work at no cost to the rows in flight. */
export function offTheClock<Result>(work: () => Result): Result {
  book(running);
  try {
    return work();
  } finally {
    book([]);
  }
}

/** The same steps, each `offTheClock`. */
export function* stepsOffTheClock<Result>(steps: Steps<Result>): Steps<Result> {
  while (true) {
    const step = offTheClock(() => steps.next());
    if (step.done) return step.value;
    yield;
  }
}
