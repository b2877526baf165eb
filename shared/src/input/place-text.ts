import type { LatLon } from "../model/geo.ts";

const COORDINATES = /^([+-]?\d+(?:\.\d+)?), ?([+-]?\d+(?:\.\d+)?)$/;

/** "lat,lon", or else a place's name. */
export function parsePlace(text: string): string | LatLon {
  const match = COORDINATES.exec(text.trim());
  return match ? { lat: Number(match[1]), lon: Number(match[2]) } : text.normalize();
}

/** As for any name. */
export const MAX_PLACE_LENGTH = 100;

const POSITION_AT_END = / \((-?\d+\.\d+,-?\d+\.\d+)\)$/;

/** A place that brings its own position, such as "Mill Road 4 (52.20000,0.12000)". */
export function namedPoint(name: string, { lat, lon }: LatLon): string {
  const position = ` (${lat.toFixed(5)},${lon.toFixed(5)})`;
  const shortName = name.replace(POSITION_AT_END, "").slice(0, MAX_PLACE_LENGTH - position.length);
  return shortName.replace(/\p{Cs}$/u, "") + position;
}

/** The inverse of `namedPoint`. */
export function pointNamedIn(text: string): LatLon | undefined {
  const point = parsePlace(POSITION_AT_END.exec(text)?.[1] ?? "");
  return typeof point === "object" && Math.abs(point.lat) <= 90 && Math.abs(point.lon) <= 180 ? point : undefined;
}
