import { isDeepStrictEqual } from "node:util";
import * as z from "zod";
import { placeAt, positionOf } from "./place.ts";
import type { Truck } from "./truck.ts";
import { type TruckSettings, truckFields } from "./truck-settings.ts";

/** A field of a truck's settings that its unit can take over from the office. */
export type TermField = Exclude<keyof TruckSettings, "id">;
export const TERM_FIELDS = Object.keys(truckFields.shape).filter((field) => field !== "id") as TermField[];

/** The rest of a settings file, without its login and its pairing code. The unit tells it, so that it can be issued again. */
export const unitSettingsSchema = z
  .object({
    gps: z.looseObject({ port: z.string().optional(), gpsd: z.looseObject({}).optional() }),
    scale: z.looseObject({ port: z.string(), protocol: z.string() }),
    map: z.string(),
    start: z.string(),
    database: z.string(),
    arrival: z.looseObject({}),
    positionEverySeconds: z.number(),
    trading: z.looseObject({}),
    cab: z.object({ host: z.string(), port: z.number(), unattended: z.boolean() }).partial(),
  })
  .partial();
export type UnitSettings = z.infer<typeof unitSettingsSchema>;

export function isTermField(field: string): field is TermField {
  return TERM_FIELDS.includes(field as TermField);
}

/** Leaves out all that is not about the truck itself. */
export function termsIn<Settings extends { id?: unknown }>(settings: Settings): TruckSettings {
  const fields = Object.entries(settings).filter(([field]): boolean => field === "id" || isTermField(field));
  return Object.fromEntries(fields) as TruckSettings;
}

/** As they would be written in a file. */
export function isSameSetting(one: unknown, other: unknown): boolean {
  const written = (value: unknown): unknown => JSON.parse(JSON.stringify(value ?? null));
  return isDeepStrictEqual(written(one), written(other));
}

/** The nearest that settings come to a truck whose own are not known. */
export function settingsOf(truck: Truck): TruckSettings {
  const { end, shift, shifts } = truck;
  const point = end && positionOf(end);
  const base = point && placeAt(point).id === end.id ? point : end?.id;
  return { ...termsIn(truck), end: base, shift: shifts ? undefined : shift, kgPer: {} };
}
