import { expectTypeOf, test } from "vitest";
import { defineAnvil, type TestCase } from "./index.js";

interface Types {
  parameters: { SIZE: number; DATE: { isPast(): boolean; year: number } | null };
  features: { sizes: number[] };
  config: { size?: number };
}

const anvil = defineAnvil<Types>({
  name: "typed",
  scan: () => ({ sizes: [1] }),
  createConfig: () => ({}),
  parameters: {
    SIZE: {
      values: ({ features }) => features.sizes,
      applyToConfig: (config, size) => Object.assign(config, { size }),
    },
    DATE: {
      values: [null],
      constraints: () => [{ requires: ["SIZE"], allows: ({ SIZE, DATE }) => SIZE > (DATE?.year ?? 0) }],
    },
  },
});

test("annotations know the parameters, and the type of each", () => {
  anvil.ValueConstraint({ identifier: "DATE", method: "isPast" });
  anvil.DynamicValueConstraints({
    affectedIdentifiers: ["DATE", "SIZE"],
    methods: [(date) => date?.year === 1, (size) => size > 1],
  });
  // @ts-expect-error
  anvil.IncludeParameter("SIZ");
  // @ts-expect-error
  anvil.ValueConstraint({ identifier: "DATE", method: "year" });
  // @ts-expect-error
  anvil.ExplicitValues({ affectedIdentifiers: ["SIZE"], methods: [() => ["one"]] });
  // @ts-expect-error
  anvil.ExplicitValues({ affectedIdentifiers: ["SIZE", "DATE"], methods: ["sizes"] });
});

test("both forms of a template are typed", () => {
  @anvil.ServerTest
  class Tests {
    @anvil.AnvilTest()
    one({ value }: TestCase<Types>): void {
      expectTypeOf(value("SIZE")).toEqualTypeOf<number>();
    }
  }
  anvil.suite(Tests, {
    annotations: [anvil.AnvilTest({ id: "two" })],
    test: ({ row, createConfig }) =>
      expectTypeOf([row.SIZE, createConfig().size]).toEqualTypeOf<(number | undefined)[]>(),
  });
});
