import { createHash } from "node:crypto";
import type { Ledger } from "../../core/ledger/ledger.ts";
import type { OrderEvent, PartRecord } from "../../core/ledger/records.ts";
import type { FleetEvent } from "../orders/commands.ts";
import type { WebhookRecord } from "./webhook-table.ts";

// A restored ledger enters again what happened after its backup, under a new seq and often with another time.
// Such an event is known by what happened, so that its receiver sees the id that it has seen before.

/** When a part had the event of each kind. A part's id comes from its truck, and so outlives a restore. */
const PART_TIMES: Partial<Record<string, (part: PartRecord) => number | null>> = {
  collected: ({ loadedAt }): number | null => loadedAt,
  delivered: ({ state, deliveredAt }): number | null => (state === "delivered" ? deliveredAt : null),
  "taken-back": ({ state, deliveredAt }): number | null => (state === "returned" ? deliveredAt : null),
};
/** A truck sends a report again, with its own time, if the lost ledger did not acknowledge it. */
const REPORTED = ["short", "stranded", "kept", "left", "returned"];
const HASH_LETTERS = 32;

const truckOf = (event: object): unknown => ("truck" in event ? event.truck : undefined);

function isTwin(other: OrderEvent, event: FleetEvent): boolean {
  return other.kind === event.kind && other.time === event.time && truckOf(other) === truckOf(event);
}

function historyBefore({ orders }: Ledger, event: FleetEvent): OrderEvent[] {
  const history = orders.events(event.order);
  const twins = history.filter((other): boolean => isTwin(other, event));
  const laterCount = (): number =>
    orders.touchedAfter(event.seq).filter(({ id }): boolean => id === event.order).length;
  const position = twins.length === 1 ? history.indexOf(twins[0]) : history.length - 1 - laterCount();
  return history.slice(0, position);
}

function whatHappened(ledger: Ledger, event: FleetEvent): unknown[] | undefined {
  const timeOf = PART_TIMES[event.kind];
  if (!timeOf && !REPORTED.includes(event.kind) && event.kind !== "cancelled") return undefined;
  const earlier = historyBefore(ledger, event);
  const lastTimeOf = (kind: OrderEvent["kind"]): number | undefined =>
    earlier.findLast((other): boolean => other.kind === kind && truckOf(other) === truckOf(event))?.time;
  if (event.kind === "cancelled")
    return [ledger.orders.get(event.order)?.receivedAt, lastTimeOf("cancelled"), event.to];
  const turn = earlier.filter((other): boolean => isTwin(other, event)).length;
  if (!timeOf) return [event.time, turn];
  const parts = ledger.partsUnder(event.order).filter(({ truck }): boolean => truck === truckOf(event));
  const part = parts.filter((one): boolean => timeOf(one) === event.time)[turn];
  // A part whose record was put right may be delivered a second time, and that is news.
  return part && [part.id, lastTimeOf("recorded")];
}

/** The `webhook-id` of an event: the same at every attempt, and for no other event. */
export function eventId(
  ledger: Ledger,
  webhook: Pick<WebhookRecord, "id" | "numberedUntil">,
  event: FleetEvent,
): string {
  const facts = event.seq > (webhook.numberedUntil ?? Infinity) ? whatHappened(ledger, event) : undefined;
  // With the time in it, an id stays unique even if a seq is given out again.
  if (!facts) return `${webhook.id}-${event.seq}-${Math.round(event.time * 1000)}`;
  const hash = createHash("sha256").update(JSON.stringify([event.order, event.kind, truckOf(event), ...facts]));
  return `${webhook.id}-${hash.digest("hex").slice(0, HASH_LETTERS)}`;
}
