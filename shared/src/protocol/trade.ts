import * as z from "zod";
import { dutySchema } from "../model/hours.ts";
import { orderSchema, stopSchema } from "../model/order.ts";
import { placeSchema } from "../model/place.ts";
import { truckSchema } from "../model/truck.ts";
import { amount, count, measures, name, seconds } from "../model/units.ts";
import { lotSchema, price, reason } from "./auction.ts";
import { MAX_STOPS_PER_ROUTE } from "./limits.ts";
import { why } from "./why.ts";

const MAX_TRADE_MEMBERS = 24;
export const MAX_HELD_PER_TRADE = 100;
const MAX_SEARCH_STEPS = 100_000;

const stops = z.array(stopSchema).max(MAX_STOPS_PER_ROUTE);
const orders = z.array(orderSchema).max(MAX_STOPS_PER_ROUTE);

export const inviteSchema = z.object({
  trade: name,
  host: name,
  members: z.array(name).max(MAX_TRADE_MEMBERS),
  seed: count,
  /** How hard the host should search. */
  steps: count.max(MAX_SEARCH_STEPS),
  /** A change that saves less is not worth disturbing a driver. */
  leastGain: amount,
  /** How much more a kilometre counts when it cannot wait; 0 unless orders keep coming. */
  foresight: amount,
  /** What an hour past a window or a shift counts as. */
  missCostPerHour: amount.optional(),
  /** What it counts as when a part on board comes off out of its turn. */
  reorderCost: amount.optional(),
  /** For the host alone. With it, a proposal may take these lots on, and may leave whole orders out. */
  backlog: z
    .object({
      lots: z.array(lotSchema).max(MAX_HELD_PER_TRADE),
      /** Of the lots and of the members' orders, where it is above 0. */
      revenues: z.array(z.tuple([name, amount])).max(MAX_HELD_PER_TRADE + MAX_STOPS_PER_ROUTE),
      /** Members' orders that may not be left out. */
      kept: z.array(name).max(MAX_STOPS_PER_ROUTE),
    })
    .optional(),
});
export type Invite = z.infer<typeof inviteSchema>;

/** The point from which a route can still change. */
const originSchema = z.object({
  place: placeSchema,
  readyAt: seconds,
  /** The setup at `place` is paid. */
  docked: z.boolean(),
  /** The truck has moved, so it must reach its end place even with no work. */
  moved: z.boolean(),
  /** Room taken by weight that the books do not show. */
  unbooked: measures,
  /** The driving that still leads to `place`, which `readyAt` counts without its pauses. */
  leadSeconds: seconds.optional(),
  /** No job of the visit has begun, and its setup is worked just before the first. */
  settingUp: z.boolean().optional(),
  /** The place whose jobs it has set out to do, however late that makes it. */
  boundFor: name.optional(),
  /** Absent until the first drive or job, and for a truck with no hours, wages or calendar. */
  duty: dutySchema.optional(),
});
export type Origin = z.infer<typeof originSchema>;

/** A member's open stops. The stop being driven to is not among them: the origin lies after it. */
export const planSchema = z.object({
  trade: name,
  mapVersion: name,
  abilities: z.array(name).max(256).optional(),
  /** Absent when the member cannot take part. */
  route: z.object({ truck: truckSchema, origin: originSchema, stops, orders }).optional(),
});
export type Plan = z.infer<typeof planSchema>;

/** The new open stops of each member whose route would change; none if the search found no gain. */
export const proposalSchema = z.object({
  trade: name,
  routes: z.array(z.object({ truck: name, stops })).max(MAX_TRADE_MEMBERS),
});
export type Proposal = z.infer<typeof proposalSchema>;

/** A member's share of a trade: its new open stops, the parts it gives up, and the orders of those it takes. */
export const dealSchema = z.object({
  trade: name,
  stops,
  gives: z.array(name).max(MAX_STOPS_PER_ROUTE),
  takes: z.array(name).max(MAX_STOPS_PER_ROUTE),
  orders,
});
export type Deal = z.infer<typeof dealSchema>;

export const voteSchema = z.discriminatedUnion("yes", [
  z.object({
    trade: name,
    yes: z.literal(true),
    /** The last instruction that the member has carried out. */
    instruction: count,
    /** The last report that it has made. */
    report: count,
    /** By the member's own reckoning; negative when it takes on more. */
    savedCost: price,
    savedKm: price,
    /** The saved cost, with foresight and missed windows counted too. */
    gain: price,
  }),
  z.object({ trade: name, yes: z.literal(false), reason, why }),
]);
export type Vote = z.infer<typeof voteSchema>;
