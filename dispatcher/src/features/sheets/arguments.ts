import { name } from "@haulbid/shared/model/units";
import { Zone } from "@haulbid/shared/model/zone";
import { because } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import * as z from "zod";
import { MAX_COLUMNS, MEGABYTE, UPLOAD_CHUNK_BYTES } from "./limits.ts";
import { CHOICES } from "./options.ts";

export const chunk = z
  .string()
  .max(4 * Math.ceil(UPLOAD_CHUNK_BYTES / 3), `must hold at most ${UPLOAD_CHUNK_BYTES / MEGABYTE} MB; use file.upload`)
  .refine(
    (text): boolean => text.length % 4 === 0 && !/[^A-Za-z\d+/=]|=[^=]/.test(text),
    refusing(because("sheet.not-base64")),
  );

export const timeZone = name.refine(
  (text): boolean => Zone.named(text) !== undefined,
  refusing(because("sheet.unknown-time-zone")),
);

export const tableOptions = z.strictObject({
  sheet: name.optional().describe("A sheet's name or number"),
  encoding: name.optional(),
  separator: z.enum(CHOICES.separator).optional(),
  columns: z
    .record(z.string().min(1).max(200), z.string().max(120))
    .refine(
      (columns): boolean => Object.keys(columns).length <= MAX_COLUMNS,
      refusing(because("field.too-large", { most: MAX_COLUMNS })),
    )
    .optional()
    .describe('From a column\'s letter or header to a field, or to "ignore"'),
});

export const orderOptions = tableOptions.extend({
  timeZone: timeZone.optional().describe("For times that name no zone"),
  dateOrder: z.enum(CHOICES.dateOrder).optional(),
  decimal: z.enum(CHOICES.decimal).optional(),
  weightUnit: z.enum(CHOICES.weightUnit).optional(),
  durationUnit: z.enum(CHOICES.durationUnit).optional().describe("For durations that name no unit"),
  clockChange: z.enum(CHOICES.clockChange).optional().describe("For a time that the clocks skip or show twice"),
  day: z.iso.date("must be a date such as 2027-01-13").optional().describe("For times that have no date"),
  depot: name
    .optional()
    .describe("A place's name or `lat,lon`. A row with one stop is a delivery from there, or a collection to there"),
  idPrefix: name.max(40, "must be at most 40 characters").optional(),
  piecePerPallet: z.boolean().optional().describe("For rows with several pallets and no pieces"),
});

export const fileFields = {
  file: chunk.optional().describe("The file in base64, if it is small"),
  upload: name.optional().describe("Or else what file.upload returned"),
  name: z.string().max(1000).optional().describe("The file's name, for the log"),
  remember: z
    .boolean()
    .default(true)
    .describe("Use the mapping that is remembered for these titles, and remember `columns`"),
  check: z.boolean().default(false).describe("Only say what an import would do"),
};
