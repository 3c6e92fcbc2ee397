import shared from "@swage/config/vitest";
import { mergeConfig } from "vitest/config";

export default mergeConfig(shared, {
  // Node cannot run decorators yet, so they have to be compiled away.
  esbuild: { target: "es2022" },
  test: { typecheck: { enabled: true, include: ["src/**/*.test-d.ts"], tsconfig: "tsconfig.type-tests.json" } },
});
