import { Scenery } from "@haulbid/dispatcher/features/scenery/scenery";
import type { LatLon } from "@haulbid/shared/model/geo";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { type Bounds, boundsOf } from "@haulbid/shared/travel/bounds";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import { VectorTile } from "@mapbox/vector-tile";
import { PbfReader } from "pbf";
import { type Ground, legKey } from "../report/ground.ts";
import type { TruckLog } from "../report/truck-log.ts";
import type { Progress, Roads } from "./roads.ts";

type Tile = [z: number, x: number, y: number];

/** These bound the report's size. A wider area is drawn from a wider zoom, which has only the larger roads. */
const MAX_TILES = 64;
const CLOSEST_ZOOM = 13;
/** The drawing is this many times as wide as high, on a wide screen. */
const ASPECT = 2;
const LAST_MAIN_ROAD_CLASS = 3;

/** In Web Mercator, where the world is the unit square. */
function squarePoint(lat: number, lon: number): [number, number] {
  return [(lon + 180) / 360, (1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2];
}

function tilesAround({ north, south, east, west }: Bounds, z = CLOSEST_ZOOM): Tile[] {
  const [[left, top], [right, bottom]] = [squarePoint(north, west), squarePoint(south, east)];
  const height = 1.15 * Math.max(bottom - top, (right - left) / ASPECT);
  const along = (middle: number, length: number): number[] => {
    const [first, last] = [-0.5, 0.5].map((side) =>
      Math.min(2 ** z - 1, Math.max(0, Math.floor((middle + side * length) * 2 ** z))),
    );
    return Array.from({ length: last - first + 1 }, (_, step): number => first + step);
  };
  const [columns, rows] = [along((left + right) / 2, height * ASPECT), along((top + bottom) / 2, height)];
  if (columns.length * rows.length > MAX_TILES) return tilesAround({ north, south, east, west }, z - 1);
  return columns.flatMap((x): Tile[] => rows.map((y): Tile => [z, x, y]));
}

function* featuresIn(
  bytes: Uint8Array,
  name: string,
  [z, x, y]: Tile,
): Iterable<[Record<string, unknown>, LatLon[][]]> {
  const layer = new VectorTile(new PbfReader(bytes)).layers[name];
  for (let index = 0; index < (layer?.length ?? 0); index++) {
    const feature = layer.feature(index);
    const positionAt = (point: { x: number; y: number }): LatLon => {
      const [across, down] = [(x + point.x / feature.extent) / 2 ** z, (y + point.y / feature.extent) / 2 ** z];
      return { lat: (Math.atan(Math.sinh(Math.PI * (1 - 2 * down))) * 180) / Math.PI, lon: 360 * across - 180 };
    };
    yield [feature.properties, feature.loadGeometry().map((line): LatLon[] => line.map(positionAt))];
  }
}

async function drawTiles(
  ground: Ground,
  map: Required<Pick<RoadMap, "tile">> & RoadMap,
  bounds: Bounds,
): Promise<void> {
  const scenery = Scenery.open(map.officeFolder);
  try {
    for (const tile of tilesAround(bounds)) {
      for (const [properties, lines] of featuresIn(await map.tile(...tile), "edges", tile)) {
        const isOpen = ["fwd", "bwd"].some((way): boolean => Number(properties[`access:${way}`]) % 2 === 1);
        if (isOpen)
          ground.lines[Number(properties.road_class) <= LAST_MAIN_ROAD_CLASS ? "main" : "minor"].push(...lines);
      }
      const bytes = scenery?.tile(...tile) ?? new Uint8Array();
      for (const [{ kind }, rings] of featuresIn(bytes, "areas", tile))
        if (kind === "water" || kind === "wood" || kind === "built") ground.lines[kind].push(...rings);
      for (const [{ name, kind }, [[position]]] of featuresIn(bytes, "towns", tile))
        if (kind === "city" || kind === "town" || kind === "village") ground.towns.set(String(name), position);
    }
  } finally {
    scenery?.close();
  }
}

async function drawWays({ ways }: Ground, roads: Roads, logs: TruckLog[], progress: Progress): Promise<void> {
  const places = new Map(roads.places.map((place): [string, Place] => [place.id, place]));
  const legs = new Map<string, Place[]>();
  for (const { truck, entries } of logs) {
    const stops = [truck.start, ...entries.map(({ place }): string => place)];
    for (const [index, to] of stops.slice(1).entries())
      if (to !== stops[index])
        legs.set(
          legKey(stops[index], to),
          [stops[index], to].map((id) => places.get(id) as Place),
        );
  }
  for (const [key, [from, to]] of legs) {
    progress(`Drawing the routes: ${Math.round((100 * ways.size) / legs.size)} %`);
    const way = await roads.travelBetween(from, to).way?.(from, to);
    if (way) ways.set(key, way.points);
  }
}

/** On real roads: the map around the places, and the way of each leg that is driven. */
export async function groundOf(
  map: RoadMap,
  roads: Roads,
  logs: TruckLog[],
  progress: Progress,
): Promise<Ground | undefined> {
  const ground: Ground = {
    lines: { wood: [], built: [], water: [], minor: [], main: [] },
    towns: new Map(),
    ways: new Map(),
  };
  if (!map.tile) return undefined;
  await drawWays(ground, roads, logs, progress);
  const driven = [...ground.ways.values()].flat();
  const bounds = boundsOf(
    driven.length > 0 ? driven : roads.places.flatMap((place): LatLon | [] => positionOf(place) ?? []),
  );
  if (bounds) await drawTiles(ground, map as Parameters<typeof drawTiles>[1], bounds);
  return ground;
}
