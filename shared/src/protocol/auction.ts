import * as z from "zod";
import { orderSchema } from "../model/order.ts";
import { count, name, pieces, seconds } from "../model/units.ts";
import { MAX_TEXT_LENGTH } from "../reasons/words.ts";
import { why } from "./why.ts";

export const MAX_LOTS_PER_CALL = 100;
export const MAX_STEPS_PER_BID = 64;
export const MAX_TRIPS_PER_BID = 50;

export const price = z.number().min(-1e15).max(1e15);
export const reason = z.string().max(MAX_TEXT_LENGTH);

/** The pieces of an order that are looking for a truck. */
export const lotSchema = z.object({ order: orderSchema, pieces });
export type Lot = z.infer<typeof lotSchema>;

export const callSchema = z.object({ call: name, lots: z.array(lotSchema).max(MAX_LOTS_PER_CALL) });

/** "Up to `pieces` for `price`": exact at that amount, an upper bound below it. */
const bidStepSchema = z.object({
  pieces,
  price,
  trips: pieces.max(MAX_TRIPS_PER_BID),
  /** Where the first trip leaves the route for the pickup and rejoins it, then the same for the delivery. */
  points: z.tuple([name, name.nullable(), name, name.nullable()]),
});
export type BidStep = z.infer<typeof bidStepSchema>;

/** A staircase of steps, or no steps and the reason why not. */
const bidSchema = z.object({
  order: name,
  steps: z.array(bidStepSchema).max(MAX_STEPS_PER_BID),
  refusal: reason.optional(),
  why,
});
export type Bid = z.infer<typeof bidSchema>;

export const bidsSchema = z.object({
  call: name,
  routeVersion: count,
  /** When the truck is done with the work that it has. Of equal prices, the one that is free first wins. */
  freeAt: seconds.optional(),
  bids: z.array(bidSchema).max(MAX_LOTS_PER_CALL),
});

export const offerSchema = z.object({ offer: name, order: orderSchema, pieces, ceiling: price.optional() });

/** An acceptance says how the pieces divide into trips. A truck that declines is asked to bid again. */
export const answerSchema = z.discriminatedUnion("accepted", [
  z.object({
    offer: name,
    accepted: z.literal(true),
    price,
    trips: z.array(pieces).min(1).max(MAX_TRIPS_PER_BID),
  }),
  z.object({ offer: name, accepted: z.literal(false), reason, why }),
]);
export type Answer = z.infer<typeof answerSchema>;
