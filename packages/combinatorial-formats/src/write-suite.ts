import { type AnyRow, type Model, ModelError, type Suite } from "@swage/combinatorial-model";

/**
 * Writes a suite as tab-separated values: a line of names, the positive rows, and then the negative rows.
 * Values are written as they are, without quotes or escapes.
 * @throws ModelError if a name or value has no such form: it holds a tab or a line break, is an object,
 * or would read the same as another value of its parameter.
 */
export function writeSuite<Row extends AnyRow>(
  model: Model<Row>,
  { rows, negativeRows }: Pick<Suite<Row>, "rows" | "negativeRows">,
): string {
  const names = Object.keys(model.parameters);
  for (const name of names) checkColumn(name, model.parameters[name]);
  const lines = [...rows, ...negativeRows.map(({ row }) => row)].map((row) =>
    names.map((name) => cellOf(row[name])).join("\t"),
  );
  return `${[names.join("\t"), ...lines].join("\n")}\n`;
}

function cellOf(value: unknown): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

function checkColumn(name: string, values: readonly unknown[]): void {
  const refuse = (reason: string): never => {
    throw new ModelError(["parameters", name], `cannot be written as tab-separated values: ${reason}`);
  };
  if (values.some((value) => Object(value) === value)) refuse("one of its values is an object or a function");
  const cells = values.map(cellOf);
  const broken = [name, ...cells].find((text) => /[\t\r\n]/.test(text));
  if (broken !== undefined) refuse(`${JSON.stringify(broken)} holds a tab or a line break`);
  if (new Set(cells).size < cells.length) refuse("two of its values would read the same");
}
