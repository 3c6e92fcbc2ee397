import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["src/**/*.test.ts"],
    // A guard against hangs on a busy machine. Speed is measured by benchmarks, never by tests.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
