// The operations on numbers, written once. A width says how its numbers behave, as Java's do.
import { BIG_INTEGER, INT32, MAX_BITS } from "../variable/field-type.js";
import type { VariableModification } from "../variable/modification.js";
import type { Catalogue, ModificationFactory } from "./catalogue.js";

type Operation<Value, Operand = Value> = (operand: Operand) => (value: Value) => Value;

interface Width<Value> {
  readonly add: Operation<Value>;
  readonly subtract: Operation<Value>;
  readonly xor: Operation<Value>;
  readonly multiply: Operation<Value>;
  readonly shiftLeft: Operation<Value, number>;
  readonly shiftRight: Operation<Value, number>;
}

/** Results wrap around, and a shift uses only the low 5 bits of its count, as JavaScript's own operators do. */
export function narrowWidth(bits: 8 | 32): Width<number> {
  const spare = 32 - bits;
  return {
    add: (operand) => (value) => ((value + operand) << spare) >> spare,
    subtract: (operand) => (value) => ((value - operand) << spare) >> spare,
    xor: (operand) => (value) => value ^ operand,
    multiply: (operand) => (value) => (Math.imul(value, operand) << spare) >> spare,
    shiftLeft: (count) => (value) => ((value << count) << spare) >> spare,
    shiftRight: (count) => (value) => value >> count,
  };
}

function wideWidth(confine: (value: bigint) => bigint, countOf: (count: number) => number): Width<bigint> {
  // A shift that is bound to be too large is not computed.
  const shift =
    (count: number): ((value: bigint) => bigint) =>
    (value) =>
      confine(value << BigInt(Math.min(count, MAX_BITS)));
  return {
    add: (operand) => (value) => confine(value + operand),
    subtract: (operand) => (value) => confine(value - operand),
    xor: (operand) => (value) => confine(value ^ operand),
    multiply: (operand) => (value) => confine(value * operand),
    shiftLeft: (count) => shift(countOf(count)),
    shiftRight: (count) => shift(-countOf(count)),
  };
}

/** Results wrap around, and a shift uses only the low 6 bits of its count. */
export const LONG_WIDTH: Width<bigint> = wideWidth(
  (value) => BigInt.asIntN(64, value),
  (count) => count & 63,
);

/** Nothing wraps, and a negative count shifts the other way. */
export const UNBOUNDED_WIDTH: Width<bigint> = wideWidth(
  (value) => {
    if (BIG_INTEGER.includes(value)) return value;
    throw new RangeError(`a modification would make an integer of more than ${MAX_BITS} bits`);
  },
  (count) => count,
);

/** What all numbers have. */
export interface AdditiveFactory<Name extends string, Value> extends ModificationFactory<Name, Value> {
  add(summand: Value): VariableModification<Name, Value>;
  subtract(subtrahend: Value): VariableModification<Name, Value>;
  xor(mask: Value): VariableModification<Name, Value>;
}

/** What all numbers but bytes have. */
export interface ArithmeticFactory<Name extends string, Value> extends AdditiveFactory<Name, Value> {
  multiply(factor: Value): VariableModification<Name, Value>;
  shiftLeft(count: number): VariableModification<Name, Value>;
  /** Keeps the sign. */
  shiftRight(count: number): VariableModification<Name, Value>;
}

/** What integers and longs have. */
export interface WordFactory<Name extends string, Value> extends ArithmeticFactory<Name, Value> {
  swapEndian(): VariableModification<Name, Value>;
}

export function additive<Name extends string, Value>(
  catalogue: Catalogue<Name, Value>,
  width: Width<Value>,
): AdditiveFactory<Name, Value> {
  const { field } = catalogue.type;
  return {
    ...catalogue.common(),
    add: catalogue.unary("Add", "summand", field, width.add),
    subtract: catalogue.unary("Subtract", "subtrahend", field, width.subtract),
    xor: catalogue.unary("Xor", "xor", field, width.xor),
  };
}

export function arithmetic<Name extends string, Value>(
  catalogue: Catalogue<Name, Value>,
  width: Width<Value>,
): ArithmeticFactory<Name, Value> {
  return {
    ...additive(catalogue, width),
    multiply: catalogue.unary("Multiply", "factor", catalogue.type.field, width.multiply),
    shiftLeft: catalogue.unary("ShiftLeft", "shift", INT32, width.shiftLeft),
    shiftRight: catalogue.unary("ShiftRight", "shift", INT32, width.shiftRight),
  };
}
