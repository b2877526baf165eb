import type { Order } from "@haulbid/shared/model/order";
import type { Bid, Lot } from "@haulbid/shared/protocol/auction";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { MapTravel, WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import type { InTray } from "../journey/in-tray.ts";
import type { Journey, SplitRoute } from "../journey/journey.ts";
import type { Wanted } from "../journey/lookups.ts";
import { Quoter } from "../planning/quoter.ts";
import { refusalFor } from "../planning/refusal.ts";
import { barFrom, type OpenRoute } from "../planning/route.ts";
import type { RouteStop } from "../route-stop.ts";
import { allLegsToPrice, docksOf, LegsToPrice } from "./legs-to-price.ts";
import { refusalOf } from "./refusals.ts";

/** The truck's prices from where it is at one moment. */
export class PriceList {
  readonly quoter: Quoter;

  constructor(
    public route: SplitRoute,
    readonly travel: MapTravel,
  ) {
    this.quoter = new Quoter(route.open, travel);
  }

  bid(order: Order, pieces: number): Bid {
    const barred = barFrom(this.route.open.truck, order);
    const steps = barred ? [] : this.quoter.staircase(order, pieces);
    if (steps.length > 0) return { order: order.id, steps };
    return refusalOf(order, barred ?? refusalFor(this.route.open, order, this.travel, this.quoter));
  }
}

const MAX_FAILURE_LENGTH = 300;

/** Keeps a price list for as long as only time passes. */
export class Pricing {
  private kept?: { list: PriceList; stops: RouteStop[] };

  constructor(
    private readonly context: Uses<"travel" | "mailbox" | "logbook">,
    private readonly journey: Pick<Journey, "forAward" | "hasStalePosition">,
    private readonly tray: Pick<InTray, "add">,
  ) {}

  /** Gives the prices for these lots, or the reason why the truck should not bid. */
  forNewWork(lots: Lot[], use: (prices: PriceList | Reason) => void): void {
    this.tray.add(this.wantedFor(lots), (failure): void => use(this.pricesUnless(failure)));
  }

  /** The same for lots that may all go on the route, and so need the legs between them too. */
  forAllOf(lots: Lot[], use: (prices: PriceList | Reason) => void): void {
    this.tray.add(this.wantedForAllOf(lots), (failure): void => use(this.pricesUnless(failure)));
  }

  wantedForAllOf(lots: Lot[]): Wanted {
    if (lots.length === 1) return this.wantedFor(lots);
    const orders = lots.map(({ order }): Order => order);
    const between = { from: docksOf(orders), to: docksOf(orders) };
    return this.onTheRoute((route): WantedLegs[] => [...allLegsToPrice(route, orders), between]);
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

  private wantedFor(lots: Lot[]): Wanted {
    const legs = new LegsToPrice(lots);
    return this.onTheRoute((route): WantedLegs[] => legs.next(route, this.context.travel()));
  }

  private onTheRoute(legsFor: (route: OpenRoute) => WantedLegs[]): Wanted {
    return (): WantedLegs[] => {
      const route = this.journey.forAward();
      return route ? legsFor(route.open) : [];
    };
  }

  private pricesUnless(mapFailure: string | undefined): PriceList | Reason {
    const { condition } = this.context.logbook.state;
    if (condition !== "working") return because(`truck.${condition}`);
    if (this.context.logbook.state.locks.route) return because("truck.locked");
    if (this.context.mailbox.failure) return because("truck.cannot-store");
    if (mapFailure !== undefined)
      return because("truck.map-failed", { cause: mapFailure.slice(0, MAX_FAILURE_LENGTH) });
    return (!this.journey.hasStalePosition && this.now()) || because("truck.no-position");
  }

  private stillHolds({ route, travel }: PriceList, { fixed, open }: SplitRoute): boolean {
    const [was, is] = [route.open.origin, open.origin];
    const sameOrigin = was.place === is.place && was.docked === is.docked && was.moved === is.moved;
    const sameDuty =
      was.duty === is.duty &&
      was.leadSeconds === is.leadSeconds &&
      was.settingUp === is.settingUp &&
      was.boundFor === is.boundFor;
    const sameTruck =
      route.open.truck === open.truck && was.unbooked === is.unbooked && travel === this.context.travel();
    return sameOrigin && sameDuty && sameTruck && route.fixed.length === fixed.length && is.readyAt >= was.readyAt;
  }
}
