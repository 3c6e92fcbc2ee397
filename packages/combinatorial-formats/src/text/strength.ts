/** The strength that the caller asks for. Without one, the file's own counts. */
export type AskedStrength = number | "max" | undefined;

/** The strength as a number, for a model of that many parameters. */
export function strengthFor(asked: AskedStrength, parameterCount: number): number | undefined {
  return asked === "max" ? parameterCount : asked;
}
