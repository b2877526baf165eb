import type { Order } from "@haulbid/shared/model/order";
import type { Truck } from "@haulbid/shared/model/truck";
import type { BidStep } from "@haulbid/shared/protocol/auction";

/** "open" while any piece waits for a truck; "underway" once any is collected. */
export const ORDER_STATES = ["open", "awarded", "underway", "delivered", "cancelled"] as const;
export type OrderState = (typeof ORDER_STATES)[number];

export interface OrderRecord {
  /** Its place in the order of arrival. */
  seq: number;
  order: Order;
  revenue: number;
  state: OrderState;
  /** Pieces that no truck holds. */
  waiting: number;
  /** Why those pieces found no truck. */
  reason: string | null;
  receivedAt: number;
}

export interface PartRecord {
  id: string;
  order: string;
  truck: string;
  pieces: number;
  state: "awarded" | "aboard" | "delivered";
  loadedAt: number | null;
  deliveredAt: number | null;
}

export interface TruckFigures {
  km: number;
  emptyKm: number;
  /** Kilometres at the truck's rate, and lateness. */
  cost: number;
  revenue: number;
}

export interface TruckRecord extends TruckFigures {
  truck: Truck;
}

/** One truck's answer to a call. */
export interface TruckBid {
  truck: string;
  steps: BidStep[];
  refusal?: string;
}

export interface Share {
  truck: string;
  pieces: number;
}

/** What happened to an order, and why. */
export type OrderEvent = { time: number } & (
  | { kind: "awarded"; winners: (Share & { price: number })[]; bids: TruckBid[] }
  /** Only the latest is kept. */
  | { kind: "held"; bids: TruckBid[] }
  | { kind: "declined"; truck: string; reason: string }
  | { kind: "returned"; truck: string; pieces: number; reason: string }
  /** The savings are those of the whole trade, which may have moved other orders too. */
  | { kind: "traded"; trade: string; from: Share[]; to: Share[]; savedCost: number; savedKm: number }
  /** A truck collected pieces that the ledger had taken from it. */
  | { kind: "corrected"; truck: string; pieces: number }
  | { kind: "cancelled" }
);
