import type { Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../route-stop.ts";
import { evaluate, overloads } from "./evaluate.ts";
import { withStopAtItsBest } from "./forcing.ts";
import { type OpenRoute, placeOf, serviceSeconds } from "./route.ts";
import { TIME_TOLERANCE } from "./rules/day.ts";
import { cargoOf } from "./rules/load.ts";

// Moving a whole visit, as a driver thinks of it: the jobs in a row at one place.

export function visitOf(stops: RouteStop[], stop: RouteStop): RouteStop[] {
  const isElsewhere = (other: RouteStop): boolean => placeOf(other).id !== placeOf(stop).id;
  const at = stops.indexOf(stop);
  const end = stops.findIndex((other, index): boolean => index > at && isElsewhere(other));
  return stops.slice(stops.slice(0, at).findLastIndex(isElsewhere) + 1, end < 0 ? undefined : end);
}

/** The route with those jobs of a visit first that can be: what is on board, and the pickups for which there is room. */
export function withVisitFirst(
  route: OpenRoute,
  visit: RouteStop[],
  travel: Travel,
): { stops: RouteStop[]; moved: RouteStop[] } {
  if (visit[0] === route.stops[0]) return { stops: route.stops, moved: visit };
  const moved = cargoOf(route.stops).filter((stop): boolean => visit.includes(stop));
  let stops = [...moved, ...route.stops.filter((stop): boolean => !moved.includes(stop))];
  for (const pickup of visit.filter(({ action }): boolean => action === "pickup")) {
    let tried = stops.filter((stop): boolean => stop !== pickup).toSpliced(moved.length, 0, pickup);
    const delivery = tried.findLast(({ part }): boolean => part === pickup.part) as RouteStop;
    if (overloads({ ...route, stops: tried })) tried = withStopAtItsBest({ ...route, stops: tried }, delivery, travel);
    if (overloads({ ...route, stops: tried })) continue;
    stops = tried;
    moved.push(pickup);
  }
  return { stops, moved };
}

/** The route with a visit where the truck comes to it nearest to `time`, of the places that overload and miss least. */
export function withVisitAt(route: OpenRoute, visit: RouteStop[], time: number, travel: Travel): RouteStop[] {
  const others = route.stops.filter((stop): boolean => !visit.includes(stop));
  const isOfVisit = (stop: RouteStop): boolean => visit.some(({ part }): boolean => part === stop.part);
  const first = others.findLastIndex((stop): boolean => stop.action === "pickup" && isOfVisit(stop)) + 1;
  let best = { stops: route.stops, overloaded: Infinity, missed: Infinity, off: Infinity };
  for (let gap = first; gap <= others.length; gap++) {
    // No other visit is cut in two for it.
    if (gap > first && gap < others.length && placeOf(others[gap - 1]).id === placeOf(others[gap]).id) continue;
    const waitsForVisit = (stop: RouteStop): boolean => stop.action === "delivery" && isOfVisit(stop);
    const ahead = others.slice(0, gap).filter((stop): boolean => !waitsForVisit(stop));
    const stops = [...ahead, ...visit, ...others.filter((stop): boolean => !ahead.includes(stop))];
    const { stops: planned, approachSeconds, missedSeconds: missed } = evaluate({ ...route, stops }, travel);
    const last = ahead.length - 1;
    const free = last < 0 ? route.origin.readyAt : planned[last].start + serviceSeconds(ahead[last]);
    const off = Math.abs(free + approachSeconds[last + 1] - time);
    const overloaded = Number(overloads({ ...route, stops }));
    const missesAlike = Math.abs(missed - best.missed) <= TIME_TOLERANCE;
    const isBetter = overloaded === best.overloaded && (missesAlike ? off < best.off : missed < best.missed);
    if (overloaded < best.overloaded || isBetter) best = { stops, overloaded, missed, off };
  }
  return best.stops;
}
