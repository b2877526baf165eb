import type { Order } from "@haulbid/shared/model/order";
import type { Bid } from "@haulbid/shared/protocol/auction";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { MapTravel, WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import type { InTray } from "../journey/in-tray.ts";
import type { Journey, SplitRoute } from "../journey/journey.ts";
import { homesOf, legsAlong, placesOf } from "../journey/lookups.ts";
import { Quoter } from "../planning/quoter.ts";
import { refusalFor } from "../planning/refusal.ts";
import { barFrom, type OpenRoute } from "../planning/route.ts";
import type { RouteStop } from "../route-stop.ts";
import { refusalOf } from "./refusals.ts";

function docksOf(orders: Order[]): WantedLegs["to"] {
  return orders.flatMap(({ pickup, delivery }): WantedLegs["to"] => [pickup.place, delivery.place]);
}

/** The route's own legs, and those that putting the orders anywhere on it would need. */
function legsToPrice(route: OpenRoute | undefined, orders: Order[]): WantedLegs[] {
  if (!route) return [];
  const places = placesOf(route);
  const docks = docksOf(orders);
  const across = orders.flatMap(({ pickup, delivery, pieces }): WantedLegs[] => [
    { from: [pickup.place], to: [delivery.place] },
    // Only a second trip comes back.
    ...(pieces > 1 ? [{ from: [delivery.place], to: [pickup.place] }] : []),
  ]);
  const toDocks = { from: [...places.slice(0, route.stops.length + 1), ...homesOf(route)], to: docks };
  return [...legsAlong(route), toDocks, { from: docks, to: places.slice(1) }, ...across];
}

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

  /** Gives the prices for these orders, or the reason why the truck should not bid. */
  forNewWork(orders: Order[], use: (prices: PriceList | Reason) => void): void {
    this.tray.add(this.wantedFor(orders), (failure): void => use(this.pricesUnless(failure)));
  }

  /** The same for orders that may all go on the route, and so need the legs between them too. */
  forAllOf(orders: Order[], use: (prices: PriceList | Reason) => void): void {
    const [forEach, docks] = [this.wantedFor(orders), docksOf(orders)];
    const between = orders.length > 1 ? [{ from: docks, to: docks }] : [];
    this.tray.add(
      (): WantedLegs[] => [...forEach(), ...between],
      (failure): void => use(this.pricesUnless(failure)),
    );
  }

  wantedFor(orders: Order[]): () => WantedLegs[] {
    return (): WantedLegs[] => legsToPrice(this.journey.forAward()?.open, orders);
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

  private pricesUnless(mapFailure: string | undefined): PriceList | Reason {
    const { condition } = this.context.logbook.state;
    if (condition !== "working") return because(`truck.${condition}`);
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
