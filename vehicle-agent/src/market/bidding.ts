import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Answer, Bid } from "@haulbid/shared/protocol/auction";
import type { Message } from "@haulbid/shared/protocol/messages";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { AgentContext } from "../context.ts";
import { barFrom } from "../planning/route.ts";
import { noPositionBid, type Pricing } from "./pricing.ts";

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
      bus.on("offer", (offer): void => bus.send("answer", this.answer(offer))),
    ];
  }

  private bid({ call, lots }: Message<"call">): void {
    const prices = this.pricing.forNewWork();
    const bids = lots.map(({ order, pieces }): Bid => prices?.bid(order, pieces) ?? noPositionBid(order));
    this.context.bus.send("bid", { call, routeVersion: this.context.logbook.state.version, bids });
  }

  private answer({ offer, order, pieces, ceiling = Infinity }: Message<"offer">): Answer {
    const prices = this.pricing.forNewWork();
    const quote = barFrom(this.context.truck(), order) ? undefined : prices?.quoter.quote(order, pieces);
    if (!quote) return { offer, accepted: false, reason: "it can no longer take that much" };
    if (quote.price > ceiling + PRICE_TOLERANCE) {
      return { offer, accepted: false, reason: `its price has risen to ${quote.price.toFixed(2)}, above the ceiling` };
    }
    return { offer, accepted: true, price: quote.price, trips: quote.trips.map((trip): number => trip.pieces) };
  }
}
