import * as z from "zod";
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
});
export type Closure = z.infer<typeof closureSchema>;

/** A road as people name it. */
export const wantedRoadSchema = z.union(
  [name, z.strictObject({ lat: latitude, lon: longitude })],
  "must be a road's id, or lat (-90 to 90) and lon (-180 to 180)",
);
