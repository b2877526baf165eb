import { greatCircleKm, type LatLon } from "../model/geo.ts";

export interface Bounds {
  south: number;
  west: number;
  north: number;
  east: number;
}

export function boundsOf(points: Iterable<LatLon>): Bounds | undefined {
  const bounds = { south: Infinity, west: Infinity, north: -Infinity, east: -Infinity };
  for (const { lat, lon } of points) {
    bounds.south = Math.min(bounds.south, lat);
    bounds.west = Math.min(bounds.west, lon);
    bounds.north = Math.max(bounds.north, lat);
    bounds.east = Math.max(bounds.east, lon);
  }
  return bounds.south <= bounds.north ? bounds : undefined;
}

/** 0 for a point within the bounds. */
export function kmOutside({ south, west, north, east }: Bounds, point: LatLon): number {
  const lat = Math.min(north, Math.max(south, point.lat));
  const lon = Math.min(east, Math.max(west, point.lon));
  return greatCircleKm(point, { lat, lon });
}
