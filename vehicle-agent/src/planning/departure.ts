import { jobOf, type OpenRoute, placeOf, type RouteStop, serviceSeconds } from "./route.ts";
import { latestStarts, type Timetable } from "./timetable.ts";

// A waiting truck keeps this much in hand, for the road and for the orders to come. A hard limit asks for more.
const BEFORE_HARD_LIMIT_SECONDS = 7200;
const BEFORE_DUE_SECONDS = 2700;
const BEFORE_SHIFT_END_SECONDS = 600;
/** It aims to come as a window opens, but never so late as to have less than this in hand. */
const LEAST_IN_HAND_SECONDS = 600;

/** When the truck means to set off for each stop and then for its end place, and when each job then starts. */
export interface Itinerary {
  departures: number[];
  starts: number[];
}

function deadlineOf(stop: RouteStop, beforeHardLimit: number, beforeDue: number): number {
  const { closes = Infinity, due = Infinity } = jobOf(stop);
  return Math.min(closes - beforeHardLimit, due - beforeDue);
}

/** Per stop, the start that a waiting truck aims for. */
function aimedStarts(route: OpenRoute, timetable: Timetable): number[] {
  const shiftCloses = route.truck.shift?.[1] ?? Infinity;
  const comfortably = (stop: RouteStop): number => {
    // An order with no deadline is wanted now.
    const { closes, due } = stop.order.delivery;
    const hasDeadline = (jobOf(stop).closes ?? closes ?? due) !== undefined;
    return hasDeadline ? deadlineOf(stop, BEFORE_HARD_LIMIT_SECONDS, BEFORE_DUE_SECONDS) : 0;
  };
  const comfortable = latestStarts(route, timetable, comfortably, shiftCloses - BEFORE_HARD_LIMIT_SECONDS);
  const latest = latestStarts(route, timetable, (stop): number => deadlineOf(stop, 0, 0));
  return route.stops.map((stop, index): number => {
    return Math.min(Math.max(jobOf(stop).opens ?? 0, comfortable[index]), latest[index] - LEAST_IN_HAND_SECONDS);
  });
}

/** A patient truck lets loads gather: it sets off only as early as its orders' deadlines ask. */
export function itineraryOf(route: OpenRoute, timetable: Timetable, patient: boolean, underWay = false): Itinerary {
  const { truck, origin, stops } = route;
  const itinerary: Itinerary = { departures: [], starts: [] };
  const aims = patient ? aimedStarts(route, timetable) : undefined;
  let free = origin.readyAt;
  let dock = origin.docked ? origin.place.id : undefined;
  stops.forEach((stop, index): void => {
    const approach = timetable.approachSeconds[index];
    const mayWait = aims && dock !== placeOf(stop).id && !(underWay && index === 0) && Number.isFinite(approach);
    const departure = mayWait ? Math.max(free, aims[index] - approach) : free;
    const start = Math.max(departure + approach, jobOf(stop).opens ?? 0);
    itinerary.departures.push(departure);
    itinerary.starts.push(start);
    free = start + serviceSeconds(stop);
    dock = placeOf(stop).id;
  });
  // With its work done it stays out, nearer to the next order, until its shift calls it home.
  const homeBy = patient && truck.shift ? truck.shift[1] - BEFORE_SHIFT_END_SECONDS : 0;
  itinerary.departures.push(Math.max(free, homeBy - timetable.approachSeconds[stops.length]));
  return itinerary;
}
