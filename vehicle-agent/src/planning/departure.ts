import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import { wagesFor } from "@haulbid/shared/model/cost";
import type { Pause } from "@haulbid/shared/model/hours";
import { NO_LEG, type Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../route-stop.ts";
import { type Evaluation, evaluate, latestStarts } from "./evaluate.ts";
import { jobOf, type OpenRoute, placeOf, serviceSeconds } from "./route.ts";
import { dayRulesOf, marginsOf, shiftAt, TIME_TOLERANCE } from "./rules/day.ts";

/** What a truck has lately seen of orders. One that does not trade has none of this, and never waits by choice. */
export interface Prospects {
  /** Until when more orders are to be expected; in the past if none are. */
  ordersUntil: number;
  /** How many it has won itself. */
  winsPerHour: number;
  /** When its last job ended. */
  idleSince: number;
}

/** What a truck means to do. */
export interface Departures {
  /** When it next sets off, or begins a setup. */
  leavesAt: number;
  starts: number[];
  pauses: Pause[];
}

/** Whether the truck drives home for the night before its first stop. */
export function goesHomeFirst({ stops: [first], homewards }: Evaluation): boolean {
  return first.afterNight && homewards[0] < first.departure;
}

function asEvaluated(evaluation: Evaluation): Departures {
  const { stops, homewards, pauses } = evaluation;
  const leavesAt = stops.length === 0 || goesHomeFirst(evaluation) ? (homewards[0] ?? 0) : stops[0].departure;
  return { leavesAt, starts: stops.map(({ start }): number => start), pauses };
}

function shiftCloseAt({ truck }: OpenRoute, time: number): number {
  const rules = dayRulesOf(truck);
  return rules.shifts[shiftAt(rules, time)][1];
}

/** Per stop, the start that a waiting truck aims for. */
function aimedStarts(route: OpenRoute, evaluation: Evaluation): number[] {
  const { beforeClose, beforeDue, inHand } = marginsOf(route.truck);
  const deadlineOf = (stop: RouteStop, index: number, beforeHardLimit: number, beforeSoftLimit: number): number =>
    Math.min(evaluation.stops[index].closes - beforeHardLimit, (jobOf(stop).due ?? Infinity) - beforeSoftLimit);
  const comfortably = (stop: RouteStop, index: number): number => {
    // An order with no deadline is wanted now.
    const { closes, due } = stop.order.delivery;
    return (jobOf(stop).closes ?? closes ?? due) === undefined ? 0 : deadlineOf(stop, index, beforeClose, beforeDue);
  };
  const shiftCloses = shiftCloseAt(route, evaluation.endsAt);
  const comfortable = latestStarts(route, evaluation, comfortably, shiftCloses - beforeClose);
  const latest = latestStarts(route, evaluation, (stop, index): number => deadlineOf(stop, index, 0, 0), shiftCloses);
  return route.stops.map((stop, index): number => {
    return Math.min(Math.max(jobOf(stop).opens ?? 0, comfortable[index]), latest[index] - inHand);
  });
}

/** A truck does not stand in a customer's yard with cargo that a receiver's open window is waiting for. */
function keepsReceiverWaiting({ truck, origin, stops }: OpenRoute, next: number, time: number): boolean {
  const here = next > 0 ? placeOf(stops[next - 1]) : origin.place;
  if (here.id === truck.end?.id || stops[next].action !== "delivery") return false;
  const { opens = 0, closes } = jobOf(stops[next]);
  return closes !== undefined && opens <= time;
}

/** With no pauses to count, the truck may wait before any stop. */
export function mayWaitAnywhere({ truck, stops }: OpenRoute): boolean {
  return dayRulesOf(truck).plain && stops.every((stop): boolean => !jobOf(stop).windows);
}

function gatheringPlainly(route: OpenRoute, evaluation: Evaluation, underWay: boolean): Departures {
  const { origin, stops } = route;
  const aims = aimedStarts(route, evaluation);
  const planned = { ...asEvaluated(evaluation), starts: [] as number[] };
  let free = origin.readyAt;
  let dock = origin.docked ? origin.place.id : undefined;
  stops.forEach((stop, index): void => {
    const approach = evaluation.approachSeconds[index];
    const mayWait = dock !== placeOf(stop).id && !(underWay && index === 0) && Number.isFinite(approach);
    const waits = mayWait && !keepsReceiverWaiting(route, index, free + approach);
    const departure = waits ? Math.max(free, aims[index] - approach) : free;
    const start = Math.max(departure + approach, jobOf(stop).opens ?? 0);
    if (index === 0) planned.leavesAt = departure;
    planned.starts.push(start);
    free = start + serviceSeconds(stop);
    dock = placeOf(stop).id;
  });
  return planned;
}

function begunAt(route: OpenRoute, time: number, travel: Travel): Evaluation {
  return evaluate({ ...route, origin: { ...route.origin, readyAt: time } }, travel);
}

/** Pauses and wages do not move in step with the start, so a later one is tried, with the margin in hand. */
function gatheringByTrial(route: OpenRoute, evaluation: Evaluation, travel: Travel): Departures {
  const planned = asEvaluated(evaluation);
  const approach = evaluation.approachSeconds[0];
  const aim = aimedStarts(route, evaluation)[0] - approach;
  const isThere = route.origin.docked && route.origin.place.id === placeOf(route.stops[0]).id;
  if (goesHomeFirst(evaluation) || isThere || !(aim > planned.leavesAt + TIME_TOLERANCE)) return planned;
  if (keepsReceiverWaiting(route, 0, evaluation.stops[0].start)) return planned;
  const isNoWorse = (later: Evaluation): boolean =>
    later.missedSeconds <= evaluation.missedSeconds &&
    later.cost <= evaluation.cost + PRICE_TOLERANCE &&
    shiftCloseAt(route, later.endsAt) === shiftCloseAt(route, evaluation.endsAt) &&
    shiftCloseAt(route, later.stops[0].start) === shiftCloseAt(route, evaluation.stops[0].start);
  const later = begunAt(route, aim, travel);
  const holds = isNoWorse(later) && isNoWorse(begunAt(route, aim + marginsOf(route.truck).inHand, travel));
  return holds ? asEvaluated(later) : planned;
}

/** With its work done, a truck stays out only while orders keep coming and the drives that it may spare pay its wage. */
function goingHome(route: OpenRoute, evaluation: Evaluation, prospects: Prospects, travel: Travel): Departures {
  const { truck, origin } = route;
  const planned = asEvaluated(evaluation);
  const { inHand, longestIdle } = marginsOf(truck);
  const home = truck.end ? travel.leg(origin.place, truck.end) : NO_LEG;
  const spared = home.km * truck.costPerKm + wagesFor(truck, home.seconds);
  if (prospects.winsPerHour * spared < (truck.costPerHour ?? 0)) return planned;
  const callsHome = shiftCloseAt(route, planned.leavesAt) - inHand - (evaluation.endsAt - planned.leavesAt);
  const until = Math.min(prospects.ordersUntil, prospects.idleSince + longestIdle, callsHome);
  if (!(until > planned.leavesAt + TIME_TOLERANCE)) return planned;
  const later = begunAt(route, until, travel);
  const isNoWorse =
    later.missedSeconds <= evaluation.missedSeconds && later.costParts.shifts <= evaluation.costParts.shifts;
  return isNoWorse ? asEvaluated(later) : planned;
}

/** A truck with prospects lets loads gather: it sets off only as early as its orders' deadlines ask. */
export function departuresOf(
  route: OpenRoute,
  evaluation: Evaluation,
  travel: Travel,
  prospects: Prospects | undefined,
  underWay = false,
): Departures {
  const { stops } = route;
  if (!prospects || (evaluation.km === Infinity && stops.length === 0)) return asEvaluated(evaluation);
  if (stops.length === 0) return underWay ? asEvaluated(evaluation) : goingHome(route, evaluation, prospects, travel);
  if (mayWaitAnywhere(route)) return gatheringPlainly(route, evaluation, underWay);
  return underWay ? asEvaluated(evaluation) : gatheringByTrial(route, evaluation, travel);
}
