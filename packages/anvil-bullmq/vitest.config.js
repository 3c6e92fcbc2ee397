import shared from "@swage/config/vitest";
import { mergeConfig } from "vitest/config";

// The system tests need redis-server, which .ci/run provides.
export default mergeConfig(shared, {
  test: {
    exclude: process.env.npm_lifecycle_event === "test:system" ? [] : ["**/*.system.test.ts"],
    testTimeout: 60_000,
  },
});
