import * as z from "zod";

export const HEAVIEST_VAN_KG = 3500;

const upTo = (most: number): z.ZodOptional<z.ZodNumber> =>
  z.number().gt(0, "must be above 0").max(most, `must be at most ${most}`).optional();

/** What decides the roads that a truck may use. A size that is not stated bars it from none. */
export const vehicleSchema = z.object({
  /** Laden. Above 3,500 kg, roads closed to heavy goods vehicles are barred too. */
  weightKg: upTo(100_000),
  heightM: upTo(10),
  widthM: upTo(10),
  lengthM: upTo(50),
  hazardous: z.boolean().optional(),
  /** On its heaviest axle. By default, its weight spread evenly over the axles that such a vehicle has. */
  axleLoadKg: upTo(40_000),
  /** By default 85 above 3,500 kg, and otherwise 120. */
  topSpeedKmh: z.number().min(10, "must be at least 10").max(140, "must be at most 140").optional(),
  avoidFerries: z.boolean().optional(),
});
export type Vehicle = z.infer<typeof vehicleSchema>;
