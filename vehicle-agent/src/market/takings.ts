import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Order } from "@haulbid/shared/model/order";
import type { OfferedLot, Taking } from "@haulbid/shared/protocol/auction";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { Quoter } from "../planning/quoter.ts";
import { barFrom, type OpenRoute } from "../planning/route.ts";
import type { PriceList } from "./pricing.ts";

/** Goes through the lots of one offer, each on the route as the awards of those before it would leave it. */
export class Takings {
  private route: OpenRoute;
  private quoter: Quoter;
  /** Put on the route only once another lot is to be priced. */
  private lastTaken?: { order: Order; trips: number[] };

  constructor(private readonly prices: PriceList) {
    this.route = prices.route.open;
    this.quoter = prices.quoter;
  }

  takeFirst(lot: OfferedLot): Taking | Reason {
    const taking = this.quote(lot);
    if (!taking) return because("refusal.no-longer-that-much");
    if (taking.price > (lot.ceiling ?? Infinity) + PRICE_TOLERANCE)
      return because("refusal.above-ceiling", { price: taking.price.toFixed(2) });
    return this.take(lot, taking);
  }

  /** A tie goes to the rival, since this truck has just become busier. */
  takeFurther(lot: OfferedLot): Taking | null {
    const taking = this.quote(lot);
    return taking && taking.price < (lot.ceiling ?? Infinity) - PRICE_TOLERANCE ? this.take(lot, taking) : null;
  }

  private take({ order }: OfferedLot, taking: Taking): Taking {
    this.lastTaken = { order, trips: taking.trips };
    return taking;
  }

  private quote({ order, pieces }: OfferedLot): Taking | undefined {
    if (barFrom(this.route.truck, order)) return undefined;
    this.placeLastTaken();
    const quote = this.quoter.quote(order, pieces);
    return quote && { price: quote.price, trips: quote.trips.map((trip): number => trip.pieces) };
  }

  private placeLastTaken(): void {
    if (!this.lastTaken) return;
    const { order, trips } = this.lastTaken;
    const parts = trips.map((pieces, trip) => ({ part: `${order.id}.${trip}`, pieces }));
    this.route = { ...this.route, stops: this.quoter.insert(order, parts).stops };
    this.quoter = new Quoter(this.route, this.prices.travel);
    this.lastTaken = undefined;
  }
}
