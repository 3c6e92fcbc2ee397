import {
  applyModifications,
  ByteArrayModificationFactory,
  DataConverter,
  LegacyByteArrayModificationFactory,
  ModifiableByteArray,
  ModifiableInteger,
} from "@swage/modvar-core";
import { expect, test } from "vitest";
import { fromXml, modificationsFromXml, toXml, variablesFromXml } from "./index.js";

const add = (summand) => `<IntegerAddModification><summand>${summand}</summand></IntegerAddModification>`;
const TRACE = `<workflowTrace>
  <Send>
    <messages><Heartbeat>
      <payloadLength>${add(2000)}</payloadLength>
      <payload><originalValue>01 02</originalValue></payload>
      <required>true</required>
    </Heartbeat></messages>
    <records><Record/><Record><length>${add(1)}</length></Record></records>
  </Send>
</workflowTrace>`;

test("all variables of a trace are listed, each with a path that reads it alone", () => {
  const variables = variablesFromXml(TRACE);
  expect(variables.map(({ path, variable }) => [path, variable?.modifications.join()])).toEqual([
    ["Send.messages.Heartbeat.payloadLength", "add(2000)"],
    ["Send.messages.Heartbeat.payload", undefined],
    ["Send.records.Record[1].length", "add(1)"],
  ]);
  expect(fromXml(TRACE, { path: variables[1].elementPath, type: ModifiableByteArray }).value).toEqual(
    Uint8Array.of(1, 2),
  );
  expect(fromXml(TRACE, { path: variables[2].elementPath }).modifications.join()).toBe("add(1)");
});

test.each([
  [TRACE.replace("<summand>1</summand>", "<sumand>1</sumand>"), /line 8.*did you mean "summand"/],
  [TRACE.replace("<payload>", "<payload><modifications><add/></modifications>"), /line 5/],
  [add(1), /this is a modification/],
])("a faulty variable is refused with its line: %#", (text, message) => {
  expect(() => variablesFromXml(text)).toThrow(message);
});

test("a stored message's modifications go to the same paths, or all stay away", () => {
  const stored = variablesFromXml(TRACE, { path: "Heartbeat" });
  const message = {
    payloadLength: new ModifiableInteger(16),
    size: new ModifiableInteger(1),
    data: new ModifiableByteArray(),
  };
  applyModifications(message, stored);
  applyModifications(message, stored, { payloadLength: "size" });
  const withStranger = [...stored, { ...stored[0], path: "sise" }];
  expect(() => applyModifications(message, withStranger)).toThrow('unknown variable "sise"; did you mean "size"?');
  expect(() => applyModifications(message, stored, { payloadLength: "data" })).toThrow("of the type ByteArray");
  expect([message.payloadLength.value, message.size.value]).toEqual([2016, 2001]);
});

test.each([
  ["<shuffle>0203</shuffle>", [2, 3]],
  ["<shuffle>02 0A</shuffle>", [2, 10]],
  ["<shuffle>2</shuffle><shuffle>203</shuffle>", [2, 203]],
  ["<shuffle>203</shuffle>", [203]],
])("a lone shuffle of %s shows its dialect", (content, positions) => {
  const [{ operands }] = modificationsFromXml(
    `<byteArrayShuffleModification>${content}</byteArrayShuffleModification>`,
  );
  expect(operands.shuffle).toEqual(positions);
});

test.each([
  [
    "v4",
    ByteArrayModificationFactory,
    "one from LegacyByteArrayModificationFactory.delete can",
    LegacyByteArrayModificationFactory,
  ],
  [
    "newest",
    LegacyByteArrayModificationFactory,
    "one from ByteArrayModificationFactory.delete can",
    ByteArrayModificationFactory,
  ],
])("a refusal to write %s names the factory that can", (dialect, wrong, message, right) => {
  const write = (factory) => toXml(new ModifiableByteArray(undefined, factory.delete(1, 1)), { dialect });
  expect(() => write(wrong)).toThrow(message);
  expect(write(right)).toContain("DeleteModification");
});

test("a variable is shown in hex by its modified value", () => {
  const variable = new ModifiableByteArray(Uint8Array.of(1), ByteArrayModificationFactory.append(Uint8Array.of(171)));
  expect([DataConverter.bytesToHexString(variable), DataConverter.bytesToRawHexString(variable)]).toEqual([
    "01 AB",
    "01AB",
  ]);
  expect(() => DataConverter.bytesToHexString(new ModifiableByteArray())).toThrow("no original value");
  expect(() => DataConverter.bytesToHexString(new ModifiableInteger(1))).toThrow("expected a Uint8Array");
});
