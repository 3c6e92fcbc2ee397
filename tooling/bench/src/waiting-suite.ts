// 32 templates of 9 rows, each of which waits for 100 ms.
import { setTimeout as sleep } from "node:timers/promises";
import { defineAnvil, type Suite } from "@swage/anvil";

const anvil = defineAnvil<{ parameters: { A: number; B: number }; features: undefined; config: undefined }>({
  name: "waiting",
  scan: () => undefined,
  createConfig: () => undefined,
  parameters: { A: { values: [0, 1, 2] }, B: { values: [0, 1, 2] } },
});

const suite: Suite = anvil.suite(
  ...Array.from({ length: 32 }, (_, n) => ({
    annotations: [anvil.AnvilTest({ id: `t${n}` })],
    test: () => sleep(100),
  })),
);
export default suite;
