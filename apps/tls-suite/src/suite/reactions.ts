// What a server does after a stimulus, and what that is worth.
import type { Client } from "../client/client.js";
import { ALERT, type AlertName, HANDSHAKE, LEVEL, type Version } from "../client/code-points.js";
import { describe, type Event } from "../client/connection.js";
import { blame } from "../client/reader.js";

type Alert = Extract<Event, { kind: "alert" }>;

/** The alerts that a server has sent, and the first other thing that it has done. */
interface Reaction {
  readonly alerts: readonly Alert[];
  readonly end: Event;
}

/** What a server may send of its own accord once it has finished its part of a handshake. */
function isUnprompted(event: Event, client: Client): boolean {
  if (!client.receiving) return false;
  return event.kind === "application_data" || (event.kind === "handshake" && event.type === HANDSHAKE.NewSessionTicket);
}

/** @param isEnough Ends the wait at an alert after which nothing more is asked of the server. */
async function awaitReaction(
  client: Client,
  deadline: number,
  isEnough?: (alert: Alert) => boolean,
): Promise<Reaction> {
  const alerts: Alert[] = [];
  while (true) {
    const event = await client.next(deadline);
    if (event.kind === "alert") alerts.push(event);
    if (event.kind === "alert" ? isEnough?.(event) : !isUnprompted(event, client)) return { alerts, end: event };
  }
}

function isCloseNotify({ description }: Alert): boolean {
  return description === ALERT.close_notify;
}

function mustHaveClosed({ alerts, end }: Reaction): void {
  if (end.kind === "silent")
    blame(`the server has left the connection open${alerts.length > 0 ? ` after a ${describe(alerts[0])}` : ""}`);
  if (end.kind !== "closed") blame(`the server has gone on with ${describe(end)}`);
}

/**
 * The server must abort. Returns what it has got wrong in detail, if anything.
 * @param expected The alerts that are right. Any fatal one is, if there are none.
 */
export async function judgeAbort(client: Client, expected: readonly AlertName[]): Promise<string | undefined> {
  const reaction = await awaitReaction(client, client.reactionDeadline);
  mustHaveClosed(reaction);
  const version: Version = client.config.suite.version;
  const [first] = reaction.alerts;
  const alert = reaction.alerts.find(({ level }) => level === LEVEL.fatal) ?? first;
  // RFC 8446, section 6.2, only says that an alert should be sent.
  if (!alert) return version === "1.3" ? undefined : "the server has closed the connection without an alert";
  if (alert.level !== LEVEL.fatal && !isCloseNotify(alert))
    blame(`the server has closed the connection after only a ${describe(alert)}`);
  const isRight =
    alert.level === LEVEL.fatal &&
    (expected.length === 0 || expected.some((name) => ALERT[name] === alert.description));
  return isRight
    ? undefined
    : `the server has sent a ${describe(alert)}, and not ${expected.join(" or ") || "a fatal one"}`;
}

/** The server must close the connection, with or without a word. */
export async function expectClosure(client: Client): Promise<void> {
  mustHaveClosed(await awaitReaction(client, client.reactionDeadline));
}

/**
 * The server must have accepted all that was sent. Nothing says so by itself, so the client closes in good order: a
 * server that objects does so first. Returns whether it has answered with close_notify.
 */
export async function expectAcceptance(client: Client): Promise<boolean> {
  client.sendAlert();
  await client.hangUp();
  return awaitCloseNotify(client, client.answerDeadline);
}

/** Returns whether the server's next word is close_notify. Any other blames it, but it may also say nothing. */
export async function awaitCloseNotify(client: Client, deadline: number): Promise<boolean> {
  const { alerts, end } = await awaitReaction(client, deadline, () => true);
  if (end.kind === "closed" || end.kind === "silent") return false;
  if (alerts.length === 0 || !isCloseNotify(alerts[0]))
    blame(`the server has objected with ${end.kind === "alert" ? "a " : ""}${describe(end)}`);
  return true;
}
