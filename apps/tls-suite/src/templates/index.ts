import type { Suite } from "@swage/anvil";
import { anvil } from "../suite/anvil.js";
import { ALERTS } from "./alerts.js";
import { CBC_RECORDS } from "./cbc.js";
import { CLIENT_CERTIFICATE } from "./client-certificate.js";
import { DEPRECATED } from "./deprecated.js";
import { EXTENSIONS } from "./extensions.js";
import { FRAMING } from "./framing.js";
import { HANDSHAKE } from "./handshake.js";
import { KEY_EXCHANGE } from "./key-exchange.js";
import { LENGTH_FIELDS } from "./length-fields.js";
import { ORDER } from "./order.js";
import { PRE_SHARED_KEYS } from "./pre-shared-keys.js";
import { RECORD_LAYER } from "./record-layer.js";
import { RECORD_LIMITS } from "./record-limits.js";
import { RESUMPTION } from "./resumption.js";
import { Tls12 } from "./tls12.js";
import { Tls13Hello } from "./tls13-hello.js";
import { Tls13Traffic } from "./tls13-traffic.js";
import { TOLERANCE } from "./tolerance.js";

/** All the templates. */
export const suite: Suite = anvil.suite(
  ...HANDSHAKE,
  ...ORDER,
  ...RECORD_LAYER,
  ...ALERTS,
  Tls13Hello,
  Tls13Traffic,
  Tls12,
  ...FRAMING,
  ...RECORD_LIMITS,
  ...TOLERANCE,
  ...DEPRECATED,
  ...EXTENSIONS,
  ...RESUMPTION,
  ...PRE_SHARED_KEYS,
  ...CBC_RECORDS,
  ...KEY_EXCHANGE,
  ...CLIENT_CERTIFICATE,
  ...LENGTH_FIELDS,
);
