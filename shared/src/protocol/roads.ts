import * as z from "zod";
import { closureSchema, type Line } from "../model/closure.ts";
import { name, seconds } from "../model/units.ts";

export const MAX_CLOSED_ROADS = 200;

export const closedRoadSchema = closureSchema.extend({
  /** Absent for a road closed for good. */
  until: seconds.optional(),
  /** The truck that reported it. */
  by: name.optional(),
});
export type ClosedRoad = z.infer<typeof closedRoadSchema>;

/** A closure as the dispatcher lists it. */
export interface ListedRoad extends ClosedRoad {
  /** On an OpenStreetMap map, the lines of all that it closes. */
  stretch?: Line[];
}

/** Always the whole list, so that a truck that was offline needs only the latest. */
export const roadsSchema = z.object({ time: seconds, closures: z.array(closedRoadSchema).max(MAX_CLOSED_ROADS) });
