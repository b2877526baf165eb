import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import { NO_LEG, type Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../route-stop.ts";
import { cargoOf, jobOf, loadOf, type OpenRoute, roomIn, serviceSeconds, shareOf, TIME_TOLERANCE } from "./route.ts";

/** A route driven through on paper, with no waiting but for windows. */
export interface Evaluation {
  /** Per stop, and last the way to the end place: driving and setup. */
  approachSeconds: number[];
  legKm: number[];
  starts: number[];
  km: number;
  /** Kilometres at the truck's rate, and lateness. */
  cost: number;
  /** By how much hard windows and the shift are overrun, summed. */
  missedSeconds: number;
}

export function evaluate({ truck, origin, stops }: OpenRoute, travel: Travel): Evaluation {
  const evaluation: Evaluation = { approachSeconds: [], legKm: [], starts: [], km: 0, cost: 0, missedSeconds: 0 };
  const overrun = (time: number, limit = Infinity): number => (time > limit + TIME_TOLERANCE ? time - limit : 0);
  let { place: here, readyAt: time, docked } = origin;
  for (const stop of stops) {
    const job = jobOf(stop);
    const stays = job.place.id === here.id;
    const leg = stays ? NO_LEG : travel.leg(here, job.place);
    const approach = leg.seconds + (stays && docked ? 0 : (job.place.setup ?? 0));
    const start = Math.max(time + approach, job.opens ?? 0);
    evaluation.approachSeconds.push(approach);
    evaluation.legKm.push(leg.km);
    evaluation.starts.push(start);
    evaluation.km += leg.km;
    evaluation.missedSeconds += overrun(start, job.closes);
    if (start > (job.due ?? Infinity)) {
      evaluation.cost += ((start - (job.due as number)) / 3600) * shareOf(stop) * (stop.order.lateCostPerHour ?? 0);
    }
    time = start + serviceSeconds(stop);
    here = job.place;
    docked = true;
  }
  const atWork = origin.moved || stops.length > 0;
  const home = truck.end && atWork ? travel.leg(here, truck.end) : NO_LEG;
  evaluation.approachSeconds.push(home.seconds);
  evaluation.km += home.km;
  evaluation.cost += evaluation.km * truck.costPerKm;
  if (stops.length > 0 || home.seconds > 0) evaluation.missedSeconds += overrun(time + home.seconds, truck.shift?.[1]);
  return evaluation;
}

/** Per stop, and last the end place: the latest start that keeps every deadline from there on. */
export function latestStarts(
  { truck, stops }: OpenRoute,
  { approachSeconds }: Evaluation,
  deadlineOf: (stop: RouteStop, index: number) => number,
  endsBy = truck.shift?.[1] ?? Infinity,
): number[] {
  const latest = new Array<number>(stops.length + 1).fill(endsBy);
  for (let index = stops.length - 1; index >= 0; index--) {
    const forNext = latest[index + 1] - approachSeconds[index + 1] - serviceSeconds(stops[index]);
    latest[index] = Math.min(deadlineOf(stops[index], index), forNext);
  }
  return latest;
}

/** Whether a pickup would take the truck past its room in some measure. */
export function overloads(route: OpenRoute): boolean {
  const aboard = loadOf(cargoOf(route.stops));
  return Object.keys(route.truck.capacity).some((measure): boolean => {
    const room = roomIn(route, measure) + LOAD_TOLERANCE;
    let load = amountIn(aboard, measure) ?? 0;
    return route.stops.some((stop): boolean => {
      const change = (amountIn(stop.order.load, measure) ?? 0) * shareOf(stop);
      load += stop.action === "pickup" ? change : -change;
      return stop.action === "pickup" && change > 0 && load > room;
    });
  });
}

/** The first stop, if it is a pickup for which the truck as it is loaded now has no room. */
export function overloadingPickup(route: OpenRoute): RouteStop | undefined {
  const [first] = route.stops;
  if (first?.action !== "pickup") return undefined;
  const stops = [first, ...cargoOf(route.stops), { ...first, action: "delivery" as const }];
  // Weight that the books do not show is a matter for a person, and may well be this very load.
  return overloads({ ...route, origin: { ...route.origin, unbooked: {} }, stops }) ? first : undefined;
}
