import * as z from "zod";
import { placeSchema } from "./place.ts";
import { amount, measures, name, pieces, seconds, skills } from "./units.ts";

const jobSchema = z.object({
  place: placeSchema,
  /** For the whole order; a part takes its share. */
  service: seconds,
  opens: seconds.optional(),
  closes: seconds.optional(),
  due: seconds.optional(),
});
export type Job = z.infer<typeof jobSchema>;

/** An order as trucks see it: places resolved and defaults filled in. */
export const orderSchema = z.object({
  id: name,
  load: measures,
  pieces,
  pickup: jobSchema,
  delivery: jobSchema,
  lateCostPerHour: amount.optional(),
  needs: skills.optional(),
  /** The only truck that may pick it up. */
  truck: name.optional(),
  minPieces: pieces.optional(),
  maxTrucks: pieces.optional(),
});
export type Order = z.infer<typeof orderSchema>;

const actionSchema = z.enum(["pickup", "delivery"]);
export type Action = z.infer<typeof actionSchema>;

/** One job on a route. A part is the pieces of one order that travel together; it has a pickup and a delivery. */
export const stopSchema = z.object({ part: name, order: name, action: actionSchema, pieces });
export type Stop = z.infer<typeof stopSchema>;
