import { ConflictError } from "@haulbid/shared/input/errors";
import { sentBack } from "@haulbid/shared/model/follow-on";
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

function redirectHandOver(ledger: Ledger, { order }: OrderRecord, to: Place): void {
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
  const { state } = requireOrder(ledger, id);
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
    ledger.withdrawAll(id);
    ledger.orders.markCancelled(id, to);
    if (to) {
      for (const part of aboard) sendBack(ledger, part, to);
      for (const handOver of handOvers) redirectHandOver(ledger, handOver, to);
    }
    ledger.record(id, { kind: "cancelled", time: ledger.clock.now(), to: to?.id });
    ledger.relist(id);
  });
}
