import { expectTypeOf, test } from "vitest";
import { bytes, list, optional, struct, uint, type ValueOf, variant, vector } from "./index.js";

test("a declaration gives the type", () => {
  const Packet = struct({
    id: uint(4),
    time: optional(uint(8)),
    parts: vector(uint(2), list(variant(uint(1), { ping: [1, uint(2)], text: [2, bytes(4)] }))),
  });
  expectTypeOf<ValueOf<typeof Packet>>().toEqualTypeOf<{
    id: number;
    time?: bigint | undefined;
    parts: ({ type: "ping"; data: number } | { type: "text"; data: Uint8Array })[];
  }>();
});
