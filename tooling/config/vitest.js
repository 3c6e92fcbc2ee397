import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["src/**/*.test.ts"],
    // These need other programs, or would take `npm test` past five minutes. `.ci/run` has them.
    exclude: process.env.npm_lifecycle_event === "test:system" ? [] : ["**/*.system.test.ts"],
    // A guard against hangs on a busy machine. Speed is measured by benchmarks, never by tests.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
