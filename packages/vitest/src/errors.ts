import { type Cause, type Failure, type RunResult, showCombination } from "@swage/combinatorial-model";
import { showValue } from "@swage/combinatorial-model/messages";

/** Failures without a cause are mostly alike, so only this many of each kind are shown. */
const FAILURES_SHOWN = 3;

/** One error for each cause, and for the first flaky and unresolved rows. */
export function errorsOf<Row>(
  { causes, flaky, unresolved }: RunResult<Row>,
  replayOf: (id: string) => string,
): Error[] {
  const replayLine = ({ id }: Failure<Row>): string => `To run only this row, set ${replayOf(id)}`;
  const others = [flaky, unresolved].flatMap((failures) =>
    failures.slice(0, FAILURES_SHOWN).map((failure, i) => {
      const rest = i === FAILURES_SHOWN - 1 ? failures.length - FAILURES_SHOWN : 0;
      return standInFor(failure, [
        replayLine(failure),
        ...(rest > 0 ? [`Rows like it that are not shown: ${rest}`] : []),
      ]);
    }),
  );
  return [...causes.map((cause) => standInFor(cause, [evidenceLine(cause), replayLine(cause)])), ...others];
}

function evidenceLine<Row>({ failingRows, example }: Cause<Row>): string {
  return `Rows that failed: ${failingRows}, such as ${showCombination(example as object)}`;
}

/** An error like the original, with all that a reporter reads from it, under the headline. The original is not changed. */
function standInFor<Row>({ headline, error }: Failure<Row>, notes: readonly string[]): Error {
  const original = error as Partial<Error> | null | undefined;
  const text = typeof original?.message === "string" ? original.message : `The test threw ${showValue(error)}`;
  const standIn = new Error([headline, text, ...notes].join("\n"));
  if (typeof error === "object" && error !== null) {
    const { message, stack, ...fields } = Object.getOwnPropertyDescriptors(error);
    Object.defineProperties(standIn, fields);
  }
  const name = original?.name ?? "Error";
  const frames =
    original?.stack
      ?.replace(text, "")
      .split("\n")
      .filter((line) => /^\s+at /.test(line)) ?? [];
  standIn.stack = [`${name}: ${standIn.message}`, ...frames].join("\n");
  return Object.hasOwn(standIn, "name") ? standIn : Object.assign(standIn, { name });
}
