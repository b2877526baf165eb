import * as z from "zod";
import { placeSchema } from "./place.ts";
import { amount, measures, name, pieces, seconds, skills } from "./units.ts";

export const MAX_WINDOWS = 64;
export const priority = z
  .int("must be a whole number")
  .min(-1000, "must be from -1000 to 1000")
  .max(1000, "must be from -1000 to 1000");

const jobSchema = z.object({
  place: placeSchema,
  /** For the whole order; a part takes its share. */
  service: seconds,
  opens: seconds.optional(),
  closes: seconds.optional(),
  /** Where there are several: in order and apart, from `opens` to `closes`. */
  windows: z
    .array(z.tuple([seconds, seconds]))
    .min(1)
    .max(MAX_WINDOWS)
    .optional(),
  due: seconds.optional(),
});
export type Job = z.infer<typeof jobSchema>;

/** Marks terms that carry on some pieces of a customer's order after an incident. */
const followsSchema = z.object({
  order: name,
  /** The customer's pickup, to which refused pieces go back. */
  origin: placeSchema,
  /** What it means to unload at the end. */
  ends: z.enum(["delivery", "leave", "return"]),
  handOver: name.optional(),
});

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
  /** Where not all orders fit, a higher one goes first; 0 by default. */
  priority: priority.optional(),
  /** What it costs to give the whole order to another carrier. */
  subcontractCost: amount.optional(),
  follows: followsSchema.optional(),
});
export type Order = z.infer<typeof orderSchema>;

const actionSchema = z.enum(["pickup", "delivery"]);
export type Action = z.infer<typeof actionSchema>;

/** A job as people know it: `leave` and `collect` are the two sides of a hand-over, and `return` takes cargo back. */
export const handlingSchema = z.enum(["pickup", "delivery", "leave", "collect", "return"]);
export type Handling = z.infer<typeof handlingSchema>;

/** One job on a route. A part is the pieces of one order that travel together; it has a pickup and a delivery. */
export const stopSchema = z.object({ part: name, order: name, action: actionSchema, pieces });
export type Stop = z.infer<typeof stopSchema>;

/** Names one stop of a route. */
export const stopKeySchema = stopSchema.pick({ part: true, action: true });
export type StopKey = z.infer<typeof stopKeySchema>;

export function isSameStop(one: StopKey, other: StopKey | undefined): boolean {
  return one.part === other?.part && one.action === other.action;
}
