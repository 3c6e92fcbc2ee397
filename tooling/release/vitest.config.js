import shared from "@swage/config/vitest";
import { mergeConfig } from "vitest/config";

// The rehearsal installs from the network, so only .ci/run has it.
export default mergeConfig(shared, {
  test: {
    testTimeout: 200_000,
    hookTimeout: 300_000,
    maxConcurrency: 3,
  },
});
