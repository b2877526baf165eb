import { customerOrder, FOLLOW_ON_MARK, handOverTerms } from "@haulbid/shared/model/follow-on";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Reason } from "@haulbid/shared/reasons/reason";
import type { Ledger } from "./ledger.ts";
import type { PartRecord } from "./records.ts";

// A hand-over is auctioned like an order. Its pieces stay on board their truck until another has won them.

/** The part whose pieces a hand-over carries on. */
function sourceOf(ledger: Ledger, terms: Order): PartRecord | undefined {
  return ledger.partsUnder(customerOrder(terms)).find((part): boolean => part.handOver === terms.id);
}

/** The truck that still has a hand-over's pieces on board. It must not win them, and hand them over to itself. */
export function holderOf(ledger: Ledger, terms: Order): string | undefined {
  const part = terms.follows && sourceOf(ledger, terms);
  return part?.state === "aboard" ? part.truck : undefined;
}

/** A part keeps its hand-over's id, so that a truck that collects on older terms still counts against it. */
function openHandOver(ledger: Ledger, part: PartRecord, place: Place, readyAt: number): void {
  const id = part.handOver ?? `${FOLLOW_ON_MARK}${ledger.newId()}`;
  ledger.withdrawAll(id);
  ledger.orders.putHandOver(handOverTerms(ledger.termsOf(part), id, part.pieces, place, readyAt), ledger.clock.now());
  ledger.parts.setHandOver(part, id);
  ledger.relist(id);
}

export function isOffered(ledger: Ledger, { handOver }: PartRecord): boolean {
  return handOver !== null && !ledger.orders.standing(handOver).cancelled;
}

/** Offers a part on board to the fleet, from where its truck stands. */
export function strand(
  ledger: Ledger,
  part: PartRecord,
  at: { time: number; place: Place; readyAt: number; reason: string; why?: Reason },
): void {
  const { time, place, readyAt, reason, why } = at;
  ledger.record(part.order, {
    kind: "stranded",
    time,
    truck: part.truck,
    pieces: part.pieces,
    place: place.id,
    reason,
    why,
  });
  openHandOver(ledger, part, place, readyAt);
}

export function closeHandOver(ledger: Ledger, id: string): void {
  ledger.withdrawAll(id);
  ledger.orders.markCancelled(id);
  ledger.relist(id);
}

/** The part stays with its truck, so whoever was to fetch it is called off. */
export function keep(ledger: Ledger, part: PartRecord, time: number): void {
  if (!isOffered(ledger, part)) return;
  ledger.record(part.order, { kind: "kept", time, truck: part.truck, pieces: part.pieces });
  closeHandOver(ledger, part.handOver as string);
}

/** For a hand-over that has found its trucks. */
export function askToLeave(ledger: Ledger, terms: Order): void {
  const part = sourceOf(ledger, terms);
  if (part?.state !== "aboard") return;
  ledger.instruct(part.truck, { kind: "leave", part: part.id, place: terms.pickup.place.id, handOver: terms.id });
}

export function recordLeaving(ledger: Ledger, part: PartRecord, time: number, place: Place): void {
  const { truck, pieces } = part;
  const offeredAt = isOffered(ledger, part) ? ledger.terms(part.handOver as string).pickup.place : undefined;
  if (offeredAt?.id !== place.id) openHandOver(ledger, part, place, time);
  ledger.parts.markUnloaded(part, "left", time);
  ledger.record(part.order, { kind: "left", time, truck, pieces, place: place.id });
  ledger.journal.addHandling(part, { time, action: "leave", place });
  ledger.settle(part.order);
  ledger.tell(ledger.workChanged, truck);
}

/** A truck is collecting under a hand-over. The other side may be out of reach, or its unit dead, and has not said so. */
export function noteCollecting(ledger: Ledger, terms: Order, time: number): void {
  const part = sourceOf(ledger, terms);
  if (part?.state !== "aboard") return;
  recordLeaving(ledger, part, time, terms.pickup.place);
  ledger.instruct(part.truck, { kind: "taken", part: part.id });
}
