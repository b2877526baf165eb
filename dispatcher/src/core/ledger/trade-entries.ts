import { costOfGivingAway } from "@haulbid/shared/model/claim";
import type { Lot } from "@haulbid/shared/protocol/auction";
import type { Deal } from "@haulbid/shared/protocol/trade";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";
import { askToLeave } from "./hand-over-entries.ts";
import type { Ledger } from "./ledger.ts";
import type { NewPart } from "./part-table.ts";
import type { Share } from "./records.ts";

/** A proposal that has been checked against the ledger: what leaves and joins each truck. */
export interface Exchange {
  trade: string;
  deals: Map<string, Deal>;
  given: NewPart[];
  taken: NewPart[];
  /** The held lots among what is taken. */
  placed: Lot[];
  /** The orders that are given up whole, and taken by no one. */
  displaced: string[];
}

/** What the members reckon that an exchange saves them, and why it is made. */
export interface Verdict {
  savedCost: number;
  savedKm: number;
  merit: "claims" | "cost";
}

const MAX_ORDERS_NAMED = 3;

function sharesOf(parts: NewPart[], order: string): Share[] {
  return parts.filter((part): boolean => part.order === order).map(({ truck, pieces }): Share => ({ truck, pieces }));
}

/** Where other pieces of the order change trucks in the same trade, the lot is counted into the newest parts. */
function sharesOfLot({ trade, taken }: Exchange, { order, pieces }: Lot): Share[] {
  const shares = new Map<string, number>();
  let left = pieces;
  for (const part of taken) {
    if (part.order !== order.id || !part.id.startsWith(`${trade}.`) || left === 0) continue;
    const counted = Math.min(left, part.pieces);
    shares.set(part.truck, (shares.get(part.truck) ?? 0) + counted);
    left -= counted;
  }
  return [...shares].map(([truck, count]): Share => ({ truck, pieces: count }));
}

/** There were no bids, so the lots share what the routes have grown dearer by. */
function recordPlacing(ledger: Ledger, exchange: Exchange, lot: Lot, { savedCost }: Verdict): void {
  const { order } = lot;
  const perPiece = Math.max(0, -savedCost) / exchange.placed.length / lot.pieces;
  const winners = sharesOfLot(exchange, lot).map((share) => ({ ...share, price: perPiece * share.pieces }));
  if (order.follows) askToLeave(ledger, order);
  ledger.record(order.id, { kind: "awarded", time: ledger.clock.now(), winners, bids: [], trade: exchange.trade });
  ledger.relist(order.id);
  ledger.tell(ledger.awarded, order.id);
}

function whyDisplaced(ledger: Ledger, exchange: Exchange, id: string, truck: string, { merit }: Verdict): Reason {
  const order = ledger.terms(id);
  const cost = costOfGivingAway(order, order.pieces);
  if (cost !== undefined && merit === "cost") return because("withdrawn.cheaper-to-give-away", { cost });
  const onItsTruck = exchange.placed.filter((lot) => sharesOfLot(exchange, lot).some((to) => to.truck === truck));
  const lots = (onItsTruck.length > 0 ? onItsTruck : exchange.placed).slice(0, MAX_ORDERS_NAMED);
  return because("withdrawn.displaced", { orders: lots.map((lot) => ledger.rootOf(lot.order.id)) });
}

function recordDisplacing(ledger: Ledger, exchange: Exchange, id: string, verdict: Verdict): void {
  for (const share of sharesOf(exchange.given, id)) {
    const why = whyDisplaced(ledger, exchange, id, share.truck, verdict);
    ledger.record(id, { kind: "withdrawn", time: ledger.clock.now(), ...share, ...told(why) });
  }
  ledger.orders.countDisplacement(id);
  ledger.relist(id);
}

/** All of a trade, or none of it. */
export function commitTrade(ledger: Ledger, exchange: Exchange, verdict: Verdict): void {
  const { trade, deals, given, taken, placed, displaced } = exchange;
  const time = ledger.clock.now();
  // Routes that serve other orders than before cannot be said to save anything.
  const { savedCost, savedKm } = placed.length + displaced.length > 0 ? { savedCost: 0, savedKm: 0 } : verdict;
  ledger.transact((): void => {
    for (const part of given) ledger.parts.remove(part);
    for (const part of taken) ledger.parts.insert(part);
    for (const order of new Set(given.map((part): string => part.order))) {
      const [from, to] = [sharesOf(given, order), sharesOf(taken, order)];
      if (to.length > 0) ledger.record(order, { kind: "traded", time, trade, from, to, savedCost, savedKm });
    }
    for (const [truck, deal] of deals) ledger.instruct(truck, { kind: "trade", ...deal });
    for (const lot of placed) recordPlacing(ledger, exchange, lot, verdict);
    for (const id of displaced) recordDisplacing(ledger, exchange, id, verdict);
    ledger.journal.addTrade(time, savedCost, savedKm);
    ledger.count("trades", 1);
    ledger.count("savedCost", savedCost);
    ledger.count("savedKm", savedKm);
  });
}
