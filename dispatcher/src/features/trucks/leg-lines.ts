import type { LatLon } from "@haulbid/shared/model/geo";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import type { MapTravel } from "@haulbid/shared/travel/travel";
import type { DispatcherContext } from "../../core/context.ts";
import { routeView } from "./truck-views.ts";

const positionsOf = (...places: Place[]): LatLon[] => places.flatMap((place): LatLon | [] => positionOf(place) ?? []);

async function legLine(travel: MapTravel, from: Place, to: Place): Promise<LatLon[] | undefined> {
  if (travel.way) {
    const way = await travel.way(from, to);
    return way && [...positionsOf(from), ...way.points, ...positionsOf(to)];
  }
  if (!Number.isFinite(travel.leg(from, to).km)) return undefined;
  const turns = new Map<string, Place>();
  for (let at = from; !turns.has(at.id) && at.id !== to.id; at = travel.nextTurn(at, to)) turns.set(at.id, at);
  return positionsOf(...turns.values(), to);
}

/** The line of each leg that a truck has yet to drive; undefined for one that no road serves. */
export async function legLines(
  context: DispatcherContext,
  { id, vehicle, end }: Truck,
): Promise<(LatLon[] | undefined)[]> {
  const route = context.fleet.get(id)?.route;
  const stops = (routeView(context, id) ?? []).map(({ place }): Place | undefined => place);
  const last = stops.length > 0 ? end : route?.task.kind === "drive" ? route.task.to : undefined;
  const places = [route?.place, ...stops, last].filter((place): place is Place => !!place);
  const legs = places
    .slice(1)
    .flatMap((to, index): Place[][] => (to.id === places[index].id ? [] : [[places[index], to]]));
  if (legs.length === 0) return [];
  const travel = context.map.travel({ vehicle, closures: context.ledger.roads.all() });
  const lines: (LatLon[] | undefined)[] = [];
  for (const [from, to] of legs) lines.push(await legLine(travel, from, to));
  return lines;
}
