import type { Transport } from "@swage/anvil/command";
import { createDispatcher } from "./coordinator.js";
import { FLAGS } from "./settings.js";
import { work } from "./worker.js";

/** Give it to `runCommand` as the `transport`, and the templates run as BullMQ jobs. */
export const bullmqTransport: Transport = { options: FLAGS, createDispatcher, work };
