import type { Box, Row, TestModel } from "@swage/combinatorial-algorithmic";

/**
 * The same rows in fewer words. Where the rules make a list of one parameter's values go with just one value of
 * another, it names that value: `pay = "card"`, and not `with any brand`.
 * @param example A row inside the box.
 */
export function simplified(box: Box, example: Row, { parameterSizes, constraintChecker }: TestModel): Box {
  const valuesOf = (parameter: number): number[] => [...Array(parameterSizes[parameter]).keys()];
  const isEquivalent = (p: number, listed: readonly number[], q: number): boolean =>
    valuesOf(p).every((own) =>
      valuesOf(q).every(
        (other) =>
          listed.includes(own) === (other === example[q]) || !constraintChecker.isDualValid([p, q], [own, other]),
      ),
    );
  const result = [...box];
  for (const [p, listed] of box.entries()) {
    if (!listed || listed.length === 1) continue;
    const q = parameterSizes.findIndex((size, other) => size > 1 && !box[other] && isEquivalent(p, listed, other));
    if (q >= 0) [result[p], result[q]] = [undefined, [example[q]]];
  }
  return result;
}
