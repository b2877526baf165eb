import * as z from "zod";
import { because } from "../reasons/reason.ts";
import { refusing } from "../reasons/refusing.ts";
import { wantedPlaceSchema } from "./place.ts";
import { amount, measures, name, seconds, skills } from "./units.ts";
import { vehicleSchema } from "./vehicle.ts";

export const AGENT_SETTINGS_FORMAT = "haulbid-agent/1";

const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/);

/** A truck as people describe it, in `truck add` and in its settings file. */
export const truckSettingsSchema = z.strictObject({
  id: name,
  capacity: measures,
  costPerKm: amount.default(1),
  skills: skills.default([]),
  vehicle: vehicleSchema.strict().optional(),
  end: wantedPlaceSchema.optional(),
  shift: z
    .union(
      [
        z.tuple([timeOfDay, timeOfDay]),
        z
          .tuple([seconds, seconds])
          .refine(([from, until]): boolean => from <= until, refusing(because("field.closes-before-opening"))),
      ],
      'must be two times of day such as ["08:00", "18:00"], or two Unix times',
    )
    .optional(),
  /** The weight of one unit of each measure, for loads that state no `kg`. */
  kgPer: measures.default({}),
});
export type TruckSettings = z.infer<typeof truckSettingsSchema>;
