import * as z from "zod";
import { because } from "../reasons/reason.ts";
import { refusing } from "../reasons/refusing.ts";
import { calendarSchema } from "./calendar.ts";
import { wantedBreaksSchema } from "./daily-breaks.ts";
import { periodSchema, wantedHoursSchema } from "./hours.ts";
import { wantedPlaceSchema } from "./place.ts";
import { MAX_SHIFTS, marginsSchema } from "./truck.ts";
import { amount, measures, name, skills } from "./units.ts";
import { vehicleSchema } from "./vehicle.ts";
import { firstOverlap } from "./week.ts";
import { isListedZone, Zone } from "./zone.ts";

export const AGENT_SETTINGS_FORMAT = "haulbid-agent/1";

const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/);

/** An agent of the first release refuses a file that holds any of these, so none has a default. */
export const WORKING_DAY_FIELDS = {
  costPerHour: amount.optional(),
  costPerShift: amount.optional(),
  hours: wantedHoursSchema.optional(),
  calendar: calendarSchema.optional(),
  /** In Unix times. */
  shifts: z
    .array(periodSchema)
    .min(1, "must hold a shift")
    .max(MAX_SHIFTS, `must hold at most ${MAX_SHIFTS}`)
    .refine((shifts): boolean => firstOverlap(shifts) < 0, refusing(because("calendar.shifts-out-of-order")))
    .optional(),
  breaks: wantedBreaksSchema.optional(),
  nightsAway: z.boolean().optional(),
  margins: marginsSchema.strict().optional(),
  /** Of all its times of day; by default the unit's. */
  timeZone: name
    .refine(
      (text): boolean => isListedZone(text) || Zone.named(text) !== undefined,
      refusing(because("calendar.unknown-zone")),
    )
    .optional(),
};

export const truckFields = z.strictObject({
  id: name,
  capacity: measures,
  costPerKm: amount.default(1),
  skills: skills.default([]),
  /** An agent of the first release refuses a file that holds it. */
  driver: name.optional(),
  vehicle: vehicleSchema.strict().optional(),
  end: wantedPlaceSchema.optional(),
  shift: z
    .union(
      [z.tuple([timeOfDay, timeOfDay]), periodSchema],
      'must be two times of day such as ["08:00", "18:00"], or two Unix times',
    )
    .optional(),
  /** The weight of one unit of each measure, for loads that state no `kg`. */
  kgPer: measures.default({}),
  ...WORKING_DAY_FIELDS,
});
export type TruckSettings = z.infer<typeof truckFields>;

/** A truck has at most one of these. */
export const SHIFT_FIELDS = ["calendar", "shifts", "shift"] as const;

/** A truck as people describe it, in `truck add` and in its settings file. Add to it with `safeExtend`. */
export const truckSettingsSchema = truckFields.superRefine((settings, context): void => {
  const [, second] = SHIFT_FIELDS.filter((field): boolean => !!settings[field]);
  if (second) context.addIssue({ code: "custom", path: [second], ...refusing(because("calendar.two-kinds")) });
});
