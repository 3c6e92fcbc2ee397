import { expectTypeOf, test } from "vitest";
import {
  ByteModificationFactory,
  boundaryModifications,
  IntegerModificationFactory,
  LongModificationFactory,
  ModifiableByteArray,
  ModifiableInteger,
  ModifiableLengthField,
  ModifiableLong,
} from "./index.js";

test("a modification of the wrong type does not compile", () => {
  new ModifiableInteger(1).addModification(IntegerModificationFactory.add(1));
  new ModifiableLengthField(new ModifiableByteArray(), ...boundaryModifications(ModifiableInteger));
  // @ts-expect-error
  new ModifiableInteger(1).addModification(ByteModificationFactory.add(1));
  // @ts-expect-error
  new ModifiableInteger(1, LongModificationFactory.add(1n));
  // @ts-expect-error
  new ModifiableInteger(1, ...boundaryModifications(ModifiableLong));
  expectTypeOf(new ModifiableLong().createCopy().value).toEqualTypeOf<bigint | undefined>();
});
