import { ConflictError } from "@haulbid/shared/input/errors";
import { handOverTerms, sentBack } from "@haulbid/shared/model/follow-on";
import type { Place } from "@haulbid/shared/model/place";
import { because } from "@haulbid/shared/reasons/reason";
import { closeHandOver } from "./hand-over-entries.ts";
import type { Ledger } from "./ledger.ts";
import { requireOrder } from "./order-entries.ts";
import { inState, piecesIn } from "./part-table.ts";
import type { OrderRecord, PartRecord } from "./records.ts";

/** Tells the truck to take a part on board to `place`, and not to its receiver. */
export function sendBack(ledger: Ledger, part: PartRecord, place: Place): void {
  ledger.parts.setReturnTo(part, place);
  ledger.instruct(part.truck, { kind: "return", part: part.id, place });
}

/** The hand-overs of an order that still have pieces to collect. */
function openHandOvers(ledger: Ledger, id: string): OrderRecord[] {
  return ledger.orders.handOvers(id).filter(({ order, cancelled }): boolean => {
    const parts = ledger.parts.ofOrder(order.id);
    return !cancelled && piecesIn(parts) - piecesIn(inState(parts, "awarded")) < order.pieces;
  });
}

export function redirectHandOver(ledger: Ledger, { order }: OrderRecord, to: Place): void {
  // Pieces that are already where they are wanted need no other truck.
  if (order.pickup.place.id === to.id) closeHandOver(ledger, order.id);
  else {
    ledger.withdrawAll(order.id);
    ledger.orders.amend(sentBack(order, to));
    ledger.relist(order.id);
  }
}

/** Calls off all that is not yet delivered. Cargo that has left its pickup goes `to` a place. */
export function cancelOrder(ledger: Ledger, id: string, to?: Place): void {
  const { state, order } = requireOrder(ledger, id);
  if (state === "cancelled") return;
  if (state === "delivered") throw new ConflictError(because("order.delivered", { id }));
  const aboard = inState(ledger.partsUnder(id), "aboard");
  const handOvers = openHandOvers(ledger, id);
  if (!to && aboard.length + handOvers.length > 0) {
    const why = aboard[0]
      ? because("order.cargo-aboard", { id, truck: aboard[0].truck })
      : because("order.cargo-waits", { id, place: handOvers[0].order.pickup.place.id });
    throw new ConflictError(why).at("to", { quietly: true });
  }
  ledger.transact((): void => {
    const parts = ledger.parts.ofOrder(id);
    for (const part of inState(parts, "awarded")) {
      ledger.withdraw(part);
      // It may be loading the part at this moment, and is then to put it down before it drives off.
      ledger.instruct(part.truck, { kind: "return", part: part.id, place: to ?? order.pickup.place });
    }
    for (const part of inState(parts, "subcontracted")) ledger.parts.remove(part);
    ledger.orders.markCancelled(id, to);
    if (to) {
      for (const part of aboard) sendBack(ledger, part, to);
      for (const handOver of handOvers) redirectHandOver(ledger, handOver, to);
    }
    ledger.record(id, { kind: "cancelled", time: ledger.clock.now(), to: to?.id });
    ledger.relist(id);
  });
}

/** Where each piece lies that is to be fetched again: at the pickup, or where it was taken back to. */
function placesOfPieces(ledger: Ledger, { order, again }: OrderRecord): Place[] {
  const waiting = order.pieces + again - piecesIn(ledger.parts.ofOrder(order.id));
  const events = ledger.orders.events(order.id);
  const movedAt = events.findLastIndex(
    (event): boolean => event.kind === "edited" && event.changes.some(({ field }): boolean => field === "pickup.place"),
  );
  // The office has named the pickup since the pieces came to rest, and so knows better where they are.
  if (movedAt > events.findLastIndex(({ kind }): boolean => kind === "taken-back")) return [order.pickup.place];
  const sinceCancelled = events.slice(events.findLastIndex(({ kind }): boolean => kind === "reopened") + 1);
  const cancelledAt = sinceCancelled.find(({ kind }): boolean => kind === "cancelled")?.time ?? 0;
  const elsewhere = inState(ledger.partsUnder(order.id), "returned").flatMap(
    ({ returnTo, pieces, deliveredAt, order: under }) => {
      const place: Place = returnTo ? JSON.parse(returnTo) : ledger.terms(under).delivery.place;
      return place.id !== order.pickup.place.id && (deliveredAt ?? 0) >= cancelledAt ? [{ place, pieces }] : [];
    },
  );
  const places = [
    ...(waiting > piecesIn(elsewhere) ? [order.pickup.place] : []),
    ...elsewhere.map(({ place }) => place),
  ];
  return [...new Map(places.map((place): [string, Place] => [place.id, place])).values()];
}

/** What is not delivered waits for a truck again, where it lies now. */
export function reopenOrder(ledger: Ledger, id: string): void {
  const record = requireOrder(ledger, id);
  const { order, state, cancelled } = record;
  if (!cancelled || state === "delivered") throw new ConflictError(because("reopen.not-cancelled", { id }));
  if (state !== "cancelled") throw new ConflictError(because("reopen.on-its-way-back", { id }));
  const places = placesOfPieces(ledger, record);
  if (places.length > 1)
    throw new ConflictError(because("reopen.cargo-apart", { id, places: places.map((place) => place.id) }));
  ledger.transact((): void => {
    const [place = order.pickup.place] = places;
    const terms =
      place.id === order.pickup.place.id ? order : { ...order, pickup: { place, service: order.pickup.service } };
    if (terms !== order) ledger.orders.amend(terms);
    ledger.orders.reopen(id);
    for (const { handOver, pieces } of inState(ledger.partsUnder(id), "left")) {
      const { pickup } = ledger.terms(handOver as string);
      ledger.orders.putHandOver(
        handOverTerms(terms, handOver as string, pieces, pickup.place, pickup.opens ?? 0),
        ledger.clock.now(),
      );
      ledger.relist(handOver as string);
    }
    ledger.record(id, { kind: "reopened", time: ledger.clock.now() });
    ledger.relist(id);
  });
}
