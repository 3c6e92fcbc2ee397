export type { Declare, WithModifiers } from "./declaration.js";
export { type EachOptions, type RowTest, type TestEach, testEach } from "./test-each.js";
export { type ModelOptions, type TestModel, testModel } from "./test-model.js";
