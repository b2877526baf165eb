import { isDeepStrictEqual } from "node:util";
import { UserError } from "@haulbid/shared/input/errors";
import type { Order } from "@haulbid/shared/model/order";
import type { Ledger } from "./ledger.ts";
import { piecesIn } from "./part-table.ts";
import type { OrderRecord, TruckBid } from "./records.ts";

export interface NewOrder {
  order: Order;
  revenue: number;
}

export interface Acceptance {
  truck: string;
  price: number;
  /** The pieces of each trip. */
  trips: number[];
}

/** JSON has no undefined, so a stored order is compared with one that has been through JSON too. */
function isRepeat(known: OrderRecord, { order, revenue }: NewOrder): boolean {
  return known.revenue === revenue && isDeepStrictEqual(known.order, JSON.parse(JSON.stringify(order)));
}

export function requireOrder(ledger: Ledger, id: string): OrderRecord {
  const record = ledger.orders.get(id);
  if (!record) throw new UserError(`There is no order "${id}". \`haulbid order list\` shows the orders.`);
  return record;
}

/** Adds all or none, and says for each whether it was new. An order sent again adds nothing. */
export function addOrders(ledger: Ledger, entries: NewOrder[]): boolean[] {
  let added: boolean[] = [];
  ledger.transact((): void => {
    added = entries.map((entry): boolean => {
      const { id } = entry.order;
      const known = ledger.orders.get(id);
      if (known && isRepeat(known, entry)) return false;
      if (known) throw new UserError(`id: order "${id}" exists with other terms; give this one an id of its own`);
      ledger.orders.insert(entry.order, entry.revenue, ledger.clock.now());
      ledger.tell(ledger.demandChanged, id);
      return true;
    });
  });
  return added;
}

export function cancelOrder(ledger: Ledger, id: string): void {
  const { state } = requireOrder(ledger, id);
  if (state === "cancelled") return;
  const parts = ledger.parts.ofOrder(id);
  const collected = parts.find((part): boolean => part.state !== "awarded");
  if (collected) {
    const cause = state === "delivered" ? "it is delivered" : `${collected.truck} has collected it and will deliver it`;
    throw new UserError(`Order "${id}" cannot be cancelled: ${cause}. Add an order for the way back if need be.`);
  }
  ledger.transact((): void => {
    for (const part of parts) ledger.withdraw(part);
    ledger.orders.markCancelled(id);
    ledger.orders.addEvent(id, { kind: "cancelled", time: ledger.clock.now() });
    ledger.settle(id);
    ledger.tell(ledger.demandChanged, id);
  });
}

/** The commit of an auction: the winners hold the pieces from here on. */
export function awardOrder(ledger: Ledger, order: Order, acceptances: Acceptance[], bids: TruckBid[]): void {
  ledger.transact((): void => {
    const winners = acceptances.map(({ truck, price, trips }): { truck: string; pieces: number; price: number } => {
      const parts = trips.map((pieces): { part: string; pieces: number } => ({ part: ledger.newId(), pieces }));
      for (const { part, pieces } of parts) ledger.parts.insert({ id: part, order: order.id, truck, pieces });
      ledger.instruct(truck, { kind: "award", order, parts });
      return { truck, pieces: piecesIn(parts), price };
    });
    ledger.orders.addEvent(order.id, { kind: "awarded", time: ledger.clock.now(), winners, bids });
    ledger.settle(order.id);
    ledger.tell(ledger.awarded, order.id);
  });
}

export function holdOrder(ledger: Ledger, id: string, reason: string, bids: TruckBid[]): void {
  ledger.transact((): void => {
    ledger.orders.setReason(id, reason);
    ledger.orders.addEvent(id, { kind: "held", time: ledger.clock.now(), bids });
  });
}
