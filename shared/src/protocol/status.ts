import * as z from "zod";
import { pauseKindSchema, pauseSchema } from "../model/hours.ts";
import { handlingSchema, stopSchema } from "../model/order.ts";
import { placeSchema } from "../model/place.ts";
import { truckSchema } from "../model/truck.ts";
import { amount, count, latitude, longitude, measures, name, seconds } from "../model/units.ts";
import { reason } from "./auction.ts";
import { MAX_STOPS_PER_ROUTE } from "./limits.ts";
import { reasonSchema } from "./why.ts";

export const presenceSchema = z.discriminatedUnion("online", [
  z.object({
    online: z.literal(true),
    truck: truckSchema,
    mapVersion: name,
    /** Names the unit's database. */
    unit: name.optional(),
    /** Counts the unit's greetings, so that it can time the answer. */
    greeting: count.optional(),
    /** The unit's connection keeps being closed, as it is when a copy of its card runs too. */
    copied: z.boolean().optional(),
    /** Of the unit's software. The first release tells neither this nor its abilities. */
    version: name.optional(),
    abilities: z.array(name).max(256).optional(),
    /** Its settings file with the office's edits, less its login and pairing code. */
    settings: z.looseObject({}).optional().catch(undefined),
    /** The time of the office's last edit that it has taken. */
    editedAt: seconds.optional(),
  }),
  z.object({ online: z.literal(false), unit: name.optional() }),
]);

export const welcomeSchema = z.object({
  /** The unit that the ledger knows as this truck. */
  unit: name.optional(),
  greeting: count.optional(),
  time: seconds,
  /** The dispatcher's. The first release tells none. */
  abilities: z.array(name).max(256).optional(),
});

export const positionSchema = z.object({
  time: seconds,
  fix: z.object({ lat: latitude, lon: longitude, speedKmh: amount.optional(), heading: amount.optional() }).optional(),
  scaleKg: z.number().optional(),
  /** What is wrong with the sensors, if anything. */
  problems: z.array(reason).max(8),
  /** The same, one for one. */
  whys: z.array(reasonSchema).max(8).optional().catch(undefined),
  /** For a hosted truck: when its fix was taken, whether that is too long ago, and when its driver's page last called. */
  remote: z.object({ fixTime: seconds.optional(), isOld: z.boolean(), pageTime: seconds.optional() }).optional(),
});
export type Position = z.infer<typeof positionSchema>;

/** What the driver is to do now. Work, once released, does not change. */
export const taskSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("wait"),
    until: seconds.optional(),
    /** Set where the driver must stand, and does not merely wait. */
    pause: pauseKindSchema.optional().catch(undefined),
  }),
  z.object({
    kind: z.literal("drive"),
    to: placeSchema,
    /** Unless it has arrived by `from`, the driver stands from then until the task names a later pause, or none. */
    pause: pauseSchema.optional(),
    /** The drive ends the shift, with the stops left for the next. */
    forTheNight: z.boolean().optional(),
  }),
  z.object({
    kind: z.literal("work"),
    place: placeSchema,
    /** With the customer's order. */
    stop: stopSchema.extend({ action: handlingSchema, handOver: name.optional() }),
    kg: amount,
    start: seconds,
    seconds,
  }),
]);
export type Task = z.infer<typeof taskSchema>;

/** Why a route is announced. Later versions may add causes. */
const causeSchema = z.enum(["hello", "progress", "award", "trade", "freed", "delay"]).catch("progress");
export type Cause = z.infer<typeof causeSchema>;

export const MAX_PAUSES_TOLD = 32;
/** To each stop, home before it for a night, and home at the end. */
const MAX_DRIVES = 2 * MAX_STOPS_PER_ROUTE + 2;

/** For a truck with hours. The counts are of the moment of the notice. */
const drivingSchema = z.object({ sinceBreak: seconds, today: seconds, thisWeek: seconds });

/** What trading must leave as it is: the stop's truck, or its turn too. */
const stopLockSchema = z.enum(["truck", "turn"]).optional().catch("turn");
export type StopLock = z.infer<typeof stopLockSchema>;

export const routeSchema = z.object({
  version: count,
  cause: causeSchema,
  /** Where the truck stands, or can next change course. Absent until it has a position. */
  place: placeSchema.optional(),
  task: taskSchema,
  /** `start` is when the job should begin; it is absent where no road leads to the stop. */
  stops: z.array(stopSchema.extend({ start: seconds.optional(), locked: stopLockSchema })).max(MAX_STOPS_PER_ROUTE),
  /** It neither trades nor bids until its stops are done. */
  locked: z.boolean().optional(),
  /** Still to be driven, by the plan. Absent while the legs are only estimated, or where one has no road. */
  km: amount.optional(),
  /** Planned, in order. */
  pauses: z.array(pauseSchema).max(MAX_PAUSES_TOLD).optional(),
  /** When each planned drive begins and ends, in turn, each in seconds after the one before. See `unpackDrives`. */
  drives: z
    .array(seconds)
    .max(2 * MAX_DRIVES)
    .optional()
    .catch(undefined),
  driving: drivingSchema.optional(),
  /** When the last shift closes that the truck plans for. It moves on as the days pass. */
  plansUntil: seconds.optional(),
  aboard: measures,
  /** What the scale shows beyond the books; negative when cargo seems to be missing. */
  unbookedKg: z.number(),
});
export type RouteNotice = z.infer<typeof routeSchema>;
