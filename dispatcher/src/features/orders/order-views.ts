import type { Details, JobDetails } from "@haulbid/shared/model/details";
import type { Action, Job, Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import { heard } from "@haulbid/shared/reasons/heard";
import type { Reason } from "@haulbid/shared/reasons/reason";
import type { DispatcherContext } from "../../core/context.ts";
import { isOffered } from "../../core/ledger/hand-over-entries.ts";
import type { OrderEvent, OrderRecord, OrderState, PartRecord, TruckBid } from "../../core/ledger/records.ts";
import { callTimeOf } from "../../core/market/call-time.ts";
import { lateSecondsOf } from "./lateness.ts";

export interface PartView extends Pick<PartRecord, "id" | "truck" | "pieces" | "state"> {
  loadedAt?: number;
  /** When it was unloaded. */
  deliveredAt?: number;
  /** What the subcontractor is paid, for a part whose `truck` is one. */
  subcontractCost?: number;
  /** Who signed for it. */
  receiver?: string;
  /** Where it was, or will be, collected from another truck. */
  collectedFrom?: Place;
  /** Where it is taken back to, instead of to its receiver. */
  returnTo?: Place;
  /** When its truck last said that the job would begin. Absent once the job is done, or while the truck has not said. */
  expectedPickupAt?: number;
  expectedDeliveryAt?: number;
  /** By how much it misses, or is expected to miss, a due time or a window. */
  lateSeconds?: number;
}

export interface OrderView extends Omit<Order, "follows">, Omit<Details, Action> {
  pickup: Job & JobDetails;
  delivery: Job & JobDetails;
  state: OrderState;
  /** True from when it is cancelled, though its state is "underway" while its cargo is taken back. */
  cancelled: boolean;
  revenue: number;
  receivedAt: number;
  /** How often it has been edited. Give it to `order.edit`, which then refuses to overwrite a later edit. */
  revision: number;
  /** Pieces that wait for a truck, at the pickup or in a hand-over. */
  waitingPieces: number;
  /** When the trucks will be asked, for an order that is not wanted until later. */
  callAt?: number;
  /** Why those pieces found no truck. Absent until the trucks have been asked. */
  reason?: string;
  why?: Reason;
  /** Some part has `lateSeconds`. */
  late: boolean;
  parts: PartView[];
}

type AuctionEvent = Extract<OrderEvent, { bids: TruckBid[] }>;

/** The counts cover every truck that answered, however few `bids` are shown. */
export type EventView = Exclude<OrderEvent, AuctionEvent> | (AuctionEvent & { bidCount: number; refusalCount: number });

function partView({ fleet, ledger }: DispatcherContext, order: Order, part: PartRecord): PartView {
  const { id, truck, pieces, state, loadedAt, deliveredAt, receiver } = part;
  const { follows, pickup, delivery } = ledger.termsOf(part);
  const expected = (action: Action): number | undefined =>
    fleet.get(truck)?.route?.stops.find((stop): boolean => stop.part === id && stop.action === action)?.start;
  const goesOn = state === "awarded" || (state === "aboard" && !isOffered(ledger, part));
  const view = {
    id,
    truck,
    pieces,
    state,
    loadedAt: loadedAt ?? undefined,
    deliveredAt: deliveredAt ?? undefined,
    subcontractCost: part.subcontractCost ?? undefined,
    receiver: receiver ?? undefined,
    collectedFrom: part.order === order.id ? undefined : pickup.place,
    returnTo: follows?.ends === "return" && state !== "delivered" ? delivery.place : undefined,
    expectedPickupAt: state === "awarded" ? expected("pickup") : undefined,
    expectedDeliveryAt: goesOn ? expected("delivery") : undefined,
  };
  const isForReceiver = state === "delivered" || (goesOn && !view.returnTo);
  return { ...view, lateSeconds: isForReceiver ? lateSecondsOf({ ...order, pickup }, view) : undefined };
}

export function orderView(context: DispatcherContext, record: OrderRecord): OrderView {
  const { ledger } = context;
  const { order, details, state, revenue, receivedAt, cancelled, revision } = record;
  const parts = ledger.partsUnder(order.id).map((part): PartView => partView(context, order, part));
  const late = parts.some(({ lateSeconds }): boolean => lateSeconds !== undefined);
  const lots = [record, ...(state === "open" ? ledger.orders.handOvers(order.id) : [])];
  const waitingPieces = lots.reduce((sum, { waiting }): number => sum + waiting, 0);
  const held = lots.find((lot): boolean => lot.reason !== null);
  const reason = held?.reason ?? undefined;
  const why = reason === undefined ? undefined : heard(reason, held?.why);
  const callAt = callTimeOf(order, context.planAheadSeconds);
  const jobs = { pickup: { ...order.pickup, ...details.pickup }, delivery: { ...order.delivery, ...details.delivery } };
  return {
    state,
    ...order,
    ...details,
    ...jobs,
    cancelled,
    revenue,
    receivedAt,
    revision,
    waitingPieces,
    callAt: record.waiting > 0 && callAt > context.clock.now() ? callAt : undefined,
    reason,
    why,
    late,
    parts,
  };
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

function withWhy(bid: TruckBid): TruckBid {
  return bid.refusal === undefined ? bid : { ...bid, why: heard(bid.refusal, bid.why) };
}

export function eventView(event: OrderEvent, maxBids?: number): EventView {
  if (!("bids" in event)) return "reason" in event ? { ...event, why: heard(event.reason, event.why) } : event;
  const bidCount = event.bids.filter(({ steps }): boolean => steps.length > 0).length;
  const bids = maxBids === 0 ? [] : ranked(event).slice(0, maxBids).map(withWhy);
  return { ...event, bids, bidCount, refusalCount: event.bids.length - bidCount };
}
