import { type CostParts, lateCostPerSecond } from "@haulbid/shared/model/cost";
import type { Pause } from "@haulbid/shared/model/hours";
import type { Place } from "@haulbid/shared/model/place";
import type { Origin } from "@haulbid/shared/protocol/trade";
import { NO_LEG, type Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../route-stop.ts";
import { jobOf, type OpenRoute, serviceSeconds } from "./route.ts";
import { costOf, costPartsOf } from "./rules/cost.ts";
import { Course, type Outset, sleepsBetweenStops } from "./rules/course.ts";
import { dayRulesOf } from "./rules/day.ts";
import { cargoOf, overloadedIn } from "./rules/load.ts";
import { type Diary, type PlannedStop, Timing } from "./rules/time.ts";

/** A route driven through on paper, with no waiting but for windows, pauses and a later start that saves wages. */
export interface Evaluation {
  stops: PlannedStop[];
  /** Per stop, and last the way to the end place: driving and setup, with no pause. */
  approachSeconds: number[];
  legKm: number[];
  /** Per stop, a start that no later one is earlier than. */
  soonest: number[];
  pauses: Pause[];
  /** When each drive home begins: before a night, and last of all. */
  homewards: number[];
  endsAt: number;
  km: number;
  cost: number;
  costParts: CostParts;
  /** By how much hard windows and shifts are overrun, summed. */
  missedSeconds: number;
  /** The shifts' share of that. */
  overrunSeconds: number;
}

export function outsetOf({ readyAt, leadSeconds = 0, duty, settingUp = false, moved }: Origin): Outset {
  return { readyAt, leadSeconds, duty, settingUp, bound: false, moved };
}

/** Refilled for each route, since a fleet's replay evaluates millions. */
const course = new Course(dayRulesOf({ id: "", capacity: {}, costPerKm: 0, skills: [] }));
const timing = new Timing(course);

function layOut({ truck, origin, stops }: OpenRoute, travel: Travel): void {
  course.rules = dayRulesOf(truck);
  const points = course.resize(stops.length);
  const home = truck.end;
  const sleeps = sleepsBetweenStops(course.rules);
  const between = (from: Place, to: Place): typeof NO_LEG => (from.id === to.id ? NO_LEG : travel.leg(from, to));
  Object.assign(course.outset, outsetOf(origin));
  course.outset.bound = stops.length > 0 && jobOf(stops[0]).place.id === origin.boundFor;
  course.hasHome = home !== undefined;

  let here = origin.place;
  for (let index = 0; index <= stops.length; index++) {
    const point = points[index];
    if (index > 0) {
      const stop = stops[index - 1];
      const { place, opens = 0, closes = Infinity, windows, due = Infinity } = jobOf(stop);
      ({ km: point.legKm, seconds: point.legSeconds } = between(here, place));
      point.joins = place.id === here.id && (index > 1 || origin.docked);
      point.outSetup = place.setup ?? 0;
      point.setup = point.joins && !(index === 1 && origin.settingUp) ? 0 : point.outSetup;
      point.service = serviceSeconds(stop);
      point.opens = opens;
      point.closes = closes;
      point.windows = windows;
      point.lateCostPerSecond = lateCostPerSecond(stop.order, stop.pieces);
      point.due = point.lateCostPerSecond > 0 ? due : Infinity;
      point.isPickup = stop.action === "pickup";
      if (home && sleeps) ({ km: point.outKm, seconds: point.outSeconds } = between(home, place));
      here = place;
    }
    point.isHome = here.id === home?.id;
    if (home && (sleeps || index === stops.length))
      ({ km: point.homeKm, seconds: point.homeSeconds } = between(here, home));
  }
}

export function evaluate(route: OpenRoute, travel: Travel): Evaluation {
  layOut(route, travel);
  const diary: Diary = { stops: [], pauses: [], homewards: [] };
  const tally = timing.run(diary);
  const points = course.points.slice(1, course.stops + 1);
  const isOut = course.hasHome && (route.origin.moved || points.length > 0);
  const approaches = points.map(({ legSeconds, setup, joins }): number => (joins ? 0 : legSeconds + setup));
  approaches.push(isOut ? course.points[points.length].homeSeconds : 0);
  return {
    stops: diary.stops,
    approachSeconds: approaches,
    legKm: points.map(({ legKm }): number => legKm),
    soonest: points.map(({ soonest }): number => soonest),
    pauses: diary.pauses,
    homewards: diary.homewards,
    endsAt: tally.clock.time,
    km: tally.km,
    cost: costOf(course.rules, tally),
    costParts: costPartsOf(course.rules, tally),
    missedSeconds: tally.missed,
    overrunSeconds: tally.overrun,
  };
}

/** Per stop, and last the end place: the latest start that keeps every deadline from there on, were there no pauses. */
export function latestStarts(
  { stops }: OpenRoute,
  { approachSeconds }: Evaluation,
  deadlineOf: (stop: RouteStop, index: number) => number,
  endsBy: number,
): number[] {
  const latest = new Array<number>(stops.length + 1).fill(endsBy);
  for (let index = stops.length - 1; index >= 0; index--) {
    const forNext = latest[index + 1] - approachSeconds[index + 1] - serviceSeconds(stops[index]);
    latest[index] = Math.min(deadlineOf(stops[index], index), forNext);
  }
  return latest;
}

/** Whether a pickup would take the truck past its room in some measure. */
export function overloads({ truck, origin, stops }: OpenRoute): boolean {
  return overloadedIn(truck.capacity, origin.unbooked, stops) !== undefined;
}

/** The first stop, if it is a pickup for which the truck as it is loaded now has no room. */
export function overloadingPickup({ truck, stops }: OpenRoute): RouteStop | undefined {
  const [first] = stops;
  if (first?.action !== "pickup") return undefined;
  // Weight that the books do not show is a matter for a person, and may well be this very load.
  return overloadedIn(truck.capacity, {}, [first, ...cargoOf(stops), { ...first, action: "delivery" }])
    ? first
    : undefined;
}
