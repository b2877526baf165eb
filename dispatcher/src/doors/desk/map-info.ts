import type { Place } from "@haulbid/shared/model/place";
import type { Bounds } from "@haulbid/shared/travel/bounds";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import { type Point, spotOf } from "./rows.ts";

export interface RoadLine {
  id: string;
  line: Point[];
  oneWay?: boolean;
}

/** The part of the desk's map that never changes. */
export interface MapInfo {
  bounds?: Bounds;
  /** A graph's roads. */
  roads: RoadLine[];
  /** The roads come as vector tiles instead. */
  roadTiles: boolean;
  /** Towns, road names and water come as vector tiles too. */
  scenery: boolean;
  /** The address of the user's own background tiles. */
  background?: string;
  /** It has places, but does not say where they are. */
  unplaced: boolean;
}

export function mapInfo(map: RoadMap, tiles: string | undefined, scenery: boolean): MapInfo {
  const { bounds, places, roads = [] } = map;
  const pointAt = (id: string): Point => spotOf(places.get(id) as Place).at as Point;
  return {
    bounds,
    roads: roads.map(({ id, from, to, oneWay }): RoadLine => ({ id, line: [pointAt(from), pointAt(to)], oneWay })),
    roadTiles: map.tile !== undefined,
    scenery,
    // A plane's kilometres are nowhere on the globe.
    background: [...places.values()].some(({ x, lat }): boolean => x !== undefined && lat === undefined)
      ? undefined
      : tiles,
    unplaced: places.size > 0 && !bounds,
  };
}
