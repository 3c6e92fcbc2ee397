export * from "./arrays.js";
export * from "./hex.js";
export * from "./integers.js";
