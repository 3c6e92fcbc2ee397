import shared from "@swage/config/vitest";
import { mergeConfig } from "vitest/config";

// The system tests need redis-server, which .ci/run provides.
export default mergeConfig(shared, {
  test: {
    testTimeout: 60_000,
  },
});
