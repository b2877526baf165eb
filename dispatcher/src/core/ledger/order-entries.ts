import { isDeepStrictEqual } from "node:util";
import { ConflictError, NotFoundError } from "@haulbid/shared/input/errors";
import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Order } from "@haulbid/shared/model/order";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { askToLeave } from "./hand-over-entries.ts";
import type { Ledger } from "./ledger.ts";
import type { NewOrder } from "./order-table.ts";
import { inState, piecesIn } from "./part-table.ts";
import type { OrderRecord, TruckBid } from "./records.ts";

export type { NewOrder };

export interface Acceptance {
  truck: string;
  price: number;
  /** The pieces of each trip. */
  trips: number[];
}

/** The auction keeps each of them in memory. */
export const MAX_OPEN_ORDERS = 100_000;

/** JSON has no undefined, so a stored order is compared with one that has been through JSON too. */
function isRepeat(ledger: Ledger, known: OrderRecord, { order, details = {}, revenue }: NewOrder): boolean {
  const [given, first] = [JSON.parse(JSON.stringify([order, details, revenue])), ledger.orders.firstEntry(known)];
  const asAdded = [ledger.orders.firstTerms(order.id), first.details, first.revenue];
  return isDeepStrictEqual(asAdded, given) || isDeepStrictEqual([known.order, known.details, known.revenue], given);
}

export function requireOrder(ledger: Ledger, id: string): OrderRecord {
  const record = ledger.orders.get(id);
  if (!record || record.order.follows) throw new NotFoundError(because("order.unknown", { id }));
  return record;
}

/** Adds all or none, and says for each whether it was new. An order sent again adds nothing. */
export function addOrders(ledger: Ledger, entries: NewOrder[]): boolean[] {
  let added: boolean[] = [];
  ledger.transact((): void => {
    added = entries.map((entry): boolean => {
      const { id } = entry.order;
      const known = ledger.orders.get(id);
      if (known && isRepeat(ledger, known, entry)) return false;
      if (known) throw new ConflictError(because("order.exists", { id })).at("id");
      ledger.orders.insert(entry, ledger.clock.now());
      ledger.record(id, { kind: "added", time: ledger.clock.now() });
      ledger.tell(ledger.demandChanged, id);
      return true;
    });
    if (added.includes(true) && ledger.orders.count("open") > MAX_OPEN_ORDERS) {
      throw new ConflictError(because("order.too-many-open", { most: MAX_OPEN_ORDERS }));
    }
  });
  return added;
}

/** How many pieces are still at the pickup. */
export function uncollectedPieces(ledger: Ledger, { order, waiting }: OrderRecord): number {
  return waiting + piecesIn(inState(ledger.parts.ofOrder(order.id), "awarded"));
}

export function requireUncollected(ledger: Ledger, record: OrderRecord): number {
  const pieces = uncollectedPieces(ledger, record);
  if (pieces > 0) return pieces;
  throw new ConflictError(because("order.nothing-to-collect", { id: record.order.id, state: record.state }));
}

/** A reservation for a truck that can never carry the order would only take it off the plan. */
function requireRoom(ledger: Ledger, truck: string, order: Order, pieces: number): void {
  const share = Math.min(pieces, order.minPieces ?? 1) / order.pieces;
  for (const [measure, capacity] of Object.entries(ledger.trucks.get(truck)?.truck.capacity ?? {})) {
    const size = Number(((amountIn(order.load, measure) ?? 0) * share).toPrecision(6));
    if (size <= capacity + LOAD_TOLERANCE) continue;
    const why = because("refusal.too-large", { size, measure, capacity });
    throw new ConflictError(because("order.too-large-for", { truck, id: order.id, why })).at("truck", {
      quietly: true,
    });
  }
}

/** From now on only `truck` may pick the order up; with null, any may. What is not yet collected is auctioned again. */
export function reserveOrder(ledger: Ledger, id: string, truck: string | null): void {
  const record = requireOrder(ledger, id);
  const { order } = record;
  if (order.truck === (truck ?? undefined)) return;
  const pieces = requireUncollected(ledger, record);
  if (truck !== null) requireRoom(ledger, truck, order, pieces);
  ledger.transact((): void => {
    ledger.withdrawAll(id);
    ledger.orders.amend({ ...order, truck: truck ?? undefined });
    ledger.record(id, { kind: "reserved", time: ledger.clock.now(), truck });
    ledger.relist(id);
  });
}

/** The commit of an auction: the winners hold the pieces from here on. */
export function awardOrder(
  ledger: Ledger,
  order: Order,
  acceptances: Acceptance[],
  bids: TruckBid[],
  kind: "award" | "assign" = "award",
): void {
  ledger.transact((): void => {
    const winners = acceptances.map(({ truck, price, trips }): { truck: string; pieces: number; price: number } => {
      const parts = trips.map((pieces): { part: string; pieces: number } => ({ part: ledger.newId(), pieces }));
      for (const { part, pieces } of parts) ledger.parts.insert({ id: part, order: order.id, truck, pieces });
      ledger.instruct(truck, { kind, order, parts });
      return { truck, pieces: piecesIn(parts), price };
    });
    if (order.follows) askToLeave(ledger, order);
    ledger.record(order.id, { kind: "awarded", time: ledger.clock.now(), winners, bids });
    ledger.settle(order.id);
    ledger.tell(ledger.awarded, order.id);
  });
}

/** While an order stays held its reason and bids change in place, so that other systems hear of it once. */
export function holdOrder(ledger: Ledger, id: string, why: Reason, bids: TruckBid[]): void {
  ledger.transact((): void => {
    const isKnown = ledger.orders.isHeld(id) && ledger.orders.replaceHeldBids(ledger.rootOf(id), bids);
    ledger.orders.setReason(id, why);
    if (!isKnown) ledger.record(id, { kind: "held", time: ledger.clock.now(), bids });
  });
}
