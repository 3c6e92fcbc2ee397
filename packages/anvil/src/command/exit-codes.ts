/** Every code that the command exits with. They are those of `swage`, where both have one. */
export const EXIT = {
  success: { code: 0, meaning: "no template has failed, or with --expected: nothing has changed" },
  failure: { code: 1, meaning: "a template has failed, or with --expected: something has changed" },
  usage: { code: 2, meaning: "the command line, or a file that it names, is wrong" },
  suite: { code: 3, meaning: "the suite cannot be loaded, or is faulty" },
  output: { code: 4, meaning: "the report cannot be written" },
  setUp: { code: 6, meaning: "the set-up is broken: the scan failed, or the system cannot be reached" },
  internal: { code: 70, meaning: "a bug in Swage" },
} as const;

/** The command line is wrong. The command prints the message, and exits with 2. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}

/** The code for an error that the user can mend. A suite may bring its own copy of this package, so names decide. */
export function exitCodeOf(error: unknown): number | undefined {
  const { name, isOutput, path } = Object(error);
  if (name === "UsageError" || (name === "ModelError" && path[0] === "options")) return EXIT.usage.code;
  if (name === "FileError") return isOutput ? EXIT.output.code : EXIT.usage.code;
  if (name === "SuiteDefinitionError" || name === "ModelError") return EXIT.suite.code;
  return name === "SetUpError" ? EXIT.setUp.code : undefined;
}
