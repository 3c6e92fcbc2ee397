import type { Suite } from "@swage/anvil";
import { anvil } from "../suite/anvil.js";
import { HANDSHAKE } from "./handshake.js";
import { LENGTH_FIELDS } from "./length-fields.js";
import { RECORD_LAYER } from "./record-layer.js";
import { Tls12 } from "./tls12.js";
import { Tls13Hello } from "./tls13-hello.js";
import { Tls13Traffic } from "./tls13-traffic.js";

/** All the templates. */
export const suite: Suite = anvil.suite(
  ...HANDSHAKE,
  ...RECORD_LAYER,
  Tls13Hello,
  Tls13Traffic,
  Tls12,
  ...LENGTH_FIELDS,
);
