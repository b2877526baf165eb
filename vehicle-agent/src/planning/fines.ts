import type { NumberedRoute } from "./numbered-route.ts";
import type { RoutePoint } from "./route-point.ts";

// What a delay adds to the lateness of the stops that are on a route already.

/** How much more the lateness at one stop costs if it starts at `time`. */
export function addedFine({ due, start, lateCostPerSecond }: RoutePoint, time: number): number {
  return due === Infinity ? 0 : (Math.max(0, time - due) - Math.max(0, start - due)) * lateCostPerSecond;
}

/** No more than what reaching a stop at `arrival` adds to the lateness from there on, and found at once. */
export function leastFinesFrom(route: NumberedRoute, point: RoutePoint, arrival: number): number {
  return route.lateCost > 0 && arrival > point.start ? (arrival - point.start) * point.finePerSecond : 0;
}

/** What it does add. It stops counting at `limit`. */
export function addedFinesFrom(route: NumberedRoute, first: number, arrival: number, limit: number): number {
  let fines = 0;
  let time = arrival;
  for (let index = first; index <= route.stops && fines <= limit; index++) {
    const point = route.points[index];
    if (time < point.notBefore) time = point.notBefore;
    if (time <= point.latestUnfined && (time >= point.start || route.lateCost === 0)) break;
    if (route.lateCost > 0 && time > point.start) {
      const least = fines + leastFinesFrom(route, point, time);
      if (least > limit || time <= point.latestLinear) return least;
    }
    fines += addedFine(point, time);
    time += point.service + point.legSeconds;
  }
  return fines;
}
