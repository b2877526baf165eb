import type { Place } from "@haulbid/shared/model/place";
import type { MapTravel, WantedLegs } from "@haulbid/shared/travel/travel";
import { type OpenRoute, placeOf } from "../planning/route.ts";
import { sleepsBetweenStops } from "../planning/rules/course.ts";
import { dayRulesOf } from "../planning/rules/day.ts";

/** Called again after each wait, since the truck may have moved on. */
export type Wanted = () => WantedLegs[];
/** `failure` says why some legs are only estimates. */
export type Act = (failure?: string) => void;

const MAX_LOOKUPS = 9;

/** Only a map of real roads has to look legs up; the others know every leg at once. */
export function looksUp(travel: MapTravel): boolean {
  return travel.way !== undefined;
}

/** Runs `act` at a moment when every wanted leg is known, so that planning can be synchronous. */
export function withLegs(travel: () => MapTravel, wanted: Wanted, act: Act, lookups = 0): void {
  if (!looksUp(travel())) {
    act();
    return;
  }
  let waited = false;
  travel().prepare(wanted(), (failure): void => {
    if (!waited || failure !== undefined) act(failure);
    else if (lookups < MAX_LOOKUPS) withLegs(travel, wanted, act, lookups + 1);
    else act("its lookups cannot keep up with the truck");
  });
  waited = true;
}

export function placesOf({ origin, stops, truck }: OpenRoute): Place[] {
  return [origin.place, ...stops.map(placeOf), ...(truck.end ? [truck.end] : [])];
}

/** The places from which a day may begin, other than the origin. */
export function homesOf({ truck }: OpenRoute): Place[] {
  return truck.end && sleepsBetweenStops(dayRulesOf(truck)) ? [truck.end] : [];
}

/** From each place to the next, and, where a night may come between any two, to and from home. */
export function legsAlong(route: OpenRoute | undefined): WantedLegs[] {
  const places = route ? placesOf(route) : [];
  const onward = places.slice(1).map((to, index): WantedLegs => ({ from: [places[index]], to: [to] }));
  const homes = route ? homesOf(route) : [];
  return homes.length > 0 ? [...onward, { from: places, to: homes }, { from: homes, to: places.slice(1) }] : onward;
}

/** Whether some leg of the route has yet to be looked up. */
export function isEstimated(route: OpenRoute, travel: MapTravel): boolean {
  return looksUp(travel) && legsAlong(route).some(({ from, to }): boolean => !!travel.leg(from[0], to[0]).estimated);
}
