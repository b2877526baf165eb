import type { Details } from "@haulbid/shared/model/details";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Condition, Truck } from "@haulbid/shared/model/truck";
import type { BidStep } from "@haulbid/shared/protocol/auction";
import type { Reason } from "@haulbid/shared/reasons/reason";

/** "open" while any piece waits for a truck; "underway" once any is collected. */
export const ORDER_STATES = ["open", "awarded", "underway", "delivered", "cancelled"] as const;
export type OrderState = (typeof ORDER_STATES)[number];

export interface OrderRecord {
  /** Its place in the order of arrival. */
  seq: number;
  order: Order;
  details: Details;
  revenue: number;
  state: OrderState;
  /** Pieces that no truck holds. */
  waiting: number;
  /** Why those pieces found no truck. */
  reason: string | null;
  /** The same as data, unless an earlier version recorded it. */
  why: Reason | undefined;
  receivedAt: number;
  cancelled: boolean;
  /** Pieces that went missing or came back, and are to be picked up once more. */
  again: number;
  /** Where the operator has sent the cargo of a cancelled order. */
  returnTo: Place | undefined;
  /** How often it has been edited. */
  revision: number;
}

/** A part that is "left" goes on under a hand-over. One that is "returned" was taken back instead of delivered. */
export type PartState = "awarded" | "aboard" | "delivered" | "left" | "returned" | "missing" | "subcontracted";

export interface PartRecord {
  id: string;
  /** The customer's order, or the hand-over, that it was picked up under. */
  order: string;
  /** Or the subcontractor. */
  truck: string;
  pieces: number;
  state: PartState;
  loadedAt: number | null;
  /** When it was unloaded. */
  deliveredAt: number | null;
  receiver: string | null;
  /** The place, as JSON, to which it is being taken back. */
  returnTo: string | null;
  /** The hand-over that it has been offered under. */
  handOver: string | null;
  /** Which of its jobs the office has recorded, and its truck has not reported. */
  byOffice: "loading" | "unloading" | "both" | null;
  /** What the subcontractor is paid. Null for a part on one of the fleet's trucks. */
  subcontractCost: number | null;
}

export interface TruckFigures {
  km: number;
  emptyKm: number;
  /** Kilometres at the truck's rate, wages, charges for shifts, and lateness. */
  cost: number;
  wages: number;
  shiftCost: number;
  lateCost: number;
  dutySeconds: number;
  revenue: number;
}

/** What a truck's unit runs. */
export interface Software {
  version: string;
  abilities: string[];
}

export interface TruckRecord extends TruckFigures {
  truck: Truck;
  /** Unknown until its unit has greeted. */
  software: Software | undefined;
  condition: Condition;
  conditionSince: number | null;
  conditionNote: string | null;
}

/** One truck's answer to a call. */
export interface TruckBid {
  truck: string;
  steps: BidStep[];
  refusal?: string;
  why?: Reason;
}

export interface Share {
  truck: string;
  pieces: number;
}

/** A field is named as in `order.add`, such as `delivery.due`. A value that is absent is null. */
export interface FieldChange {
  field: string;
  from: unknown;
  to: unknown;
}

/** What happened to an order, and why. `by` is the operator who caused it. */
export type OrderEvent = { time: number; by?: string } & (
  | { kind: "added" }
  /** With `trade`, it was held until that trade made room for it, and there were no bids. */
  | { kind: "awarded"; winners: (Share & { price: number })[]; bids: TruckBid[]; trade?: string }
  /** One for each spell of being held, with the latest bids. Only the last is kept. */
  | { kind: "held"; bids: TruckBid[] }
  | { kind: "declined"; truck: string; reason: string; why?: Reason }
  | { kind: "returned"; truck: string; pieces: number; reason: string; why?: Reason }
  /** The savings are those of the whole trade, which may have moved other orders too. */
  | { kind: "traded"; trade: string; from: Share[]; to: Share[]; savedCost: number; savedKm: number }
  /** A truck collected pieces that the ledger had taken from it. */
  | { kind: "corrected"; truck: string; pieces: number }
  | { kind: "withdrawn"; truck: string; pieces: number; reason: string; why?: Reason }
  | { kind: "reserved"; truck: string | null }
  | { kind: "collected"; truck: string; pieces: number; place: string; handOver: boolean }
  /** With `subcontracted`, `truck` is the subcontractor. `place` is given where it is not the order's. */
  | { kind: "delivered"; truck: string; pieces: number; receiver?: string; place?: string; subcontracted?: true }
  | { kind: "edited"; changes: FieldChange[] }
  | { kind: "reopened" }
  /** The office has given pieces to the subcontractor `truck`, or a wrong record has been put right. */
  | {
      kind: "recorded";
      what: "subcontracted" | "not-collected" | "not-delivered" | "not-short" | "not-unloaded";
      /** The driver has put it right, and not the office. */
      byDriver?: true;
      truck: string;
      pieces: number;
      cost?: number;
      note?: string;
    }
  /** `pieces` were not loaded, or not unloaded. */
  | { kind: "short"; truck: string; pieces: number; loading: boolean; refused: boolean; note?: string }
  | { kind: "stranded"; truck: string; pieces: number; place: string; reason: string; why?: Reason }
  | { kind: "kept"; truck: string; pieces: number }
  | { kind: "left"; truck: string; pieces: number; place: string }
  | { kind: "taken-back"; truck: string; pieces: number; place: string }
  /** `to` is where its cargo goes. */
  | { kind: "cancelled"; to?: string }
);
