import { expect, test } from "vitest";
import { localisePlantedDefect } from "./localise.js";

test("the planted defect is named by its two values", async () => {
  expect((await localisePlantedDefect()).FailureInducingCombinations).toEqual([
    { CIPHER_SUITE: "TLS_CHACHA20_POLY1305_SHA256", INCLUDE_PADDING_EXTENSION: true },
  ]);
});
