import { angleOf, anglesIn } from "@haulbid/shared/input/angles";
import type { LatLon } from "@haulbid/shared/model/geo";
import { because } from "@haulbid/shared/reasons/reason";
import { Fault } from "../fault.ts";
import type { Cell } from "../files/grid.ts";

/** No coordinate reaches a thousand, so a point or a comma in one is always the decimal mark. */
export function parseAngle(cell: Cell, axis: keyof LatLon): number {
  const angle = typeof cell === "number" ? cell : angleOf(cell, axis);
  const [name, most] = axis === "lat" ? (["latitude", 90] as const) : (["longitude", 180] as const);
  if (angle !== undefined && Math.abs(angle) <= most) return angle;
  throw new Fault("value", because(`sheet.not-${name}`));
}

/** Latitude and longitude in one cell; undefined for any other text. */
export function parsePosition(text: string): LatLon | undefined {
  const angles = anglesIn(text);
  return angles && { lat: parseAngle(angles.lat, "lat"), lon: parseAngle(angles.lon, "lon") };
}
