import { UserError } from "@haulbid/shared/input/errors";
import { customerOrder, jobLabel } from "@haulbid/shared/model/follow-on";
import { isSameStop, type StopKey } from "@haulbid/shared/model/order";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import { effectOf, newlyLate } from "../planning/effect.ts";
import { type OpenRoute, placeOf } from "../planning/route.ts";
import { visitOf, withVisitAt, withVisitFirst } from "../planning/visits.ts";
import { type Choice, retimed } from "../route/choices.ts";
import { begunStop } from "../route/transition.ts";
import type { RouteStop } from "../route-stop.ts";
import { OutdatedError } from "./driver.ts";
import type { Journey } from "./journey.ts";
import { legsAlong, placesOf, withLegs } from "./lookups.ts";

const MAX_ORDERS_NAMED = 3;

/** The visit with that job is to come next, or with `until`, to be put off till then. */
export interface Wish {
  job: StopKey;
  until?: number;
  note?: string;
}

/** What a wish would add, and what it would break. */
export interface Forecast {
  km: number;
  warnings: Reason[];
}

interface Plan {
  route: OpenRoute;
  choice: Choice;
  visit: RouteStop[];
}

/** The driver's own order of the stops. Windows give way to it, and only the truck's room and the roads do not. */
export class Choices {
  constructor(
    private readonly context: Uses<"clock" | "travel" | "logbook">,
    private readonly journey: Pick<Journey, "driveTo" | "forDriver" | "isStillAt" | "turnUpAt">,
  ) {}

  /** Call before the others, so that they go by real roads. */
  lookUp({ job }: Wish): Promise<void> {
    const wanted = (): WantedLegs[] => {
      const route = this.journey.forDriver();
      const stop = route?.stops.find((one): boolean => isSameStop(one, job));
      if (!route || !stop) return [];
      const [places, there] = [placesOf(route), [placeOf(stop)]];
      const closingUp = { ...route, stops: route.stops.filter((one): boolean => placeOf(one).id !== there[0].id) };
      return [...legsAlong(route), ...legsAlong(closingUp), { from: places, to: there }, { from: there, to: places }];
    };
    return new Promise((resolve): void => withLegs(this.context.travel, wanted, (): void => resolve()));
  }

  foresee(wish: Wish): Forecast {
    return this.forecastOf(this.planFor(wish));
  }

  choose(wish: Wish): void {
    const { logbook, clock } = this.context;
    const plan = this.planFor(wish);
    const [{ choice, visit }, { until, note }] = [plan, wish];
    this.forecastOf(plan);
    if (until === undefined) logbook.goFirst(choice, visit.length);
    else {
      const orders = [...new Set(visit.map(({ order }): string => customerOrder(order)))];
      const facts = {
        place: placeOf(visit[0]).id,
        orders: orders.slice(0, MAX_ORDERS_NAMED),
        minutes: Math.round((until - clock.now()) / 60),
      };
      logbook.skip(
        choice,
        visit,
        note ? because("alert.skipped-with-note", { ...facts, note }) : because("alert.skipped", facts),
      );
    }
    const next = placeOf(choice.stops[0]);
    const setsOff = until === undefined ? !this.journey.isStillAt(next) : this.isDrivingTo(visit[0]);
    if (setsOff) this.journey.driveTo(next);
  }

  /** The truck has stood at a later stop since `time`. Returns whether anything can be done there. */
  turnUp(stop: RouteStop, time: number): boolean {
    const route = this.journey.forDriver() as OpenRoute;
    const { stops, moved } = withVisitFirst(route, visitOf(route.stops, stop), this.context.travel());
    if (moved.length === 0) return false;
    if (stops !== route.stops) this.context.logbook.turnUp(stops);
    this.journey.turnUpAt(placeOf(stop), time);
    return true;
  }

  private isDrivingTo(stop: RouteStop): boolean {
    const { task } = this.context.logbook.state;
    return task.kind === "drive" && !task.forTheNight && task.to.id === placeOf(stop).id;
  }

  private planFor({ job, until }: Wish): Plan {
    const [{ state }, travel, route] = [this.context.logbook, this.context.travel(), this.journey.forDriver()];
    const at = state.stops.findIndex((stop): boolean => isSameStop(stop, job));
    if (!route || at < 0) throw new OutdatedError(because("cab.not-on-route"));
    if (state.condition === "broken") throw new UserError(because("cab.repair-first"));
    if (begunStop(state)) throw new UserError(because("cab.job-has-begun"));
    const planned = visitOf(state.stops, state.stops[at]);
    const { stops, postponed } = retimed(state, planned, until);
    const visit = visitOf(stops, stops[at]);
    if (until !== undefined) {
      if (visit.some((stop): boolean => jobLabel(stop).action === "leave")) throw new UserError(because("cab.awaited"));
      return { route, visit, choice: { postponed, stops: withVisitAt({ ...route, stops }, visit, until, travel) } };
    }
    const first = withVisitFirst({ ...route, stops }, visit, travel);
    if (first.moved.length > 0) return { route, visit: first.moved, choice: { postponed, stops: first.stops } };
    throw new UserError(
      because(visit.some(({ action }) => action === "pickup") ? "cab.no-room-yet" : "cab.not-loaded-yet"),
    );
  }

  private forecastOf({ route, choice: { stops } }: Plan): Forecast {
    const [after, travel] = [{ ...route, stops }, this.context.travel()];
    const effect = effectOf(route, after, travel);
    if ("code" in effect) throw new UserError(because("cab.not-possible", { why: effect }));
    return { km: effect.km, warnings: [...effect.breaks, ...newlyLate(route, after, travel)] };
  }
}
