import {
  DataConverter,
  ModifiableByteArray,
  ModifiableInteger,
  ModifiableLengthField,
  type ModifiableVariable,
} from "@swage/modvar-core";

/**
 * The fields of a message that the client sends, by name. A template modifies them beforehand, and the client then
 * writes through them. A field comes into being when either first asks for it.
 */
export class Message {
  readonly fields: Record<string, ModifiableVariable> = {};

  integer(name: string): ModifiableInteger {
    return this.#field(name, () => new ModifiableInteger());
  }

  bytes(name: string): ModifiableByteArray {
    return this.#field(name, () => new ModifiableByteArray());
  }

  /** The length that goes before the bytes of that name. */
  length(name: string): ModifiableLengthField {
    return this.#field(`${name}.length`, () => new ModifiableLengthField(this.bytes(name)));
  }

  writeInteger(name: string, size: number, original: number): Uint8Array {
    const field = this.integer(name);
    field.originalValue = original;
    return field.getByteArray(size);
  }

  writeBytes(name: string, ...parts: readonly Uint8Array[]): Uint8Array {
    const field = this.bytes(name);
    field.originalValue = Buffer.concat(parts);
    return field.value as Uint8Array;
  }

  writeVector(name: string, lengthSize: number, ...parts: readonly Uint8Array[]): Uint8Array {
    const content = this.writeBytes(name, ...parts);
    return Buffer.concat([this.length(name).getByteArray(lengthSize), content]);
  }

  #field<Field extends ModifiableVariable>(name: string, create: () => Field): Field {
    this.fields[name] ??= create();
    return this.fields[name] as Field;
  }
}

/** Code points of two bytes each. */
export function codes(...values: readonly number[]): Uint8Array {
  return Buffer.concat(values.map((value) => DataConverter.intToBytes(value, 2)));
}
