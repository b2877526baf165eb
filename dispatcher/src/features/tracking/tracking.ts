import type { DispatcherContext } from "../../core/context.ts";
import { isOffered } from "../../core/ledger/hand-over-entries.ts";
import { piecesIn } from "../../core/ledger/part-table.ts";
import type { OrderEvent, OrderRecord, OrderState } from "../../core/ledger/records.ts";
import { type OrderView, orderView, type PartView } from "../orders/order-views.ts";
import { type OrderStage, orderStage } from "../orders/stages.ts";

export interface TrackedPart {
  pieces: number;
  state: "waiting" | "planned" | "underway" | "subcontracted" | "delivered" | "undelivered";
  expectedAt?: number;
  deliveredAt?: number;
}

/** All that a customer may see: no truck, no price, no other order. */
export interface Tracking {
  id: string;
  state: OrderState;
  /** The state, unless the order is on its way back or with another carrier. */
  stage: OrderStage;
  /** The fleet's clock. */
  now: number;
  pieces: number;
  collectedPieces: number;
  deliveredPieces: number;
  from: string;
  to: string;
  /** When the last piece should arrive. Absent while any piece has no time. */
  expectedAt?: number;
  deliveredAt?: number;
  /** When a loading or delivery that had been shown was last found to be wrong. */
  correctedAt?: number;
  parts: TrackedPart[];
}

/** Nothing for cargo that is going back or is lost, nor for a part that goes on under a hand-over's parts. */
function trackedPart(part: PartView, isHandedOver: boolean): TrackedPart[] {
  const { pieces, state, collectedFrom, returnTo, expectedDeliveryAt: expectedAt, deliveredAt } = part;
  if (state === "delivered") return [{ pieces, state, deliveredAt }];
  if (state === "subcontracted") return [{ pieces, state }];
  if (returnTo || isHandedOver || (state !== "awarded" && state !== "aboard")) return [];
  return [{ pieces, state: state === "awarded" && !collectedFrom ? "planned" : "underway", expectedAt }];
}

/** Every piece is in exactly one of these. */
function trackedParts(context: DispatcherContext, record: OrderRecord, view: OrderView): TrackedPart[] {
  const { ledger } = context;
  const { id, pieces, waitingPieces, parts } = view;
  const handedOver = ledger.partsUnder(id).map((part): boolean => isOffered(ledger, part));
  const coming: TrackedPart[] = [
    ...parts.flatMap((part, index): TrackedPart[] => trackedPart(part, handedOver[index])),
    { pieces: record.cancelled ? 0 : waitingPieces - record.waiting, state: "underway" },
    { pieces: record.waiting, state: "waiting" },
  ];
  const rest: TrackedPart = { pieces: pieces - piecesIn(coming), state: "undelivered" };
  return [...coming, rest].filter((part): boolean => part.pieces > 0);
}

function isCorrection(event: OrderEvent): boolean {
  return event.kind === "recorded" && (event.what === "not-collected" || event.what === "not-delivered");
}

function latest(times: (number | undefined)[]): number | undefined {
  return times.length === 0 || times.includes(undefined) ? undefined : Math.max(...(times as number[]));
}

export function trackingOf(context: DispatcherContext, record: OrderRecord): Tracking {
  const { state, order } = record;
  const { id, pieces, pickup, delivery } = order;
  const view = orderView(context, record);
  const parts = trackedParts(context, record, view);
  const having = (...states: TrackedPart["state"][]): TrackedPart[] =>
    parts.filter((part): boolean => states.includes(part.state));
  const delivered = having("delivered");
  return {
    id,
    state,
    stage: orderStage(view),
    now: context.clock.now(),
    pieces,
    collectedPieces: piecesIn(having("underway", "delivered")),
    deliveredPieces: piecesIn(delivered),
    from: pickup.place.id,
    to: delivery.place.id,
    expectedAt: latest(
      having("waiting", "planned", "underway", "subcontracted").map((part): number | undefined => part.expectedAt),
    ),
    deliveredAt:
      state === "delivered" ? latest(delivered.map((part): number | undefined => part.deliveredAt)) : undefined,
    correctedAt: context.ledger.orders.events(id).findLast(isCorrection)?.time,
    parts,
  };
}
