import { showValue } from "@swage/combinatorial-model/messages";
import type { TemplateInfo } from "../running/session.js";

const VALUES_SHOWN = 8;

/** Each template's rows and model, or why it has none. */
export function listOf(templates: readonly TemplateInfo[]): string {
  const lines = templates.flatMap(({ id, model, rows, disabledReason, error }) => {
    if (disabledReason !== undefined) return `${id}: disabled: ${disabledReason}`;
    if (error !== undefined) return `${id}: its model cannot be built: ${error}`;
    if (!model) return `${id}: runs once`;
    const parameters = Object.entries(model.parameters).map(([name, values]) => {
      const rest = values.length > VALUES_SHOWN ? `, … (${values.length} values)` : "";
      return `  ${name}: ${values.slice(0, VALUES_SHOWN).map(showValue).join(", ")}${rest}`;
    });
    return [`${id}: ${rows} rows at strength ${model.strength}`, ...parameters];
  });
  return [
    ...lines,
    `\nTemplates: ${templates.length}. Cases: ${templates.reduce((sum, { rows }) => sum + rows, 0)}.`,
  ].join("\n");
}
