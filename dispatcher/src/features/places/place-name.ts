import { anglesIn } from "@haulbid/shared/input/angles";
import { tidy } from "@haulbid/shared/input/tidy";
import { latitude, longitude, name } from "@haulbid/shared/model/units";
import { openingHoursSchema } from "@haulbid/shared/model/week";
import { because } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import * as z from "zod";

/** Leaves room for the number that a moved place gets. */
const MAX_NAME_LENGTH = 90;

export const savedPlaceSchema = z.strictObject({
  name: z
    .string()
    .transform(tidy)
    .pipe(
      name
        .max(MAX_NAME_LENGTH, `must be at most ${MAX_NAME_LENGTH} characters`)
        .refine(
          (text): boolean => !/^[-+]?[\d.]+, ?[-+]?[\d.]+$/.test(text) && anglesIn(text) === undefined,
          refusing(because("place.name-like-position")),
        ),
    ),
  lat: latitude,
  lon: longitude,
  openingHours: openingHoursSchema
    .nullable()
    .optional()
    .describe("In the dispatcher's time zone. Left out, a saved place keeps its own; null takes them away"),
});
export type SavedPlace = z.infer<typeof savedPlaceSchema>;

/** Equal for the spellings that people mean as one name. */
export function placeKey(text: string): string {
  return tidy(text)
    .toLowerCase()
    .replaceAll("ё", "е")
    .replace(/[«»“”„]/g, '"');
}
