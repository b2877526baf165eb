import * as z from "zod";
import { hoursSchema, periodSchema, setBreakSchema } from "./hours.ts";
import type { Margins } from "./margins.ts";
import { placeSchema } from "./place.ts";
import { amount, measures, name, seconds, skills } from "./units.ts";
import { vehicleSchema } from "./vehicle.ts";

/** Only a working truck takes on work. One that is off duty still delivers its cargo; a broken one hands it over. */
export const conditionSchema = z.enum(["working", "off-duty", "broken"]);
export type Condition = z.infer<typeof conditionSchema>;

export const MAX_SHIFTS = 400;
export const MAX_SET_BREAKS = 800;

export const marginsSchema = z
  .object({
    beforeClose: seconds,
    beforeDue: seconds,
    inHand: seconds,
    longestIdle: seconds,
    reserve: seconds,
  } satisfies Record<keyof Margins, z.ZodType>)
  .partial();

export const truckSchema = z.object({
  id: name,
  /** A measure that is not listed does not limit the truck. */
  capacity: measures,
  costPerKm: amount,
  skills,
  /** Who drives it, for the office's figures and papers. */
  driver: name.optional(),
  vehicle: vehicleSchema.optional(),
  /** Where a truck that has moved must be when its shift closes. */
  end: placeSchema.optional(),
  /** With `shifts`, the present or next one, for older programs. */
  shift: z.tuple([seconds, seconds]).optional(),
  /** In order, and apart. The truck does nothing between them, and is at its end whenever one closes. */
  shifts: z.array(periodSchema).min(1).max(MAX_SHIFTS).optional(),
  /** It may stop anywhere for the night, and need be at its end only when the last shift closes. */
  nightsAway: z.boolean().optional(),
  /** From a duty's first drive or job to its last. */
  costPerHour: amount.optional(),
  /** For each duty begun. */
  costPerShift: amount.optional(),
  /** With no `hours`, a pause of this length ends a duty. */
  dutyEndsAfter: seconds.optional(),
  hours: hoursSchema.optional(),
  /** In order, and apart. */
  breaks: z.array(setBreakSchema).max(MAX_SET_BREAKS).optional(),
  /** When the present week's driving began to count; by default on Monday in UTC. */
  weekBegan: seconds.optional(),
  margins: marginsSchema.optional(),
});
export type Truck = z.infer<typeof truckSchema>;
