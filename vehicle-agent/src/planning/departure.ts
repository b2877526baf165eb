import { jobOf, type OpenRoute, placeOf, serviceSeconds } from "./route.ts";
import type { Timetable } from "./timetable.ts";

const T = (key: string, value: number): number => Number(process.env[key] ?? value);
const MARGIN_SECONDS = T("MARGIN", 5400);
const HOME_MARGIN_SECONDS = T("HOME_MARGIN", 600);
const SAFETY_SECONDS = T("SAFETY", 0);

/** When the truck means to set off for each stop and then for its end place, and when each job then starts. */
export interface Itinerary {
  departures: number[];
  starts: number[];
}

/** Per stop, and last the end place: the latest start that makes nothing late. */
function latestStarts({ truck, stops }: OpenRoute, { approachSeconds }: Timetable): number[] {
  const latest = new Array<number>(stops.length + 1).fill(truck.shift?.[1] ?? Infinity);
  for (let index = stops.length - 1; index >= 0; index--) {
    const { closes = Infinity, due = Infinity } = jobOf(stops[index]);
    const forNext = latest[index + 1] - approachSeconds[index + 1] - serviceSeconds(stops[index]);
    latest[index] = Math.min(closes, due, forNext);
  }
  return latest;
}

/** An order with no deadline is wanted now: this is the last stop that such an order has on the route. */
function lastUrgentStop({ stops }: OpenRoute): number {
  return stops.findLastIndex((stop): boolean => {
    const { closes, due } = stop.order.delivery;
    return (jobOf(stop).closes ?? closes ?? due) === undefined;
  });
}

/** A patient truck lets loads gather: it sets off only as early as its orders' deadlines ask. */
export function itineraryOf(route: OpenRoute, timetable: Timetable, patient: boolean, underWay = false): Itinerary {
  const { origin, stops } = route;
  const itinerary: Itinerary = { departures: [], starts: [] };
  const latest = patient ? latestStarts(route, timetable) : [];
  const lastUrgent = patient ? lastUrgentStop(route) : Infinity;
  let free = origin.readyAt;
  stops.forEach((stop, index): void => {
    const approach = timetable.approachSeconds[index];
    const opens = jobOf(stop).opens ?? 0;
    const atDock =
      index === 0
        ? origin.docked && origin.place.id === placeOf(stop).id
        : placeOf(stops[index - 1]).id === placeOf(stop).id;
    let departure = free;
    if (patient && !atDock && !(underWay && index === 0) && Number.isFinite(approach)) {
      const gather = index > lastUrgent ? latest[index] - MARGIN_SECONDS : 0;
      departure = Math.max(free, Math.min(Math.max(opens, gather), latest[index] - SAFETY_SECONDS) - approach);
    }
    const start = Math.max(departure + approach, opens);
    itinerary.departures.push(departure);
    itinerary.starts.push(start);
    free = start + serviceSeconds(stop);
  });
  const leaveForHomeBy = (latest[stops.length] ?? Infinity) - timetable.approachSeconds[stops.length];
  itinerary.departures.push(
    Number.isFinite(leaveForHomeBy) ? Math.max(free, leaveForHomeBy - HOME_MARGIN_SECONDS) : free,
  );
  return itinerary;
}
