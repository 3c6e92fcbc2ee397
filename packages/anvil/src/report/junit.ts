import { escapeMarkup } from "./markup.js";
import type { RunHeader } from "./overview.js";
import type { TestResult, TestRun } from "./results.js";
import { detailsOf, warningLinesOf } from "./text.js";

const ELEMENTS: Readonly<Partial<Record<TestResult, string>>> = {
  PARTIALLY_FAILED: "failure",
  FULLY_FAILED: "failure",
  TEST_SUITE_ERROR: "error",
  DISABLED: "skipped",
};

/** JUnit XML, with a test case for each template. One that passes has its reasons and warnings as output. */
export function junitOf({ config, date, elapsedMs }: RunHeader, runs: readonly TestRun[]): string {
  const count = (element: string): number => runs.filter(({ Result }) => ELEMENTS[Result] === element).length;
  const totals = {
    name: config.suite,
    tests: runs.length,
    failures: count("failure"),
    errors: count("error"),
    time: (elapsedMs / 1000).toFixed(3),
  };
  const cases = runs.map((run) => {
    const details = [...detailsOf(run), ...warningLinesOf(run)];
    const element = ELEMENTS[run.Result];
    const text = escapeMarkup(details.join("\n"));
    const attributes = { message: details[0] ?? "", ...(element !== "skipped" && { type: run.Result }) };
    const inner = element ? tag(element, attributes, text) : text && tag("system-out", {}, text);
    return `    ${tag("testcase", { name: run.TestId, classname: run.TestClass, time: run.ElapsedTime / 1000 }, inner)}\n`;
  });
  const suite = tag("testsuite", { ...totals, skipped: count("skipped"), timestamp: date }, `\n${cases.join("")}  `);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag("testsuites", totals, `\n  ${suite}\n`)}\n`;
}

function tag(name: string, attributes: Readonly<Record<string, string | number>>, markup: string): string {
  const list = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`);
  return `<${name}${list.join("")}>${markup}</${name}>`;
}
