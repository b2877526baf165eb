import * as z from "zod";
import { orderSchema } from "../model/order.ts";
import { count, name, pieces, seconds } from "../model/units.ts";
import { MAX_TEXT_LENGTH } from "../reasons/words.ts";
import { why } from "./why.ts";

export const MAX_LOTS_PER_CALL = 100;
export const MAX_STEPS_PER_BID = 64;
export const MAX_TRIPS_PER_BID = 50;
/** With their details, so many awards are as many letters as may be under way to one truck. */
export const MAX_LOTS_PER_OFFER = 16;

export const price = z.number().min(-1e15).max(1e15);
export const reason = z.string().max(MAX_TEXT_LENGTH);

/** The pieces of an order that are looking for a truck. */
export const lotSchema = z.object({ order: orderSchema, pieces });
export type Lot = z.infer<typeof lotSchema>;

export const callSchema = z.object({
  call: name,
  lots: z.array(lotSchema).max(MAX_LOTS_PER_CALL),
  /** Asks for a forecast with each bid. */
  forecast: z.boolean().optional(),
});

/** "Up to `pieces` for `price`": exact at that amount, an upper bound below it. */
const bidStepSchema = z.object({
  pieces,
  price,
  trips: pieces.max(MAX_TRIPS_PER_BID),
  /** Where the first trip leaves the route for the pickup and rejoins it, then the same for the delivery. */
  points: z.tuple([name, name.nullable(), name, name.nullable()]),
});
export type BidStep = z.infer<typeof bidStepSchema>;

/** How a truck would carry all the pieces of a lot, if nothing else came up. */
const forecastSchema = z.object({
  price,
  /** What each part of its route's cost would grow by. */
  costParts: z.object({ distance: price, wages: price, shifts: price, lateness: price }),
  /** When the first loading would begin, and the last unloading. */
  pickupAt: seconds,
  deliveryAt: seconds,
});
export type Forecast = z.infer<typeof forecastSchema>;

/** A staircase of steps, or no steps and the reason why not. */
const bidSchema = z.object({
  order: name,
  steps: z.array(bidStepSchema).max(MAX_STEPS_PER_BID),
  refusal: reason.optional(),
  why,
  forecast: forecastSchema.optional(),
});
export type Bid = z.infer<typeof bidSchema>;

export const bidsSchema = z.object({
  call: name,
  routeVersion: count,
  /** When the truck is done with the work that it has. Of equal prices, the one that is free first wins. */
  freeAt: seconds.optional(),
  bids: z.array(bidSchema).max(MAX_LOTS_PER_CALL),
});

const offeredLotSchema = lotSchema.extend({ ceiling: price.optional() });
export type OfferedLot = z.infer<typeof offeredLotSchema>;

export const offerSchema = z.object({
  offer: name,
  ...offeredLotSchema.shape,
  /** Each is priced on the route with all that the truck has accepted before it, and must stay below its ceiling. */
  further: z
    .array(offeredLotSchema)
    .max(MAX_LOTS_PER_OFFER - 1)
    .optional(),
});

/** An acceptance says how the pieces divide into trips. */
const takingSchema = z.object({ price, trips: z.array(pieces).min(1).max(MAX_TRIPS_PER_BID) });
export type Taking = z.infer<typeof takingSchema>;

/** For the offer's further lots in turn. Null passes one over, and so does a unit that tells nothing of them. */
const further = z
  .array(takingSchema.nullable())
  .max(MAX_LOTS_PER_OFFER - 1)
  .optional();

/** A truck that declines is asked to bid again. */
export const answerSchema = z.discriminatedUnion("accepted", [
  z.object({ offer: name, accepted: z.literal(true), ...takingSchema.shape, further }),
  z.object({ offer: name, accepted: z.literal(false), reason, why, further }),
]);
export type Answer = z.infer<typeof answerSchema>;
