import { customerOrder } from "@haulbid/shared/model/follow-on";
import { isSameStop, type Order, type StopKey } from "@haulbid/shared/model/order";
import { MAX_TRIPS_PER_BID } from "@haulbid/shared/protocol/auction";
import type { Effect, RouteChange } from "@haulbid/shared/protocol/trial";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import type { InTray } from "../journey/in-tray.ts";
import type { Journey, SplitRoute } from "../journey/journey.ts";
import { legsAlong } from "../journey/lookups.ts";
import { barFromSettingOff, routeSetOffNow } from "../journey/setting-off.ts";
import { effectOf } from "../planning/effect.ts";
import { forceIn, fullLoads } from "../planning/forcing.ts";
import { Quoter } from "../planning/quoter.ts";
import { fallsOffShift, refusalFor } from "../planning/refusal.ts";
import { barFrom, MAX_OPEN_STOPS, type OpenRoute } from "../planning/route.ts";
import { stopsInOrder } from "../route/deal.ts";
import { legsToPlace } from "./legs-to-price.ts";

/** Tells the office what a change that it has in mind would cost and break. The route stays as it is. */
export class Trials implements Behaviour {
  constructor(
    private readonly context: Uses<"truck" | "travel" | "clock" | "bus" | "logbook">,
    private readonly journey: Pick<Journey, "forAward" | "hasStalePosition">,
    private readonly tray: Pick<InTray, "add">,
  ) {}

  start(): Cancel[] {
    const { bus } = this.context;
    return [
      bus.on("trial", ({ trial, change }): void => {
        this.tray.add(
          (): WantedLegs[] => this.legsFor(change),
          (failure): void => {
            const result = failure === undefined ? this.judge(change) : because("vote.map-failed");
            bus.send(
              "trial-result",
              "code" in result ? { trial, possible: false, why: result } : { trial, possible: true, effect: result },
            );
          },
        );
      }),
    ];
  }

  private legsFor(change: RouteChange): WantedLegs[] {
    const route = this.journey.forAward()?.open;
    if (!route) return [];
    if (change.kind === "take") return legsToPlace(route, change.order);
    return [...legsAlong(route), ...legsAlong(rearranged(route, change))];
  }

  private judge(change: RouteChange): Effect | Reason {
    const route = this.journey.forAward();
    if (!route) return because("truck.no-position");
    if (change.kind === "take") return this.taking(route.open, change.order, change.pieces);
    if (change.kind === "set-off") return this.settingOff(route.open);
    const objection = change.kind === "reorder" ? objectionTo(change.stops, route) : undefined;
    return objection ?? effectOf(route.open, rearranged(route.open, change), this.context.travel());
  }

  private taking(route: OpenRoute, order: Order, pieces: number): Effect | Reason {
    const [{ condition }, travel] = [this.context.logbook.state, this.context.travel()];
    if (condition !== "working") return because(`truck.${condition}`);
    if (this.journey.hasStalePosition) return because("truck.no-position");
    // Such work would be given back at once.
    if (route.truck.shifts && fallsOffShift(route.truck, order, route.origin.readyAt))
      return because("refusal.no-shift");
    const quote = new Quoter(route, travel).quote(order, pieces);
    const trips = quote?.trips.map((trip): number => trip.pieces) ?? fullLoads(route, order, pieces);
    if (trips.length === 0) return refusalFor(route, { ...order, minPieces: 1 }, travel);
    if (trips.length > MAX_TRIPS_PER_BID || route.stops.length + 2 * trips.length > MAX_OPEN_STOPS)
      return because("trial.too-many-trips");
    const parts = trips.map((count, trip) => ({ part: `+${trip + 1}`, pieces: count }));
    const effect = effectOf(route, { ...route, stops: forceIn(route, order, parts, travel) }, travel);
    const barred = barFrom(route.truck, order);
    return "code" in effect
      ? effect
      : { ...effect, trips, breaks: barred ? [barred, ...effect.breaks] : effect.breaks };
  }

  private settingOff(route: OpenRoute): Effect | Reason {
    const barred = barFromSettingOff(this.context, route);
    if (barred) return barred;
    const { early, shiftCharge } = routeSetOffNow(this.context, route);
    const effect = effectOf(route, early, this.context.travel());
    if ("code" in effect) return effect;
    const costParts = { ...effect.costParts, shifts: effect.costParts.shifts + shiftCharge };
    return { ...effect, cost: effect.cost + shiftCharge, costParts };
  }
}

function rearranged(route: OpenRoute, change: RouteChange): OpenRoute {
  if (change.kind === "reorder") return { ...route, stops: stopsInOrder(change.stops, route.stops, undefined) };
  if (change.kind !== "give") return route;
  const isGiven = (part: string): boolean =>
    change.parts.includes(part) && route.stops.some((stop) => isSameStop(stop, { part, action: "pickup" }));
  return { ...route, stops: route.stops.filter(({ part }): boolean => !isGiven(part)) };
}

/** A new order of stops must name them all, though it may leave out the job in hand. */
function objectionTo(sequence: StopKey[], { fixed: [begun], open }: SplitRoute): Reason | undefined {
  const turnOf = (stop: StopKey): number => sequence.findIndex((other): boolean => isSameStop(other, stop));
  if (begun && turnOf(begun) > 0) return because("trial.begun");
  const named = sequence.length - (begun && turnOf(begun) === 0 ? 1 : 0);
  if (named !== open.stops.length || open.stops.some((stop): boolean => turnOf(stop) < 0))
    return because("trial.other-stops");
  const early = open.stops.find(
    (stop) => stop.action === "pickup" && turnOf(stop) > turnOf({ ...stop, action: "delivery" }),
  );
  return early && because("trial.delivery-first", { order: customerOrder(early.order) });
}
