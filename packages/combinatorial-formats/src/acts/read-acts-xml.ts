// The XML that the window of NIST's ACTS saves. Its stored suite is output and no seed, so only `readSuite` reads that.
import type { AnyRow, Model, StrengthGroup } from "@swage/combinatorial-model";
import {
  declareValue,
  findValue,
  Parameters,
  readInteger,
  readValue,
  type Type,
  type Value,
} from "../expressions/parameters.js";
import type { Warn } from "../text/model-file-error.js";
import type { Span } from "../text/span.js";
import { type AskedStrength, strengthFor } from "../text/strength.js";
import type { XmlElement } from "../xml/xml-element.js";
import { readConstraints } from "./constraints.js";
import { type ActsParameter, defineSystem } from "./system.js";

/** By the number in the attribute `type`. */
const TYPES: readonly Type[] = ["int", "enum", "boolean"];

export function readActsXml(root: XmlElement, asked: AskedStrength, warn: Warn): Model {
  const parameters = new Parameters<ActsParameter>();
  for (const element of membersOf(root, "Parameter")) parameters.add(readParameter(element, warn), element.tag);
  const count = parameters.list.length;
  if (count === 0) throw root.tag.error("no parameters; <System> needs <Parameters>, with a <Parameter> for each");

  const relations = membersOf(root, "Relation");
  // The window makes this one itself, over all parameters.
  const general = relations.find((relation) => relation.hasFlag("Default"));
  const passages = membersOf(root, "Constraint").map((constraint) => constraint.passage("text"));
  return defineSystem(root.tag.fileName, {
    parameters: parameters.list,
    strength: strengthFor(asked, count) ?? (general && Math.min(count, readInteger(general.attribute("Strength")))),
    relations: relations
      .filter((relation) => relation !== general)
      .map((relation) => readRelation(relation, parameters)),
    constraints: readConstraints(
      passages.filter(({ text }) => text.trim() !== ""),
      parameters,
      warn,
    ),
    seedRows: [],
  });
}

/** The elements of a list such as `<Constraints>`. Another element there could be a rule that would be lost. */
function membersOf(root: XmlElement, name: string): XmlElement[] {
  const members = root.all(`${name}s`).flatMap((list) => list.children);
  const stranger = members.find((member) => member.name !== name) ?? root.all(name)[0];
  if (stranger)
    throw stranger.tag.error(`${stranger.tag.text} does not belong here; each <${name}> goes into <${name}s>`);
  return members;
}

function readParameter(element: XmlElement, warn: Warn): ActsParameter {
  const name = element.attribute("name").text;
  const code = element.attribute("type");
  const type = /^\d$/.test(code.text) ? TYPES[Number(code.text)] : undefined;
  if (!type) throw code.error(`unknown type ${code.quoted}; the types are 0 (int), 1 (enum) and 2 (boolean)`);
  const entriesOf = (list: string): Span[] =>
    element.all(list).flatMap(({ children }) => children.map((child) => child.content));
  const isFilled = ({ text }: Span): boolean => text !== "";

  const invalid = entriesOf("invalidValues").filter(isFilled);
  const invalidValues = new Map(invalid.map((span) => [readValue(type, span), span]));
  const values = new Set<Value>();
  for (const span of entriesOf("values"))
    if (!invalidValues.has(readValue(type, span))) declareValue(values, type, span);
  if (values.size === 0) throw element.tag.error(`the parameter "${name}" has no valid value`);

  const baseChoices = new Set<Value>();
  for (const span of entriesOf("basechoices").filter(isFilled)) {
    const value = findValue({ name, type, values }, span);
    if (value !== undefined) baseChoices.add(value);
    else warn(span.error(`the base choice ${span.quoted} is no valid value of "${name}", and is ignored`));
  }
  return {
    name,
    type,
    values: new Set([...values, ...invalidValues.keys()]),
    invalidValues,
    // Old versions list every value, which chooses none.
    baseChoices: baseChoices.size < values.size ? [...baseChoices] : [],
  };
}

function readRelation(element: XmlElement, parameters: Parameters): [Span, StrengthGroup<AnyRow>] {
  const names = element.all("Parameter").map((member) => parameters.lookUp(member.attribute("name")).name);
  return [element.tag, { parameters: names, strength: readInteger(element.attribute("Strength")) }];
}
