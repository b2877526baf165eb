import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Order } from "@haulbid/shared/model/order";
import type { Answer, Bid } from "@haulbid/shared/protocol/auction";
import type { Message } from "@haulbid/shared/protocol/messages";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { AgentContext } from "../context.ts";
import { barFrom } from "../planning/route.ts";
import type { Pricing } from "./pricing.ts";

/** Answers calls and offers. Neither changes the route: only the ledger's award does. */
export class Bidding implements Behaviour {
  constructor(
    private readonly context: AgentContext,
    private readonly pricing: Pricing,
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
        return typeof prices === "string" ? { order: order.id, steps: [], refusal: prices } : prices.bid(order, pieces);
      });
      bus.send("bid", { call, routeVersion: logbook.state.version, bids });
    });
  }

  private answer({ offer, order, pieces, ceiling = Infinity }: Message<"offer">): void {
    const send = (answer: Answer): void => this.context.bus.send("answer", answer);
    const decline = (reason: string): void => send({ offer, accepted: false, reason });
    this.pricing.forNewWork([order], (prices): void => {
      const mayTake = typeof prices !== "string" && !barFrom(this.context.truck(), order);
      const quote = mayTake ? prices.quoter.quote(order, pieces) : undefined;
      if (!quote) decline(typeof prices === "string" ? prices : "it can no longer take that much");
      else if (quote.price > ceiling + PRICE_TOLERANCE) {
        decline(`its price has risen to ${quote.price.toFixed(2)}, above the ceiling`);
      } else send({ offer, accepted: true, price: quote.price, trips: quote.trips.map((trip): number => trip.pieces) });
    });
  }
}
