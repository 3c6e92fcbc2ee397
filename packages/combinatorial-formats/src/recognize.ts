// Nearly any text with colons or commas is a legal PICT model, so every other format is tested for first.
// Each test asks for enough to leave a model that is PICT and nothing else alone.
import { isDimacs } from "./dimacs/read-dimacs.js";
import { isXml } from "./xml/xml-element.js";

/** CTWedge stands for CitLab too, and XML and JSON for whatever they hold. Their readers tell those apart. */
export type Syntax = "acts" | "casa" | "ctwedge" | "dimacs" | "json" | "pict" | "uvl" | "xml";

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;

const ACTS = /^(?:\[[^\r\n:,]*(?:[\r\n]|$)|--|\w+ *\((?:enum|int|boolean)\) *:)/;
const ACTS_HEADING = /^[ \t]*\[(?:System|Parameter)\][ \t]*$/im;
/** `Model NAME` as a line; or `Parameters :` on that line, and then nothing or the start of a parameter. */
const CTWEDGE =
  /^Model\s(?:[^:,\r\n]*$|[^:,\r\n]*\sParameters\s*:(?:[ \t]*$|\s*\w+\s*:\s*(?:Boolean|[{[])|\s*(?:Boolean|Enumerative|Numbers|Range)\s+\w+\s*[;{[]))/my;
const UVL = /^(?:namespace[ \t]+[^:,\s][^:,\r\n]*|(?:include|imports|features)[ \t]*)$/my;

/** How far into a file, past its leading comments, the first words are looked at. */
const HEAD_LENGTH = 10_000;

export function syntaxOf(text: string): Syntax {
  if (isDimacs(text)) return "dimacs";
  if (isXml(text)) return "xml";
  const head = pastComments(text).slice(0, HEAD_LENGTH).replace(COMMENT, " ");
  if (head.search(CTWEDGE) === 0) return "ctwedge";
  if (head.search(UVL) === 0) return "uvl";
  const start = text.trimStart();
  if (/^[{/]/.test(start) && !/^\/[^/*]/.test(start)) return "json";
  if (ACTS.test(start) || ACTS_HEADING.test(text)) return "acts";
  return /^\d[^:,]*$/.test(start) ? "casa" : "pict";
}

function pastComments(text: string): string {
  const skipped = new RegExp(`\\s+|${COMMENT.source}`, "y");
  let at = 0;
  while (skipped.test(text)) at = skipped.lastIndex;
  return text.slice(at);
}
