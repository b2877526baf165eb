import type { Order } from "@haulbid/shared/model/order";
import type { Bid } from "@haulbid/shared/protocol/auction";
import type { Travel } from "@haulbid/shared/travel/travel";
import type { AgentContext } from "../context.ts";
import type { Journey, SplitRoute } from "../journey/journey.ts";
import { Quoter } from "../planning/quoter.ts";
import { refusalFor } from "../planning/refusal.ts";
import { barFrom, type RouteStop } from "../planning/route.ts";

/** The truck's prices from where it is at one moment. */
export class PriceList {
  readonly quoter: Quoter;

  constructor(
    public route: SplitRoute,
    readonly travel: Travel,
  ) {
    this.quoter = new Quoter(route.open, travel);
  }

  bid(order: Order, pieces: number): Bid {
    const barred = barFrom(this.route.open.truck, order);
    const steps = barred ? [] : this.quoter.staircase(order, pieces);
    if (steps.length > 0) return { order: order.id, steps };
    return { order: order.id, steps, refusal: barred ?? refusalFor(this.route.open, order, this.travel) };
  }
}

export function noPositionBid(order: Order): Bid {
  return { order: order.id, steps: [], refusal: "it has no fresh GPS position on the map" };
}

/** Keeps a price list for as long as only time passes. */
export class Pricing {
  private kept?: { list: PriceList; stops: RouteStop[] };

  constructor(
    private readonly context: AgentContext,
    private readonly journey: Journey,
  ) {}

  /** Undefined while the truck should not bid. */
  forNewWork(): PriceList | undefined {
    return this.journey.hasStalePosition ? undefined : this.now();
  }

  /** Undefined until the truck has a position. */
  now(): PriceList | undefined {
    const route = this.journey.forAward();
    if (!route) return undefined;
    const { stops } = this.context.logbook.state;
    if (this.kept?.stops === stops && this.stillHolds(this.kept.list, route)) {
      this.kept.list.route = route;
      this.kept.list.quoter.setReadyAt(route.open.origin.readyAt);
    } else this.kept = { list: new PriceList(route, this.context.travel()), stops };
    return this.kept.list;
  }

  private stillHolds({ route, travel }: PriceList, { fixed, open }: SplitRoute): boolean {
    const [was, is] = [route.open.origin, open.origin];
    const sameOrigin = was.place.id === is.place.id && was.docked === is.docked && was.moved === is.moved;
    const sameTruck =
      route.open.truck === open.truck && was.unbooked === is.unbooked && travel === this.context.travel();
    return sameOrigin && sameTruck && route.fixed.length === fixed.length && is.readyAt >= was.readyAt;
  }
}
