import { randomUUID } from "node:crypto";
import type { CostParts } from "@haulbid/shared/model/cost";
import type { Order } from "@haulbid/shared/model/order";
import { checkOrderRequest, orderRequestFields } from "@haulbid/shared/model/order-request";
import { count, name } from "@haulbid/shared/model/units";
import type { Forecast } from "@haulbid/shared/protocol/auction";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import { startAll } from "@haulbid/shared/runtime/bus";
import * as z from "zod";
import { BusyError, command } from "../../core/command.ts";
import type { DispatcherContext } from "../../core/context.ts";
import type { Share, TruckBid } from "../../core/ledger/records.ts";
import { Caller, type Question } from "../../core/market/caller.ts";
import { Listing } from "../../core/market/listing.ts";
import { lateSecondsOf } from "../orders/lateness.ts";
import { type EventView, eventView } from "../orders/order-views.ts";
import { resolveOrder } from "../orders/resolve-order.ts";
import { type Warning, warningsFor } from "../orders/warnings.ts";

/** Absent where a unit is too old to tell. */
interface Outlook extends Partial<Omit<Forecast, "price">> {
  /** By how much the order would miss its due time. */
  lateSeconds?: number;
}

type Winner = Share & Outlook & { price: number };

/** Its times are those of the first loading and the last unloading, and are given if every winner gives its own. */
export interface Quote extends Outlook {
  pieces: number;
  /** What the order would add to the fleet's costs. Absent where no trucks can take it. */
  price?: number;
  /** The trucks that would carry it. */
  winners: Winner[];
  /** Why there is no price, or that the order is best given away. */
  reason?: string;
  why?: Reason;
  /** The winners, then the other bids from the cheapest, then the refusals. */
  bids: TruckBid[];
  bidCount: number;
  refusalCount: number;
  warnings?: Warning[];
}

/** A truck prices one call at a time, so a crowd of quotes would hold up the auctions. */
export const MAX_QUOTES_AT_ONCE = 4;

let quotesUnderWay = 0;

/** The answer is entered in `winner`, with the price that goes with it. */
function askForForecast(order: Order, winner: Winner): Question {
  const { truck, pieces } = winner;
  const note: Question["note"] = (_truck, _index, { forecast }): void => {
    if (forecast)
      Object.assign(winner, forecast, {
        lateSeconds: lateSecondsOf(order, { pieces, expectedDeliveryAt: forecast.deliveryAt }),
      });
  };
  return { trucks: [truck], lots: [{ order, pieces }], forecast: true, note };
}

function outlookOf(winners: Winner[]): Outlook {
  if (winners.length === 0 || winners.some(({ costParts }): boolean => !costParts)) return {};
  const all = (field: "pickupAt" | "deliveryAt" | "lateSeconds"): number[] =>
    winners.map((winner) => winner[field] ?? 0);
  const sum = (part: keyof CostParts): number =>
    winners.reduce((total, { costParts }) => total + (costParts?.[part] ?? 0), 0);
  return {
    costParts: { distance: sum("distance"), wages: sum("wages"), shifts: sum("shifts"), lateness: sum("lateness") },
    pickupAt: Math.min(...all("pickupAt")),
    deliveryAt: Math.max(...all("deliveryAt")),
    lateSeconds: Math.max(...all("lateSeconds")) || undefined,
  };
}

async function gatherBids(context: DispatcherContext, order: Order): Promise<{ listing: Listing; winners: Winner[] }> {
  // A truck that misses a quote's deadline must still be waited for in auctions.
  const caller = new Caller(context, false);
  const ask = (questions: Question[]): Promise<void> => new Promise((resolve): void => caller.call(questions, resolve));
  const listing = new Listing(order, 0, order.pieces, []);
  const trucks = context.fleet.online().map(({ id }): string => id);
  const note: Question["note"] = (truck, _index, bid): void => listing.note(truck, bid);
  const stop = startAll([caller]);
  quotesUnderWay++;
  try {
    await ask([{ trucks, lots: [listing.lot], broadcast: true, note }]);
    for (let next = listing.clarifyingQuestions(); next.length > 0; next = listing.clarifyingQuestions())
      await ask(next);
    const winners = listing.winners().map(({ step, ...share }): Winner => ({ ...share, price: step.price }));
    if (winners.length > 0) await ask(winners.map((winner): Question => askForForecast(order, winner)));
    return { listing, winners };
  } finally {
    quotesUnderWay--;
    stop();
  }
}

export const orderQuote = command({
  about: "Asks the trucks what an order would cost now, without placing it. Nothing is stored or held for it.",
  role: "read-only",
  args: z.strictObject({
    // An id of its own keeps trucks from taking it for an order that they carry.
    order: orderRequestFields
      .extend({ id: name.optional().transform((): string => randomUUID()) })
      .superRefine(checkOrderRequest),
    maxBids: count.optional(),
  }),
  async run(context, { order: request, maxBids }): Promise<Quote> {
    const resolved = resolveOrder(context, request, "order.");
    const [{ order }, warnings] = [resolved, warningsFor(context, resolved)];
    if (quotesUnderWay >= MAX_QUOTES_AT_ONCE) throw new BusyError(because("quote.busy", { most: MAX_QUOTES_AT_ONCE }));
    const { listing, winners } = await gatherBids(context, order);
    const auction = eventView({ kind: "awarded", time: 0, winners, bids: listing.bids }, maxBids);
    const { bids, bidCount, refusalCount } = auction as Extract<EventView, { bidCount: number }>;
    const price = listing.cover && winners.reduce((sum, winner): number => sum + winner.price, 0);
    const why = listing.isWorthTaking ? undefined : listing.summary();
    const outcome = { ...(price !== undefined && { price }), ...(why && { reason: textOf(why), why }) };
    return {
      pieces: order.pieces,
      ...outcome,
      ...outlookOf(winners),
      winners,
      bids,
      bidCount,
      refusalCount,
      ...(warnings.length > 0 && { warnings }),
    };
  },
});
