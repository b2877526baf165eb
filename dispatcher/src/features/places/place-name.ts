import { anglesIn } from "@haulbid/shared/input/angles";
import { tidy } from "@haulbid/shared/input/tidy";
import { JOB_DETAILS, ORDER_DETAILS } from "@haulbid/shared/model/details";
import { MAX_SERVICE_SECONDS } from "@haulbid/shared/model/order-request";
import { latitude, longitude, name, seconds } from "@haulbid/shared/model/units";
import { openingHoursSchema } from "@haulbid/shared/model/week";
import { because } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import * as z from "zod";

/** Leaves room for the number that a moved place gets. */
const MAX_NAME_LENGTH = 90;

const suppliesSchema = z.object({
  customer: ORDER_DETAILS.customer,
  ...JOB_DETAILS,
  service: seconds.max(MAX_SERVICE_SECONDS, "must be at most a year").optional(),
});
/** What a saved place gives to each order that names it, and says nothing of its own. */
export type Supplies = z.infer<typeof suppliesSchema>;
export const SUPPLIES = suppliesSchema.keyof().options;

const { customer, address, contact, phone, note, service } = suppliesSchema.shape;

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
  customer: customer.nullable(),
  address: address.nullable().describe("For the driver. With no lat and lon, the place is looked up by it"),
  contact: contact.nullable(),
  phone: phone.nullable(),
  note: note.nullable(),
  service: service.nullable().describe("How long a job there usually takes"),
});
export type SavedPlace = z.infer<typeof savedPlaceSchema>;

/** Equal for the spellings that people mean as one name. */
export function placeKey(text: string): string {
  return tidy(text)
    .toLowerCase()
    .replaceAll("ё", "е")
    .replace(/[«»“”„]/g, '"');
}
