import type { XmlElement } from "../xml/xml-element.js";
import type { TableRow } from "./tables.js";

/** The last suite that ACTS built for a model, which it saves in the model's XML. */
export interface StoredSuite {
  /** The file's own parameters, which may not be those of the model that the suite is read for. */
  readonly names: readonly string[];
  readonly line: number;
  readonly records: readonly (TableRow & Pick<XmlElement, "range">)[];
}

export function readStoredSuite(root: XmlElement): StoredSuite {
  const [suite] = root.all("Testset");
  if (!suite) throw root.tag.error("this XML has no suite; ACTS saves one as <Testset> once it has built it");
  const names = root.all("Parameters", "Parameter").map((parameter) => parameter.attribute("name").text);
  const outputs = root.all("OutputParameters").flatMap(({ children }) => children).length;
  const records = suite.all("Testcase").map((testCase) => {
    const { tag, range } = testCase;
    // The first value is the row's number.
    const cells = testCase
      .all("Value")
      .slice(1)
      .map(({ content }) => content.text);
    if (cells.length < names.length || cells.length > names.length + outputs)
      throw tag.error(`this row has ${cells.length} values after its number, but there are ${names.length} parameters`);
    return { line: tag.line, cells, range };
  });
  return { names, line: suite.tag.line, records };
}
