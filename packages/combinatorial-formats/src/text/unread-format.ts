import type { ModelFileError } from "./model-file-error.js";
import type { Span } from "./span.js";

/** The mends for the formats that are known by name, and not read. */
const MENDS = {
  CitLab: 'write it in CTWedge, where a parameter is like "name : Boolean"',
  SXFM: "FeatureIDE can import it, and save it as its own XML or as UVL",
  Tcases: "write it as a JSON model, with conditions for its nested variables",
} as const;

export function unreadFormat(place: Span, format: keyof typeof MENDS): ModelFileError {
  return place.error(`Swage does not read ${format} models; ${MENDS[format]}`);
}
