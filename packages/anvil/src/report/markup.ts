import { stripVTControlCharacters } from "node:util";

/** Text that stays text in HTML and XML, also in an attribute. Colours go, and what else XML cannot hold becomes U+FFFD. */
export function escapeMarkup(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\uFFFD")
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
