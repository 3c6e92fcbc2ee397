import { ModifiableByteArray, ModifiableLengthField } from "@swage/modvar-core";
import {
  BIG_INTEGER,
  BOOLEAN,
  BUILT_IN_CLASSES,
  BYTES,
  INT8,
  INT32,
  INT32_LIST,
  INT64,
  STRING,
} from "@swage/modvar-core/format";
import fc from "fast-check";

const anyUnit = fc.oneof(fc.nat(0x7f), fc.nat(0xffff)).map((unit) => String.fromCharCode(unit));
const VALUES = new Map([
  [INT8, fc.integer({ min: -128, max: 127 })],
  [INT32, fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer())],
  [INT64, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  [BIG_INTEGER, fc.bigInt()],
  [BOOLEAN, fc.boolean()],
  [BYTES, fc.uint8Array()],
  [STRING, fc.string({ unit: anyUnit })],
  [INT32_LIST, fc.array(fc.integer())],
]);

/** Variables of every built-in class, with up to `maxLength` modifications of these kinds. */
export function anyVariable(kinds, maxLength, classes = [...BUILT_IN_CLASSES.values()]) {
  const of = (Variable) => {
    const { name, field } = Variable.valueType;
    const operandOf = ([key, type]) => [key, key === "shift" ? fc.integer({ min: -99, max: 99 }) : VALUES.get(type)];
    const modifications = kinds
      .filter(({ typeName }) => typeName === name)
      .map((kind) =>
        fc
          .record(Object.fromEntries(Object.entries(kind.fields).map(operandOf)))
          .map((operands) => kind.create(operands)),
      );
    const value = fc.option(VALUES.get(field), { nil: undefined });
    return fc
      .tuple(
        Variable === ModifiableLengthField ? of(ModifiableByteArray) : value,
        fc.array(fc.oneof(...modifications), { maxLength }),
        value,
      )
      .map(([original, list, assertEquals]) => Object.assign(new Variable(original, ...list), { assertEquals }));
  };
  return fc.oneof(...classes.map(of));
}

/** All that a variable holds, as plain data. */
export function contentOf(variable) {
  const { constructor: type, originalValue, assertEquals, value, modifications, ref } = variable;
  return [
    type,
    originalValue,
    assertEquals,
    value,
    modifications.map(({ kind, operands }) => [kind, operands]),
    ref && contentOf(ref),
  ];
}

/** A value as the fixtures spell it. */
export function spelt({ value }) {
  return value instanceof Uint8Array
    ? Buffer.from(value).toString("hex").toUpperCase()
    : value === undefined
      ? null
      : String(value);
}
