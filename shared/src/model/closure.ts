import * as z from "zod";
import type { LatLon } from "./geo.ts";
import { latitude, longitude, name } from "./units.ts";

/** A road that is closed in both directions. */
export const closureSchema = z.object({
  /** The same for every point of one stretch of road. */
  id: name,
  /** What people call the road. */
  name: name.optional(),
  /** On a graph, the road's id. */
  road: name.optional(),
  /** On an OpenStreetMap map, a point on the road. */
  lat: latitude.optional(),
  lon: longitude.optional(),
  /** Of a divided road: the stretch that runs the other way, which is closed with it. */
  otherSide: z.object({ id: name, lat: latitude, lon: longitude }).optional(),
});
export type Closure = z.infer<typeof closureSchema>;

export type Line = [lon: number, lat: number][];

/** A point on each stretch that is closed. */
export function pointsOf(closure: Closure): LatLon[] {
  return [closure, closure.otherSide].flatMap((side): LatLon | [] => {
    return side?.lat === undefined || side.lon === undefined ? [] : { lat: side.lat, lon: side.lon };
  });
}

/** A road as people name it. */
export const wantedRoadSchema = z.union(
  [name, z.strictObject({ lat: latitude, lon: longitude })],
  "must be a road's id, or lat (-90 to 90) and lon (-180 to 180)",
);
