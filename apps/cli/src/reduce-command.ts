import { filterSuite } from "@swage/combinatorial-formats";
import { reduceSuite } from "@swage/combinatorial-model";
import { type ModelFlags, readSuiteFile, withModel } from "./io/model-file.js";
import { displayName, warn, writeFileOutput, writeOutput } from "./io/streams.js";

export interface ReduceFlags extends ModelFlags {
  readonly out?: string;
}

/** `swage reduce`: the file goes to standard output without its spare rows, and all else to standard error. */
export function reduceCommand(modelPath: string, suitePath: string, flags: ReduceFlags): Promise<void> {
  return withModel(modelPath, flags, async (model) => {
    const { rows, lines, content } = await readSuiteFile(model, suitePath);
    const reduced = reduceSuite(model, rows);
    for (const { index, reason } of reduced.illegalRows)
      warn(`${displayName(suitePath)}:${lines[index]}: this row is left out: ${reason}`);
    const kept = new Set(reduced.rows);
    // The first reading has given the warnings.
    const text = filterSuite(model, content, (index) => kept.has(rows[index]), { onWarning: () => {} });
    await (flags.out === undefined ? writeOutput(text) : writeFileOutput(flags.out, [text]));
    console.error(`rows kept: ${kept.size}, left out: ${rows.length - kept.size}`);
  });
}
