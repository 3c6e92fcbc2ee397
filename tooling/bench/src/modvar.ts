import {
  ByteArrayModificationFactory as ByteArrays,
  IntegerModificationFactory as Integers,
  ModifiableByteArray,
  ModifiableInteger,
} from "@swage/modvar-core";

const READS = 2e7;
const ROUNDS = 5;
const MEGABYTES = [0.1, 1, 10];

/** What a read costs: through three integer modifications, beside plain closures; and of bytes, by their size. */
export function measureModvar(): string {
  const originals = Array.from({ length: 1024 }, (_, i) => i * 7919);
  const variables = originals.map(
    (original) => new ModifiableInteger(original, Integers.add(20), Integers.xor(0x55), Integers.multiply(3)),
  );
  const closures = [
    (value: number) => (value + 20) | 0,
    (value: number) => value ^ 0x55,
    (value: number) => Math.imul(value, 3),
  ];
  const sums = [0, 0];
  const modified = fastest(() => {
    for (let i = 0; i < READS; i++) sums[0] ^= variables[i & 1023].value as number;
  });
  const plain = fastest(() => {
    for (let i = 0; i < READS; i++) {
      let value = originals[i & 1023];
      for (let step = 0; step < closures.length; step++) value = closures[step](value);
      sums[1] ^= value;
    }
  });
  if (sums[0] !== sums[1]) throw new Error("the variables and the closures disagree");

  const perMegabyte = MEGABYTES.map((megabytes) => {
    const bytes = new Uint8Array(megabytes * 1e6).fill(1);
    const variable = new ModifiableByteArray(
      bytes,
      ByteArrays.insert(bytes, 5),
      ByteArrays.xor(bytes, 9),
      ByteArrays.delete(3, bytes.length),
    );
    return `${(fastest(() => variable.value) / megabytes).toFixed(1)} ms at ${megabytes} MB`;
  });
  const [ours, theirs] = [modified, plain].map((ms) => ((ms * 1e6) / READS).toFixed(1));
  return [
    `A read through add, xor and multiply: ${ours} ns; a list of three closures: ${theirs} ns; ratio ${(modified / plain).toFixed(1)}`,
    `A read through insert, xor and delete, per MB: ${perMegabyte.join(", ")}`,
  ].join("\n");
}

function fastest(work: () => unknown): number {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...times);
}
