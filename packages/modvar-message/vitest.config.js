import shared from "@swage/config/vitest";
import { mergeConfig } from "vitest/config";

export default mergeConfig(shared, {
  test: { typecheck: { enabled: true, include: ["src/**/*.test-d.ts"], tsconfig: "tsconfig.type-tests.json" } },
});
