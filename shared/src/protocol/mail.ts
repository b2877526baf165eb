import * as z from "zod";
import { detailsSchema } from "../model/details.ts";
import { orderSchema, stopKeySchema, stopSchema } from "../model/order.ts";
import { placeSchema } from "../model/place.ts";
import { conditionSchema } from "../model/truck.ts";
import { amount, count, name, pieces, seconds } from "../model/units.ts";
import { MAX_TRIPS_PER_BID, reason } from "./auction.ts";
import { MAX_STOPS_PER_ROUTE } from "./limits.ts";
import { closedRoadSchema } from "./roads.ts";
import { dealSchema } from "./trade.ts";
import { stopKeysSchema } from "./trial.ts";
import { why } from "./why.ts";

const awardFields = z.object({
  order: orderSchema,
  parts: z.array(z.object({ part: name, pieces })).max(MAX_TRIPS_PER_BID),
});

/** Any field and any value can be read, so that one from a later version never holds up the letters behind it. */
const settingEditSchema = z.object({
  field: z.string(),
  /** Absent where the field is taken away. */
  value: z.unknown().optional(),
  /** When the office made it. No two edits of a truck have the same. */
  time: seconds,
});
export type SettingEdit = z.infer<typeof settingEditSchema>;

/** What the ledger has decided, and a truck must carry out. */
const instructionSchema = z.discriminatedUnion("kind", [
  awardFields.extend({ kind: z.literal("award") }),
  z.object({ kind: z.literal("withdraw"), parts: z.array(name).max(MAX_STOPS_PER_ROUTE) }),
  dealSchema.extend({ kind: z.literal("trade") }),
  z.object({ kind: z.literal("leave"), part: name, place: name, handOver: name }),
  /** Another truck has collected the part from this one. */
  z.object({ kind: z.literal("taken"), part: name }),
  z.object({ kind: z.literal("return"), part: name, place: placeSchema }),
  /** `at` is where the office knows the truck to stand. A unit goes by it only while it has no GPS. */
  z.object({
    kind: z.literal("condition"),
    condition: conditionSchema,
    note: reason.optional(),
    at: placeSchema.optional(),
  }),
  /** All that the ledger says the truck holds, for a unit that has lost its database. */
  z.object({
    kind: z.literal("restore"),
    stops: z.array(stopSchema).max(MAX_STOPS_PER_ROUTE),
    orders: z.array(orderSchema).max(MAX_STOPS_PER_ROUTE),
    condition: conditionSchema,
  }),
  /** Follows the letter that gives a truck pieces of this customer's order. */
  z.object({ kind: z.literal("details"), order: name, details: detailsSchema }),
  /** New terms for an order or hand-over on the route. */
  z.object({ kind: z.literal("amend"), order: orderSchema }),
  /** What the ledger holds of a part after the office's record. It is filled in anew whenever it is sent. */
  z.object({
    kind: z.literal("correct"),
    part: name,
    /** The last report that the ledger had. A truck that has made a later one waits for the letter to come again. */
    report: count.optional(),
    /** Absent where the truck has no more to do with the part. */
    held: z.object({ order: orderSchema, pieces, aboard: z.boolean() }).optional(),
    /** It is delivered, so even a loading that has begun is long over. */
    done: z.boolean().optional(),
  }),
  /** An award by an operator: the truck takes it even if that breaks a rule, and no trade takes it away. */
  awardFields.extend({ kind: z.literal("assign") }),
  z.object({ kind: z.literal("reorder"), stops: stopKeysSchema }),
  /** With no `stop`, it is for the whole route. */
  z.object({ kind: z.literal("lock"), locked: z.boolean(), stop: stopKeySchema.optional() }),
  /** A truck that waits sets off for its next stop, unless it hears this after `until`. */
  z.object({ kind: z.literal("set-off"), until: seconds }),
  /** All that the office has changed in the truck's settings. A unit takes those that are later than the last it took. */
  z.object({ kind: z.literal("settings"), edits: z.array(settingEditSchema) }),
]);
export type Instruction = z.infer<typeof instructionSchema>;

const partFields = z.object({ time: seconds, part: name, order: name, pieces });

/** The duty since the last report that told of it. A duty ends with a drive or a job, so their reports cover all of it. */
const paid = z.object({ seconds, wages: amount, shifts: amount }).optional();
export type Paid = NonNullable<z.infer<typeof paid>>;

/** What happened on a truck, and the ledger must record. */
const reportSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("arrived"),
    time: seconds,
    place: placeSchema,
    km: amount,
    empty: z.boolean(),
    /** Of the kilometres alone. */
    cost: amount,
    paid,
  }),
  // An order may be edited while its truck is out of reach, so these two say where the job was done.
  partFields.extend({ kind: z.literal("loaded"), place: placeSchema.optional(), paid }),
  partFields.extend({ kind: z.literal("unloaded"), place: placeSchema.optional(), receiver: name.optional(), paid }),
  /** The receiver's name, for a delivery that the scale had already recorded. */
  z.object({ kind: z.literal("signed"), time: seconds, part: name, receiver: name }),
  /** `pieces` were not loaded or not unloaded. It comes before the report on those that were. */
  partFields.extend({ kind: z.literal("short"), loading: z.boolean(), refused: z.boolean(), note: reason.optional() }),
  /** The part's last loading or unloading did not happen as it was reported. `pieces` are all that the job was for. */
  partFields.extend({ kind: z.literal("undone"), loading: z.boolean() }),
  /** The part is on board and cannot go on. It could be ready for another truck at `readyAt`. */
  partFields.extend({ kind: z.literal("stranded"), place: placeSchema, readyAt: seconds, reason, why }),
  /** The truck can deliver a stranded part after all. */
  partFields.extend({ kind: z.literal("kept") }),
  partFields.extend({ kind: z.literal("left"), place: placeSchema, paid }),
  partFields.extend({ kind: z.literal("taken-back"), place: placeSchema, paid }),
  z.object({ kind: z.literal("condition"), time: seconds, condition: conditionSchema, note: reason.optional() }),
  z.object({
    kind: z.literal("incident"),
    time: seconds,
    about: z.enum(["weight", "hours", "other"]).catch("other"),
    note: reason,
    /** Absent where the note is in the driver's own words. */
    why,
  }),
  partFields.extend({ kind: z.literal("returned"), reason, why }),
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

export const instructionLetterSchema = letterFields.extend({
  /** The unit that the ledger knows as this truck. Any other leaves the letter alone. */
  unit: name.optional(),
  body: instructionSchema,
});
export const reportLetterSchema = letterFields.extend({ body: reportSchema });

/** Acknowledges every letter up to `seq`. */
export const receiptSchema = z.object({ stream: name, seq: count });
export type Receipt = z.infer<typeof receiptSchema>;
