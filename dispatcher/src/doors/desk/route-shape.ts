import { type Place, positionOf } from "@haulbid/shared/model/place";
import type { MapTravel } from "@haulbid/shared/travel/travel";
import type { DispatcherContext } from "../../core/context.ts";
import { requireTruck } from "../../core/ledger/truck-entries.ts";
import { routeView } from "../../features/trucks/truck-views.ts";
import { type Point, pointOf } from "./rows.ts";

/** A point at which a truck stops, with the places of those stops in its route, from 1. */
export interface StopMark {
  at: Point;
  numbers: number[];
}

/** A truck's route as the map draws it. */
export interface RouteShape {
  /** A leg with no road has no line. */
  legs: Point[][];
  stops: StopMark[];
}

function pointsAt(places: (Place | undefined)[]): Point[] {
  return places.flatMap((place): Point[] => {
    const position = place && positionOf(place);
    return position ? [pointOf(position)] : [];
  });
}

/** Empty where no road leads there. */
async function legLine(travel: MapTravel, from: Place, to: Place): Promise<Point[]> {
  if (from.id === to.id) return [];
  if (travel.way) return (await travel.way(from, to))?.points.map(pointOf) ?? [];
  if (!Number.isFinite(travel.leg(from, to).km)) return [];
  const turns = new Map<string, Place>();
  for (let at = from; !turns.has(at.id) && at.id !== to.id; at = travel.nextTurn(at, to)) turns.set(at.id, at);
  return pointsAt([...turns.values(), to]);
}

function stopMarks(places: (Place | undefined)[]): StopMark[] {
  const marks = new Map<string, StopMark>();
  for (const [index, place] of places.entries()) {
    for (const at of pointsAt([place])) {
      marks.set(String(at), { at, numbers: [...(marks.get(String(at))?.numbers ?? []), index + 1] });
    }
  }
  return [...marks.values()];
}

export async function routeShape(context: DispatcherContext, id: string): Promise<RouteShape> {
  const { vehicle, end } = requireTruck(context.ledger, id).truck;
  const route = context.fleet.get(id)?.route;
  const stops = (routeView(context, id) ?? []).map(({ place }): Place | undefined => place);
  const last = stops.length > 0 ? end : route?.task.kind === "drive" ? route.task.to : undefined;
  const places = [route?.place, ...stops, last].filter((place): place is Place => !!place);
  const travel = context.map.travel({ vehicle, closures: context.ledger.roads.all() });
  const legs: Point[][] = [];
  for (let leg = 1; leg < places.length; leg++) legs.push(await legLine(travel, places[leg - 1], places[leg]));
  return { legs: legs.filter((points): boolean => points.length > 1), stops: stopMarks(stops) };
}
