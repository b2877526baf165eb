import type { Action } from "@haulbid/shared/model/order";
import type { Travel } from "@haulbid/shared/travel/travel";
import { evaluate, overloads } from "@haulbid/vehicle-agent/planning/evaluate";
import { fullLoads } from "@haulbid/vehicle-agent/planning/forcing";
import { type OpenRoute, placeOf } from "@haulbid/vehicle-agent/planning/route";
import { TIME_TOLERANCE } from "@haulbid/vehicle-agent/planning/rules/day";
import type { RouteStop } from "@haulbid/vehicle-agent/route-stop";
import type { Turn } from "./tours.ts";

type Load = Pick<Turn, "order" | "at" | "isHalf"> & Pick<RouteStop, "part" | "pieces">;

/** Jobs at one place are done in one visit. */
function byPlace(stops: RouteStop[]): RouteStop[] {
  const firstAt = (stop: RouteStop): number =>
    stops.findIndex((other): boolean => placeOf(other).id === placeOf(stop).id);
  return stops.toSorted((a, b): number => firstAt(a) - firstAt(b));
}

/** It loads all that it will drop, does its round, and unloads all that it has collected. */
function stopsOf(trip: Load[]): RouteStop[] {
  const stop = ({ part, order, pieces }: Load, action: Action): RouteStop => ({ part, order, pieces, action });
  const otherEnds = (at: Action, action: Action): RouteStop[] =>
    byPlace(
      trip.filter((load): boolean => load.at === at && !load.isHalf).map((load): RouteStop => stop(load, action)),
    );
  const round = trip.flatMap((load): RouteStop[] =>
    load.at ? [stop(load, load.at)] : [stop(load, "pickup"), stop(load, "delivery")],
  );
  return [...otherEnds("delivery", "pickup"), ...round, ...otherEnds("pickup", "delivery")];
}

/**
 * A tour's stops. The truck turns back to reload where the next order would overfill it, or where taking that order along
 * would miss a window, as it does with goods that are not ready yet.
 */
export function stopsInTrips(empty: OpenRoute, turns: Turn[], travel: Travel): RouteStop[] {
  const loads = turns.flatMap(({ order, at, isHalf }): Load[] => {
    const sizes = isHalf ? [] : fullLoads(empty, order, order.pieces);
    // What does not fit even so went whole, and is counted as an overload.
    return (sizes.length > 0 ? sizes : [order.pieces]).map((pieces, index) => ({
      order,
      at,
      isHalf,
      pieces,
      part: `${index} ${order.id}`,
    }));
  });
  const harmOf = (stops: RouteStop[]): number => evaluate({ ...empty, stops }, travel).missedSeconds;
  let [done, trip]: [RouteStop[], Load[]] = [[], []];
  for (const load of loads) {
    const [together, before] = [stopsOf([...trip, load]), [...done, ...stopsOf(trip)]];
    const turnsBack =
      overloads({ ...empty, stops: together }) ||
      harmOf([...before, ...stopsOf([load])]) < harmOf([...done, ...together]) - TIME_TOLERANCE;
    if (turnsBack) [done, trip] = [before, []];
    trip.push(load);
  }
  return [...done, ...stopsOf(trip)];
}
