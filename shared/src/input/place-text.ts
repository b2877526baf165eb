import type { LatLon } from "../model/geo.ts";

const COORDINATES = /^([+-]?\d+(?:\.\d+)?), ?([+-]?\d+(?:\.\d+)?)$/;

/** "lat,lon", or else a place's name. */
export function parsePlace(text: string): string | LatLon {
  const match = COORDINATES.exec(text.trim());
  return match ? { lat: Number(match[1]), lon: Number(match[2]) } : text.normalize();
}
