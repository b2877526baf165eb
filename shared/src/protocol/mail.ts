import * as z from "zod";
import { orderSchema } from "../model/order.ts";
import { amount, count, name, pieces, seconds } from "../model/units.ts";
import { MAX_TRIPS_PER_BID, reason } from "./auction.ts";
import { MAX_STOPS_PER_ROUTE } from "./limits.ts";
import { closedRoadSchema } from "./roads.ts";
import { dealSchema } from "./trade.ts";

/** What the ledger has decided, and a truck must carry out. */
const instructionSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("award"),
    order: orderSchema,
    parts: z.array(z.object({ part: name, pieces })).max(MAX_TRIPS_PER_BID),
  }),
  z.object({ kind: z.literal("withdraw"), parts: z.array(name).max(MAX_STOPS_PER_ROUTE) }),
  dealSchema.extend({ kind: z.literal("trade") }),
]);
export type Instruction = z.infer<typeof instructionSchema>;

const partFields = z.object({ time: seconds, part: name, order: name, pieces });

/** What happened on a truck, and the ledger must record. */
const reportSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("arrived"), time: seconds, place: name, km: amount, empty: z.boolean(), cost: amount }),
  partFields.extend({ kind: z.literal("loaded") }),
  partFields.extend({ kind: z.literal("unloaded") }),
  partFields.extend({ kind: z.literal("returned"), reason }),
  z.object({ kind: z.literal("closed"), time: seconds, closure: closedRoadSchema }),
]);
export type Report = z.infer<typeof reportSchema>;

const letterFields = z.object({
  /** Names the sender's store, so that a truck with a new database starts a new count. */
  stream: name,
  seq: count,
  /** The sender's oldest unacknowledged letter: nothing before it will come. */
  oldest: count,
});
export type Letter<Body> = z.infer<typeof letterFields> & { body: Body };

export const instructionLetterSchema = letterFields.extend({ body: instructionSchema });
export const reportLetterSchema = letterFields.extend({ body: reportSchema });

/** Acknowledges every letter up to `seq`. */
export const receiptSchema = z.object({ stream: name, seq: count });
export type Receipt = z.infer<typeof receiptSchema>;
