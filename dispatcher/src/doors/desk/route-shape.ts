import { type Place, positionOf } from "@haulbid/shared/model/place";
import type { DispatcherContext } from "../../core/context.ts";
import { requireTruck } from "../../core/ledger/truck-entries.ts";
import { legLines } from "../../features/trucks/leg-lines.ts";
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

function stopMarks(places: (Place | undefined)[]): StopMark[] {
  const marks = new Map<string, StopMark>();
  for (const [index, place] of places.entries()) {
    const position = place && positionOf(place);
    if (!position) continue;
    const at = pointOf(position);
    marks.set(String(at), { at, numbers: [...(marks.get(String(at))?.numbers ?? []), index + 1] });
  }
  return [...marks.values()];
}

export async function routeShape(context: DispatcherContext, id: string): Promise<RouteShape> {
  const { truck } = requireTruck(context.ledger, id);
  const stops = (routeView(context, id) ?? []).map(({ place }): Place | undefined => place);
  const legs = (await legLines(context, truck)).map((line = []): Point[] => line.map(pointOf));
  return { legs: legs.filter((points): boolean => points.length > 1), stops: stopMarks(stops) };
}
