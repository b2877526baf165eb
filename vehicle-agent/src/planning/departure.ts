import type { RouteStop } from "../route-stop.ts";
import { type Evaluation, latestStarts } from "./evaluate.ts";
import { jobOf, type OpenRoute, placeOf, serviceSeconds } from "./route.ts";

// A waiting truck keeps this much in hand, for the road and for the orders to come. A hard limit asks for more.
const BEFORE_HARD_LIMIT_SECONDS = 7200;
const BEFORE_DUE_SECONDS = 2700;
const BEFORE_SHIFT_END_SECONDS = 600;
/** It aims to come as a window opens, but never so late as to have less than this in hand. */
const LEAST_IN_HAND_SECONDS = 600;

/** When the truck means to set off for each stop and then for its end place, and when each job then starts. */
export interface Departures {
  departures: number[];
  starts: number[];
}

function deadlineOf(stop: RouteStop, beforeHardLimit: number, beforeDue: number): number {
  const { closes = Infinity, due = Infinity } = jobOf(stop);
  return Math.min(closes - beforeHardLimit, due - beforeDue);
}

/** Per stop, the start that a waiting truck aims for. */
function aimedStarts(route: OpenRoute, evaluation: Evaluation): number[] {
  const shiftCloses = route.truck.shift?.[1] ?? Infinity;
  const comfortably = (stop: RouteStop): number => {
    // An order with no deadline is wanted now.
    const { closes, due } = stop.order.delivery;
    const hasDeadline = (jobOf(stop).closes ?? closes ?? due) !== undefined;
    return hasDeadline ? deadlineOf(stop, BEFORE_HARD_LIMIT_SECONDS, BEFORE_DUE_SECONDS) : 0;
  };
  const comfortable = latestStarts(route, evaluation, comfortably, shiftCloses - BEFORE_HARD_LIMIT_SECONDS);
  const latest = latestStarts(route, evaluation, (stop): number => deadlineOf(stop, 0, 0));
  return route.stops.map((stop, index): number => {
    return Math.min(Math.max(jobOf(stop).opens ?? 0, comfortable[index]), latest[index] - LEAST_IN_HAND_SECONDS);
  });
}

/** A patient truck lets loads gather: it sets off only as early as its orders' deadlines ask. */
export function departuresOf(route: OpenRoute, evaluation: Evaluation, patient: boolean, underWay = false): Departures {
  const { truck, origin, stops } = route;
  const times: Departures = { departures: [], starts: [] };
  const aims = patient ? aimedStarts(route, evaluation) : undefined;
  let free = origin.readyAt;
  let dock = origin.docked ? origin.place.id : undefined;
  stops.forEach((stop, index): void => {
    const approach = evaluation.approachSeconds[index];
    const mayWait = aims && dock !== placeOf(stop).id && !(underWay && index === 0) && Number.isFinite(approach);
    const departure = mayWait ? Math.max(free, aims[index] - approach) : free;
    const start = Math.max(departure + approach, jobOf(stop).opens ?? 0);
    times.departures.push(departure);
    times.starts.push(start);
    free = start + serviceSeconds(stop);
    dock = placeOf(stop).id;
  });
  // With its work done it stays out, nearer to the next order, until its shift calls it home.
  const homeBy = patient && truck.shift ? truck.shift[1] - BEFORE_SHIFT_END_SECONDS : 0;
  times.departures.push(Math.max(free, homeBy - evaluation.approachSeconds[stops.length]));
  return times;
}
