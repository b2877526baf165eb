import type { Bid, Taking } from "@haulbid/shared/protocol/auction";
import type { Message } from "@haulbid/shared/protocol/messages";
import { told } from "@haulbid/shared/reasons/words";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";
import { forecastOf } from "./forecast.ts";
import { PriceList, type Pricing } from "./pricing.ts";
import { refusalOf } from "./refusals.ts";
import { Takings } from "./takings.ts";

/** Answers calls and offers. Neither changes the route: only the ledger's award does. */
export class Bidding implements Behaviour {
  constructor(
    private readonly context: Uses<"bus" | "logbook">,
    private readonly pricing: Pick<Pricing, "forNewWork" | "forAllOf">,
  ) {}

  start(): Cancel[] {
    const { bus } = this.context;
    return [
      bus.on("call", (call): void => this.bid(call)),
      bus.on("ask", (call): void => this.bid(call)),
      bus.on("offer", (offer): void => this.answer(offer)),
    ];
  }

  private bid({ call, lots, forecast }: Message<"call">): void {
    const { bus, logbook } = this.context;
    this.pricing.forNewWork(lots, (prices): void => {
      const bids = lots.map(({ order, pieces }): Bid => {
        if (!(prices instanceof PriceList)) return refusalOf(order, prices);
        const bid = prices.bid(order, pieces);
        return forecast && bid.steps.length > 0 ? { ...bid, forecast: forecastOf(prices, { order, pieces }) } : bid;
      });
      const freeAt =
        prices instanceof PriceList && prices.quoter.freeAt < Infinity ? Math.round(prices.quoter.freeAt) : undefined;
      bus.send("bid", { call, routeVersion: logbook.state.version, freeAt, bids });
    });
  }

  private answer({ offer, further, ...first }: Message<"offer">): void {
    const { bus } = this.context;
    this.pricing.forAllOf([first, ...(further ?? [])], (prices): void => {
      if (!(prices instanceof PriceList)) {
        bus.send("answer", { offer, accepted: false, ...told(prices) });
        return;
      }
      const takings = new Takings(prices);
      const verdict = takings.takeFirst(first);
      const taken = further?.map((lot): Taking | null => takings.takeFurther(lot));
      const answer =
        "price" in verdict ? { accepted: true as const, ...verdict } : { accepted: false as const, ...told(verdict) };
      bus.send("answer", { offer, ...answer, further: taken });
    });
  }
}
