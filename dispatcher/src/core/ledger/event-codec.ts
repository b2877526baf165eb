import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { BidStep } from "@haulbid/shared/protocol/auction";
import type { OrderEvent, TruckBid } from "./records.ts";

/** JSON, deflated where it is long. */
export type StoredEvent = string | Buffer;

/** Shorter events would save little room for the time that it takes. */
const MAX_PLAIN_LENGTH = 8192;

/** Trucks that gave one and the same answer, as idle trucks at a depot do. Bids are most of the ledger's size. */
interface StoredBid extends Omit<TruckBid, "truck"> {
  trucks: string[];
}

function isSameStep(a: BidStep, b: BidStep): boolean {
  const samePoints = a.points.every((point, index): boolean => point === b.points[index]);
  return a.pieces === b.pieces && a.price === b.price && a.trips === b.trips && samePoints;
}

function grouped(bids: TruckBid[]): StoredBid[] {
  const groups: StoredBid[] = [];
  const latest = new Map<unknown, StoredBid>();
  for (const { truck, ...bid } of bids) {
    const { steps, refusal } = bid;
    const key = refusal ?? steps[0]?.price;
    const like = latest.get(key);
    if (
      like?.steps.length === steps.length &&
      steps.every((step, index): boolean => isSameStep(step, like.steps[index]))
    ) {
      like.trucks.push(truck);
    } else latest.set(key, groups[groups.push({ trucks: [truck], ...bid }) - 1]);
  }
  return groups;
}

export function encodeEvent(event: OrderEvent): StoredEvent {
  const text = JSON.stringify("bids" in event ? { ...event, bids: grouped(event.bids) } : event);
  return text.length > MAX_PLAIN_LENGTH ? deflateRawSync(text, { level: 1 }) : text;
}

export function decodeEvent(stored: StoredEvent): OrderEvent {
  const event = JSON.parse(typeof stored === "string" ? stored : inflateRawSync(stored).toString());
  if (!event.bids) return event;
  const bids = (event.bids as StoredBid[]).flatMap(({ trucks, ...bid }): TruckBid[] => {
    return trucks.map((truck): TruckBid => ({ truck, ...bid }));
  });
  return { ...event, bids };
}
