import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Order } from "@haulbid/shared/model/order";
import type { Answer, Bid } from "@haulbid/shared/protocol/auction";
import type { Message } from "@haulbid/shared/protocol/messages";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";
import { barFrom } from "../planning/route.ts";
import { PriceList, type Pricing } from "./pricing.ts";
import { refusalOf } from "./refusals.ts";

/** Answers calls and offers. Neither changes the route: only the ledger's award does. */
export class Bidding implements Behaviour {
  constructor(
    private readonly context: Uses<"truck" | "bus" | "logbook">,
    private readonly pricing: Pick<Pricing, "forNewWork">,
  ) {}

  start(): Cancel[] {
    const { bus } = this.context;
    return [
      bus.on("call", (call): void => this.bid(call)),
      bus.on("ask", (call): void => this.bid(call)),
      bus.on("offer", (offer): void => this.answer(offer)),
    ];
  }

  private bid({ call, lots }: Message<"call">): void {
    const { bus, logbook } = this.context;
    const orders = lots.map((lot): Order => lot.order);
    this.pricing.forNewWork(orders, (prices): void => {
      const bids = lots.map(({ order, pieces }): Bid => {
        return prices instanceof PriceList ? prices.bid(order, pieces) : refusalOf(order, prices);
      });
      const freeAt =
        prices instanceof PriceList && prices.quoter.freeAt < Infinity ? Math.round(prices.quoter.freeAt) : undefined;
      bus.send("bid", { call, routeVersion: logbook.state.version, freeAt, bids });
    });
  }

  private answer({ offer, order, pieces, ceiling = Infinity }: Message<"offer">): void {
    const send = (answer: Answer): void => this.context.bus.send("answer", answer);
    const decline = (why: Reason): void => send({ offer, accepted: false, ...told(why) });
    this.pricing.forNewWork([order], (prices): void => {
      const mayTake = prices instanceof PriceList && !barFrom(this.context.truck(), order);
      const quote = mayTake ? prices.quoter.quote(order, pieces) : undefined;
      if (!quote) decline(prices instanceof PriceList ? because("refusal.no-longer-that-much") : prices);
      else if (quote.price > ceiling + PRICE_TOLERANCE) {
        decline(because("refusal.above-ceiling", { price: quote.price.toFixed(2) }));
      } else send({ offer, accepted: true, price: quote.price, trips: quote.trips.map((trip): number => trip.pieces) });
    });
  }
}
