import type { Action, Order } from "@haulbid/shared/model/order";
import type { DispatcherContext } from "../context.ts";
import type { OrderEvent, OrderRecord, OrderState, PartRecord, TruckBid } from "../ledger/records.ts";
import { lateSecondsOf } from "./lateness.ts";

export interface PartView extends Pick<PartRecord, "id" | "truck" | "pieces" | "state"> {
  loadedAt?: number;
  deliveredAt?: number;
  /** When its truck last said that the job would begin. Absent once the job is done, or while the truck has not said. */
  expectedPickupAt?: number;
  expectedDeliveryAt?: number;
  /** By how much it misses, or is expected to miss, a due time or a window. */
  lateSeconds?: number;
}

export interface OrderView extends Order {
  state: OrderState;
  revenue: number;
  receivedAt: number;
  /** Pieces that no truck holds. */
  waitingPieces: number;
  /** Why those pieces found no truck. Absent until the trucks have been asked. */
  reason?: string;
  /** Some part has `lateSeconds`. */
  late: boolean;
  parts: PartView[];
}

type AuctionEvent = Extract<OrderEvent, { bids: TruckBid[] }>;

/** The counts cover every truck that answered, however few `bids` are shown. */
export type EventView = Exclude<OrderEvent, AuctionEvent> | (AuctionEvent & { bidCount: number; refusalCount: number });

function partView({ fleet }: DispatcherContext, order: Order, part: PartRecord): PartView {
  const { id, truck, pieces, state, loadedAt, deliveredAt } = part;
  const expected = (action: Action): number | undefined =>
    fleet.get(truck)?.route?.stops.find((stop): boolean => stop.part === id && stop.action === action)?.start;
  const view = {
    id,
    truck,
    pieces,
    state,
    loadedAt: loadedAt ?? undefined,
    deliveredAt: deliveredAt ?? undefined,
    expectedPickupAt: state === "awarded" ? expected("pickup") : undefined,
    expectedDeliveryAt: state === "delivered" ? undefined : expected("delivery"),
  };
  return { ...view, lateSeconds: lateSecondsOf(order, view) };
}

export function orderView(context: DispatcherContext, record: OrderRecord): OrderView {
  const { order, state, revenue, receivedAt, waiting, reason } = record;
  const parts = context.ledger.parts.ofOrder(order.id).map((part): PartView => partView(context, order, part));
  const late = parts.some(({ lateSeconds }): boolean => lateSeconds !== undefined);
  return { ...order, state, revenue, receivedAt, waitingPieces: waiting, reason: reason ?? undefined, late, parts };
}

/** Winners come first, then the other bids by their best price per piece, then the refusals. */
function ranked(event: AuctionEvent): TruckBid[] {
  const winners = new Set(event.kind === "awarded" ? event.winners.map(({ truck }): string => truck) : []);
  const perPiece = ({ steps }: TruckBid): number => Math.min(...steps.map((step): number => step.price / step.pieces));
  return event.bids.toSorted(
    (a, b): number =>
      Number(winners.has(b.truck)) - Number(winners.has(a.truck)) ||
      perPiece(a) - perPiece(b) ||
      a.truck.localeCompare(b.truck),
  );
}

export function eventView(event: OrderEvent, maxBids?: number): EventView {
  if (!("bids" in event)) return event;
  const bidCount = event.bids.filter(({ steps }): boolean => steps.length > 0).length;
  const bids = maxBids === 0 ? [] : ranked(event).slice(0, maxBids);
  return { ...event, bids, bidCount, refusalCount: event.bids.length - bidCount };
}
