import * as z from "zod";
import { latitude, longitude, name } from "../model/units.ts";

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
