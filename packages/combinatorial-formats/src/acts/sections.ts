import { didYouMean } from "@swage/combinatorial-model/messages";
import { Span } from "../text/span.js";

const HEADINGS = ["[System]", "[Parameter]", "[Relation]", "[Constraint]", "[Test Set]"] as const;

type Heading = (typeof HEADINGS)[number];

/** The lines under each heading, without blank lines and comments. */
export function readSections(fileName: string, text: string): Record<Heading, Span[]> {
  const sections: Record<Heading, Span[]> = {
    "[System]": [],
    "[Parameter]": [],
    "[Relation]": [],
    "[Constraint]": [],
    "[Test Set]": [],
  };
  let current: Span[] | undefined;
  for (const line of Span.linesOf(fileName, text)) {
    if (line.text.startsWith("--")) continue;
    if (line.text.startsWith("[")) current = sections[headingOf(line)];
    else if (current) current.push(line);
    else throw line.error(`expected [System] or [Parameter], the start of an ACTS model, but found ${line.quoted}`);
  }
  // Anything else here is most likely a parameter whose heading is missing.
  const stray = sections["[System]"].find((line) => !/^name\s*:/i.test(line.text));
  if (stray) throw stray.error(`expected "Name: ..." or the next heading, but found ${stray.quoted}`);
  return sections;
}

function headingOf(line: Span): Heading {
  // Other tools write the headings in the plural.
  const plain = (text: string): string => text.replace(/\s/g, "").toLowerCase().replace(/s\]$/, "]");
  const heading = HEADINGS.find((known) => plain(known) === plain(line.text));
  if (heading) return heading;
  const mend = didYouMean(line.text, HEADINGS) || `; a heading stands alone, and is one of ${HEADINGS.join(", ")}`;
  throw line.error(`unknown heading ${line.quoted}${mend}`);
}
