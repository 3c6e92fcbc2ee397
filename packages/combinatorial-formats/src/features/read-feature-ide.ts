// The XML of FeatureIDE: a tree under <struct>, and formulas under <constraints>. The rest is for its editor.
import type { AnyRow, Model, Rule } from "@swage/combinatorial-model";
import { atMost } from "@swage/combinatorial-model/rules";
import { equivalent, implies } from "../rules/connectives.js";
import type { Span } from "../text/span.js";
import type { AskedStrength } from "../text/strength.js";
import type { XmlElement } from "../xml/xml-element.js";
import { FeatureModel, GROUP_KINDS } from "./feature-model.js";

/** Each is a feature. The tag says how its children are grouped. */
const FEATURE_TAGS = ["feature", "and", "or", "alt"];
/** What may stand among features and formulas, and has no bearing on them. */
const NOTES = ["description", "graphics", "attribute", "property", "tags"];

/** A formula as a rule, and as text for messages. */
interface Formula {
  readonly rule: Rule<AnyRow>;
  readonly text: string;
}

interface Operator {
  /** Absent if it takes any number but none. */
  readonly operandCount?: number;
  readonly join: (rules: Rule<AnyRow>[]) => Rule<AnyRow>;
  readonly show: (texts: string[]) => string;
}

const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["not", { operandCount: 1, join: ([not]) => ({ not }), show: ([text]) => `!${text}` }],
  ["conj", { join: (all) => ({ all }), show: (texts) => texts.join(" & ") }],
  ["disj", { join: (any) => ({ any }), show: (texts) => texts.join(" | ") }],
  ["imp", { operandCount: 2, join: ([a, b]) => implies(a, b), show: (texts) => texts.join(" => ") }],
  ["eq", { operandCount: 2, join: ([a, b]) => equivalent(a, b), show: (texts) => texts.join(" <=> ") }],
  ["atmost1", { join: (rules) => atMost(1, rules), show: (texts) => `at most 1 of ${texts.join(", ")}` }],
]);

export function readFeatureIde(root: XmlElement, strength: AskedStrength): Model {
  const model = new FeatureModel(root.tag.fileName);
  const [top, second] = root.all("struct").flatMap(partsOf);
  if (!top) throw root.tag.error("no features; a feature model needs <struct>, with the root feature in it");
  if (second) throw second.tag.error("a feature model has one root, and this is a second");
  readFeature(top, model);
  for (const rule of root.all("constraints").flatMap(partsOf)) {
    if (rule.name !== "rule") throw rule.tag.error(`expected <rule>, but found ${rule.tag.text}`);
    const parts = partsOf(rule);
    if (parts.length !== 1) throw rule.tag.error(`a <rule> needs one formula, but has ${parts.length}`);
    const formula = readFormula(parts[0], model);
    model.addConstraint(rule.tag.withText(formula.text), formula.rule);
  }
  return model.toModel(strength);
}

function partsOf({ children }: XmlElement): XmlElement[] {
  return children.filter(({ name }) => !NOTES.includes(name));
}

function readFeature(element: XmlElement, model: FeatureModel): Span {
  const { tag: place } = element;
  if (!FEATURE_TAGS.includes(element.name))
    throw place.error(`expected <feature>, <and>, <or> or <alt>, but found ${place.text}`);
  const parent = element.attribute("name");
  model.addFeature(parent);
  const membersByKind = new Map<keyof typeof GROUP_KINDS, Span[]>();
  for (const child of partsOf(element)) {
    // Many files mark the members of <or> and <alt> as mandatory, which means nothing there.
    const own = child.hasFlag("mandatory") ? "mandatory" : "optional";
    const kind = element.name === "or" ? "or" : element.name === "alt" ? "alternative" : own;
    const members = membersByKind.get(kind) ?? [];
    members.push(readFeature(child, model));
    membersByKind.set(kind, members);
  }
  for (const [kind, members] of membersByKind)
    model.addGroup({ place, parent, members, ...GROUP_KINDS[kind](members.length) });
  return parent;
}

function readFormula(element: XmlElement, model: FeatureModel): Formula {
  if (element.name === "var") return { rule: model.selected(element.content), text: element.content.text };
  const { tag } = element;
  const operator = OPERATORS.get(element.name);
  if (!operator)
    throw tag.error(`unknown formula ${tag.text}; the formulas are var, ${[...OPERATORS.keys()].join(", ")}`);
  const operands = operandsOf(element);
  if (operands.length === 0 || operands.length !== (operator.operandCount ?? operands.length))
    throw tag.error(`${tag.text} has ${operands.length} operands, but needs ${operator.operandCount ?? "at least 1"}`);
  const [rules, texts]: [Rule<AnyRow>[], string[]] = [[], []];
  for (const operand of operands) {
    const { rule, text } = readFormula(operand, model);
    rules.push(rule);
    texts.push(["var", "not"].includes(operand.name) ? text : `(${text})`);
  }
  return { rule: operator.join(rules), text: operator.show(texts) };
}

/** FeatureIDE writes a long `a | b | c` as pairs within pairs. They are put side by side, so that length costs no depth. */
function operandsOf(element: XmlElement): XmlElement[] {
  const operands: XmlElement[] = [];
  const pending = partsOf(element).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const inner = next.name === element.name && ["conj", "disj"].includes(next.name) ? partsOf(next) : [];
    if (inner.length === 0) operands.push(next);
    for (const part of inner.reverse()) pending.push(part);
  }
  return operands;
}
