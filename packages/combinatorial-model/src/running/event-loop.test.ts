import { afterEach, describe, expect, test, vi } from "vitest";
import { defineModel, discoverErrors, generate, RowTimeoutError, rowId, run } from "../index.js";

const { setImmediate, setTimeout, performance } = globalThis;
const uniform = (count, size) =>
  Object.fromEntries(Array.from({ length: count }, (_, p) => [`p${p}`, [...Array(size).keys()]]));
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const block = (ms) => {
  for (const end = performance.now() + ms; performance.now() < end; );
};
afterEach(() => vi.useRealTimers());

/** A signal that only the event loop can abort, once `abortSoon` has been called. */
function loopSignal() {
  const controller = new AbortController();
  return { signal: controller.signal, abortSoon: () => void setImmediate(() => controller.abort()) };
}

describe("a signal", () => {
  const model = defineModel({ parameters: uniform(4, 5) });

  test.each([
    ["run", 1, run],
    ["run", 8, run],
    ["discoverErrors", 1, discoverErrors],
  ])("stops %s between rows that never yield, at concurrency %i", async (_, concurrency, start) => {
    const { signal, abortSoon } = loopSignal();
    const result = await start(model, () => abortSoon() ?? block(15), { signal, concurrency });
    expect(result).toMatchObject({ passed: false, isComplete: false, executions: 1 });
  });

  test("is heard between the rows of runs that share the thread", async () => {
    const { signal, abortSoon } = loopSignal();
    let calls = 0;
    // By then each run is waiting for its turn, and only the first in line is ahead of the abort.
    const slow = () => (++calls === 5 && abortSoon()) || block(15);
    await Promise.all([1, 2, 3, 4].map(() => run(model, slow, { signal, effort: "fast" })));
    expect(calls).toBeLessThanOrEqual(6);
  });

  test("is heard between runs of one row each", async () => {
    const { signal, abortSoon } = loopSignal();
    const one = defineModel({ parameters: { only: [0] } });
    const executions = [];
    for (const _ of [1, 2, 3])
      executions.push((await run(one, abortSoon, { signal, replay: rowId(one, { only: 0 }) })).executions);
    expect(executions).toEqual([1, 0, 0]);
  });

  test("stops the planning", async () => {
    const { signal, abortSoon } = loopSignal();
    const types = new Set();
    const onEvent = ({ type }) => types.add(type) && abortSoon();
    const result = await run(defineModel({ parameters: uniform(30, 5), strength: 3 }), () => {}, { signal, onEvent });
    expect([result, types]).toMatchObject([{ passed: false, isComplete: false, executions: 0 }, new Set(["planning"])]);
  });

  test("stops the planning that follows a cause", async () => {
    const { signal, abortSoon } = loopSignal();
    const purposes = [];
    const onEvent = (event) => {
      if (event.type !== "rowFinished") return;
      purposes.push(event.purpose);
      // The twelfth row with it is the last that verifies it.
      if (event.row.p0 === 0 && ++failures === 12) abortSoon();
    };
    let failures = 0;
    const wide = defineModel({ parameters: uniform(24, 12) });
    const result = await run(wide, ({ p0 }) => expect(p0).not.toBe(0), { signal, onEvent, effort: "fast" });
    expect([result.isComplete, result.causes[0].combination, purposes.at(-1)]).toEqual([
      false,
      { p0: 0 },
      "verification",
    ]);
  });
});

describe("the time limit", () => {
  const model = defineModel({ parameters: { kind: ["quick", "slow", "waiting", "quick too"] } });
  const timeoutMs = 200;
  const onlySlow = {
    flaky: [],
    unresolved: [],
    causes: [{ combination: { kind: "slow" }, error: expect.any(RowTimeoutError) }],
  };

  test.each([
    ["at once", undefined],
    ["after a promise", () => Promise.resolve()],
    ["after a timer", () => wait(1)],
  ])("fails a row that blocks %s, and none of the rows beside it", async (_, first) => {
    const work = ({ kind }) => (kind === "slow" ? block(timeoutMs + 20) : kind === "waiting" ? wait(30) : undefined);
    const test = first ? (row) => first().then(() => work(row)) : work;
    expect(await run(model, test, { timeoutMs, concurrency: 4 })).toMatchObject(onlySlow);
  });

  test("takes no late throw for a rejection", async () => {
    const strict = defineModel({ parameters: { n: [-1] }, errors: { low: ({ n }) => n < 0 }, strength: 0 });
    const late = () => expect(block(20)).toBe("in time");
    expect((await run(strict, late, { timeoutMs: 5 })).causes).toMatchObject([{ error: expect.any(RowTimeoutError) }]);
  });

  test("is not used up by another row's tear-down", async () => {
    const tearDown = ({ kind }) => kind === "slow" && block(timeoutMs + 20);
    const test = ({ kind }) => wait(kind === "slow" ? 5 : 30);
    expect((await run(model, test, { timeoutMs, tearDown, concurrency: 4 })).passed).toBe(true);
  });

  test.each([
    ["after Swage was loaded", async () => ({ defineModel, run })],
    ["before", () => vi.resetModules() && import("../index.js")],
  ])("runs on real time under fake timers that were installed %s", async (_, load) => {
    vi.useFakeTimers();
    const swage = await load();
    const hangs = ({ kind }) => (kind === "slow" ? new Promise(() => {}) : vi.advanceTimersByTime(60_000));
    const { causes, flaky } = await swage.run(swage.defineModel(model.definition), hangs, { timeoutMs });
    expect([causes, flaky]).toMatchObject([
      [{ combination: { kind: "slow" }, error: { name: "RowTimeoutError" } }],
      [],
    ]);
  });

  test("of generate runs on real time too", () => {
    vi.useFakeTimers();
    expect(generate(defineModel({ parameters: uniform(10, 6) }), { timeLimitMs: 500 }).rows.length).toBeGreaterThan(36);
  });
});
