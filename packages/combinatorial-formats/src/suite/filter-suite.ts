import type { Model } from "@swage/combinatorial-model";
import { decode, isUtf16 } from "../text/decode.js";
import { raise } from "../text/model-file-error.js";
import { readPlacedSuite, type SuiteReadOptions } from "./read-suite.js";

/**
 * The text of a suite's file without some of its rows. All else stays as it is written: its format, its spelling, and
 * columns that are no parameters.
 * @param isKept Is asked about the position of each row that `readSuite` gives.
 * @example
 * ```ts
 * import { filterSuite } from "@swage/combinatorial-formats";
 * import { defineModel } from "@swage/combinatorial-model";
 *
 * const model = defineModel({ parameters: { seats: [1, 50], trial: [false, true] } });
 * console.log(filterSuite(model, "trial;seats\nTRUE;1\nFALSE;50", (index) => index === 1));
 * // => trial;seats
 * // => FALSE;50
 * ```
 */
export function filterSuite<Row>(
  model: Model<Row>,
  content: string | Uint8Array,
  isKept: (index: number) => boolean,
  { fileName = "suite", onWarning = raise }: SuiteReadOptions = {},
): string {
  const text = decode(fileName, content, onWarning);
  const { rows, rangeOf } = readPlacedSuite(model as Model, fileName, text, onWarning);
  // Without the mark, a spreadsheet would take UTF-8 for a code page.
  const hasMark = isUtf16(content) || content[0] === "\uFEFF" || (content[0] === 0xef && content[1] === 0xbb);
  const parts = hasMark ? ["\uFEFF"] : [];
  let copied = 0;
  let followsKept = false;
  for (const index of rows.keys()) {
    if (isKept(index)) followsKept = true;
    else {
      const [start, end] = rangeOf(index, followsKept);
      parts.push(text.slice(copied, start));
      copied = end;
    }
  }
  return parts.join("") + text.slice(copied);
}
