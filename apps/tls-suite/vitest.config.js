import shared from "@swage/config/vitest";
import { mergeConfig } from "vitest/config";

// The system tests need OpenSSL and GnuTLS, which .ci/run provides.
export default mergeConfig(shared, {
  test: {
    exclude: process.env.npm_lifecycle_event === "test:system" ? [] : ["**/*.system.test.ts"],
    testTimeout: 400_000,
  },
});
