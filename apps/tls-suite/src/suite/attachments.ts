import { toJson } from "@swage/modvar-json";
import type { Client } from "../client/client.js";
import type { LogEntry } from "../protocol/connection.js";

/** The modifications of a case's last connection, which has its stimulus. */
export function modificationsOf(clients: readonly Client[]): string {
  return toJson(Object.fromEntries(clients.at(-1)?.modified ?? []), { indent: 2 });
}

/** All messages of a case, decoded. */
export function messagesOf(clients: readonly Client[]): string {
  return clients.map(({ log }) => log.flatMap(linesOf).join("\n")).join("\n\nA new connection:\n");
}

function linesOf({ isSent, what, content }: LogEntry): string[] {
  const fields = content?.layout.decode(content.bytes).text;
  return [`${isSent ? "→" : "←"} ${what}`, ...(fields ? fields.split("\n").map((line) => `    ${line}`) : [])];
}
