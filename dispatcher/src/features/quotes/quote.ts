import { randomUUID } from "node:crypto";
import type { Order } from "@haulbid/shared/model/order";
import { checkOrderRequest, orderRequestFields } from "@haulbid/shared/model/order-request";
import { count, name } from "@haulbid/shared/model/units";
import type { BidStep } from "@haulbid/shared/protocol/auction";
import { startAll } from "@haulbid/shared/runtime/bus";
import * as z from "zod";
import { command } from "../../core/command.ts";
import type { DispatcherContext } from "../../core/context.ts";
import type { Share, TruckBid } from "../../core/ledger/records.ts";
import { Caller, type Question } from "../../core/market/caller.ts";
import { amountsOf } from "../../core/market/cover.ts";
import { Listing } from "../../core/market/listing.ts";
import { HttpError } from "../../doors/http/http-error.ts";
import { type EventView, eventView } from "../orders/order-views.ts";
import { resolveOrder } from "../orders/resolve-order.ts";

export interface Quote {
  pieces: number;
  /** What the order would add to the fleet's costs. Absent where no trucks can take it. */
  price?: number;
  /** The trucks that would carry it. */
  winners: (Share & { price: number })[];
  /** Why there is no price. */
  reason?: string;
  /** The winners, then the other bids from the cheapest, then the refusals. */
  bids: TruckBid[];
  bidCount: number;
  refusalCount: number;
}

/** A truck prices one call at a time, so a crowd of quotes would hold up the auctions. */
export const MAX_QUOTES_AT_ONCE = 4;
const MAX_CLARIFICATIONS = 3;

let quotesUnderWay = 0;

function winnersOf({ cover, demand }: Listing): (Share & { step: BidStep })[] {
  if (!cover) return [];
  const amounts = amountsOf(cover, demand);
  return cover.picks.flatMap(({ truck, step }): (Share & { step: BidStep })[] => {
    const pieces = amounts.get(truck);
    return pieces === undefined ? [] : [{ truck, pieces, step }];
  });
}

/** A step is only an upper bound below its amount, so such winners are asked again, as in an auction. */
function clarifications(listing: Listing): Question[] {
  return winnersOf(listing).flatMap(({ truck, pieces, step }): Question[] => {
    const note: Question["note"] = (_truck, _index, bid): void => listing.clarify(truck, pieces, bid);
    return pieces === step.pieces ? [] : [{ trucks: [truck], lots: [{ order: listing.order, pieces }], note }];
  });
}

async function gatherBids(context: DispatcherContext, order: Order): Promise<Listing> {
  // A truck that misses a quote's deadline must still be waited for in auctions.
  const fleet = Object.assign(Object.create(context.fleet), { markSlow(): void {} });
  const caller = new Caller({ ...context, fleet });
  const ask = (questions: Question[]): Promise<void> => new Promise((resolve): void => caller.call(questions, resolve));
  const listing = new Listing(order, 0, order.pieces, []);
  const trucks = context.fleet.online().map(({ id }): string => id);
  const note: Question["note"] = (truck, _index, bid): void => listing.note(truck, bid);
  const stop = startAll([caller]);
  quotesUnderWay++;
  try {
    await ask([{ trucks, lots: [listing.lot], broadcast: true, note }]);
    for (let round = 0; round < MAX_CLARIFICATIONS; round++) await ask(clarifications(listing));
    return listing;
  } finally {
    quotesUnderWay--;
    stop();
  }
}

export const orderQuote = command({
  about: "Asks the trucks what an order would cost now, without placing it. Nothing is stored or held for it.",
  args: z.strictObject({
    // An id of its own keeps trucks from taking it for an order that they carry.
    order: orderRequestFields
      .extend({ id: name.optional().transform((): string => randomUUID()) })
      .superRefine(checkOrderRequest),
    maxBids: count.optional(),
  }),
  async run(context, { order: request, maxBids }): Promise<Quote> {
    const { order } = resolveOrder(context, request, "order.");
    if (quotesUnderWay >= MAX_QUOTES_AT_ONCE) {
      throw new HttpError(429, `${MAX_QUOTES_AT_ONCE} quotes are under way already. Try again in a second.`, 1);
    }
    const listing = await gatherBids(context, order);
    const winners = winnersOf(listing).map(({ step, ...share }): Quote["winners"][0] => ({
      ...share,
      price: step.price,
    }));
    const auction = eventView({ kind: "awarded", time: 0, winners, bids: listing.bids }, maxBids);
    const { bids, bidCount, refusalCount } = auction as Extract<EventView, { bidCount: number }>;
    const outcome = listing.cover
      ? { price: winners.reduce((sum, { price }): number => sum + price, 0) }
      : { reason: listing.summary() };
    return { pieces: order.pieces, ...outcome, winners, bids, bidCount, refusalCount };
  },
});
