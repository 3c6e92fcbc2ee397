/** Whether a test threw this because an assertion failed: one of Node's, or an `expect` of Vitest, Jest or Playwright. */
export function isFailedAssertion(thrown: unknown): boolean {
  const { name, code, matcherResult } = Object(thrown);
  return name === "AssertionError" || code === "ERR_ASSERTION" || matcherResult !== undefined;
}
