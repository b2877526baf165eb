import * as z from "zod";
import { because } from "../reasons/reason.ts";
import { refusing } from "../reasons/refusing.ts";

// Distances are kilometres, durations seconds, and times seconds on the fleet's clock: Unix time in a live fleet.

const MAX_NAME_LENGTH = 100;
const MAX_MEASURES = 16;
const MAX_PIECES = 1_000_000;
const MAX_AMOUNT = 1e12;

export const name = z
  .string()
  .min(1, "must not be empty")
  .max(MAX_NAME_LENGTH, `must be at most ${MAX_NAME_LENGTH} characters`)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, "must not hold control characters");

/** People's own words, which may run over several lines. */
export function text(most: number): z.ZodString {
  return z.string().max(most, `must be at most ${most} characters`);
}

export const amount = z.number().min(0, "must not be negative").max(MAX_AMOUNT, `must be at most ${MAX_AMOUNT}`);
export const positiveAmount = amount.gt(0, "must be above 0");
export const seconds = amount;
export const count = z.int("must be a whole number").min(0, "must not be negative");
export const pieces = z
  .int("must be a whole number")
  .min(1, "must be at least 1")
  .max(MAX_PIECES, `must be at most ${MAX_PIECES}`);
export const skills = z.array(name).max(64);
export const latitude = z.number().min(-90, "must be from -90 to 90").max(90, "must be from -90 to 90");
export const longitude = z.number().min(-180, "must be from -180 to 180").max(180, "must be from -180 to 180");

/** An amount per measure, such as `{ kg: 900, pallets: 2 }`. */
export const measures = z
  .record(name, amount)
  .refine(
    (load): boolean => Object.keys(load).length <= MAX_MEASURES,
    refusing(because("field.too-many-measures", { most: MAX_MEASURES })),
  );
export type Measures = z.infer<typeof measures>;
