import type { Action, Handling, Order } from "./order.ts";
import type { Place } from "./place.ts";

// After an incident, some pieces of an order go on under terms of their own. To the auction, to trading and to
// the planner these are orders like any other.

/** Begins the id of such terms, and so no customer's order. */
export const FOLLOW_ON_MARK = "↪";

export interface JobLabel {
  /** The customer's order. */
  order: string;
  action: Handling;
}

export function customerOrder({ id, follows }: Order): string {
  return follows?.order ?? id;
}

export function originOf({ pickup, follows }: Order): Place {
  return follows?.origin ?? pickup.place;
}

export function jobLabel({ order, action }: { order: Order; action: Action }): JobLabel {
  const { id, follows } = order;
  if (!follows) return { order: id, action };
  return { order: follows.order, action: action === "pickup" ? "collect" : follows.ends };
}

export function isLoading(action: Handling): boolean {
  return action === "pickup" || action === "collect";
}

/** All terms go on, but for the limits on who picks an order up, when, and in what parts: those end with its first pickup. */
function followOn(order: Order, id: string, pieces: number): Order & Required<Pick<Order, "follows">> {
  const {
    truck: _truck,
    minPieces: _minPieces,
    maxTrucks: _maxTrucks,
    subcontractCost: _subcontractCost,
    ...terms
  } = order;
  const { opens: _opens, closes: _closes, windows: _windows, ...pickup } = order.pickup;
  const { delivery, lateCostPerHour } = order;
  const share = pieces / order.pieces;
  const load = Object.entries(order.load).map(([measure, size]): [string, number] => [measure, size * share]);
  return {
    ...terms,
    id,
    load: Object.fromEntries(load),
    pieces,
    pickup: { ...pickup, service: pickup.service * share },
    delivery: { ...delivery, service: delivery.service * share },
    lateCostPerHour: lateCostPerHour && lateCostPerHour * share,
    follows: { order: customerOrder(order), origin: originOf(order), ends: order.follows?.ends ?? "delivery" },
  };
}

/** For the truck that takes stranded pieces on from `place`, where they are ready at `opens`. */
export function handOverTerms(order: Order, id: string, pieces: number, place: Place, opens: number): Order {
  const terms = followOn(order, id, pieces);
  return { ...terms, pickup: { ...terms.pickup, place, opens }, follows: { ...terms.follows, handOver: id } };
}

/** The same terms, with the pieces taken to `place` and not to the receiver. */
export function sentBack(terms: Order, place: Place): Order {
  const { follows, delivery } = terms;
  return {
    ...terms,
    delivery: { place, service: delivery.service },
    follows: follows && { ...follows, ends: "return" },
  };
}

/** For a part on board that is to be taken back to `place`. */
export function returnTerms(order: Order, part: { id: string; pieces: number }, place: Place): Order {
  return sentBack(followOn(order, `${FOLLOW_ON_MARK}${part.id}:back`, part.pieces), place);
}

export function leaveId(handOver: string): string {
  return `${handOver}:leave`;
}

/** For a part on board that is to be put down at `place` for another truck. */
export function leaveTerms(order: Order, pieces: number, place: Place, handOver: string): Order {
  const { follows, delivery, ...terms } = followOn(order, leaveId(handOver), pieces);
  return { ...terms, delivery: { place, service: delivery.service }, follows: { ...follows, ends: "leave", handOver } };
}

/** Truck and ledger give the same id to the pieces of a part that a receiver would not take. */
export function restOf(part: string): string {
  return `${part}r`;
}
