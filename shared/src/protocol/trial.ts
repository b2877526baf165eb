import * as z from "zod";
import { orderSchema, stopKeySchema, stopSchema } from "../model/order.ts";
import { name, pieces, seconds } from "../model/units.ts";
import { MAX_TRIPS_PER_BID, price } from "./auction.ts";
import { MAX_STOPS_PER_ROUTE } from "./limits.ts";
import { reasonSchema } from "./why.ts";

export const MAX_BREAKS_TOLD = 20;

export const stopKeysSchema = z.array(stopKeySchema).max(MAX_STOPS_PER_ROUTE);

/** What the office has in mind for one route. */
const routeChangeSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("take"), order: orderSchema, pieces }),
  z.object({ kind: z.literal("give"), parts: z.array(name).max(MAX_STOPS_PER_ROUTE) }),
  z.object({ kind: z.literal("reorder"), stops: stopKeysSchema }),
  z.object({ kind: z.literal("set-off") }),
]);
export type RouteChange = z.infer<typeof routeChangeSchema>;

export const trialSchema = z.object({ trial: name, change: routeChangeSchema });

/** What the change would add to the route, or take from it. */
const effectSchema = z.object({
  km: price,
  cost: price,
  costParts: z.object({ distance: price, wages: price, shifts: price, lateness: price }),
  /** The rules that it would break, which the office may overrule. */
  breaks: z.array(reasonSchema).max(MAX_BREAKS_TOLD),
  /** The open stops, with the earliest that each could begin. */
  stops: z.array(stopSchema.extend({ start: seconds })).max(MAX_STOPS_PER_ROUTE),
  /** How the pieces that it would take divide into trips. */
  trips: z.array(pieces).max(MAX_TRIPS_PER_BID).optional(),
});
export type Effect = z.infer<typeof effectSchema>;

export const trialResultSchema = z.discriminatedUnion("possible", [
  z.object({ trial: name, possible: z.literal(true), effect: effectSchema }),
  z.object({ trial: name, possible: z.literal(false), why: reasonSchema }),
]);
export type TrialResult = z.infer<typeof trialResultSchema>;
