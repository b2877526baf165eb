import { UserError } from "../input/errors.ts";
import { type LatLon, project } from "../model/geo.ts";
import { type Place, positionOf } from "../model/place.ts";
import { because } from "../reasons/reason.ts";
import type { Road } from "./map-schema.ts";

/** A graph's roads are straight lines, which the real ones may stray far from. */
const SNAP_KM = 2;
const ROADS_SUGGESTED = 5;

/** The road of a graph that a user means by an id or by a point. */
export function findRoad(roads: Road[], junctions: ReadonlyMap<string, Place>, wanted: string | LatLon): Road {
  if (typeof wanted === "string") {
    const road = roads.find(({ id }): boolean => id === wanted);
    if (road) return road;
    const examples = roads.slice(0, ROADS_SUGGESTED).map(({ id }): string => id);
    throw new UserError(because("map.unknown-road", { road: wanted, examples }));
  }
  const position = (id: string): LatLon => positionOf(junctions.get(id) as Place) as LatLon;
  let nearest: Road | undefined;
  let nearestKm = SNAP_KM;
  for (const road of roads) {
    const { offKm } = project(wanted, position(road.from), position(road.to));
    if (offKm < nearestKm) [nearest, nearestKm] = [road, offKm];
  }
  if (nearest) return nearest;
  throw new UserError(because("map.no-road-near", { km: SNAP_KM, point: `${wanted.lat},${wanted.lon}` }));
}
