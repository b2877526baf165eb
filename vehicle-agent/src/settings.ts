import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readJson } from "@haulbid/shared/input/text-file";
import { validate } from "@haulbid/shared/input/validate";
import { type UnitSettings, unitSettingsSchema } from "@haulbid/shared/model/truck-edits";
import { AGENT_SETTINGS_FORMAT, truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import { name, positiveAmount, seconds } from "@haulbid/shared/model/units";
import { paceSchema } from "@haulbid/shared/runtime/clock";
import { loginSchema } from "@haulbid/shared/runtime/login";
import * as z from "zod";
import { cabSettingsSchema } from "./cab/settings.ts";
import { gpsSettingsSchema, scaleSettingsSchema } from "./sensors/settings.ts";

export const MAX_SETTINGS_MEGABYTES = 1;

/** A host has these too, for all of its trucks. */
export const SENSING_FIELDS = {
  arrival: z.strictObject({ radiusM: positiveAmount.default(100), dwellSeconds: seconds.default(30) }).prefault({}),
  positionEverySeconds: z.number().min(0.1).max(3600).default(10),
};

const settingsSchema = truckSettingsSchema.safeExtend({
  format: z.literal(AGENT_SETTINGS_FORMAT),
  ...loginSchema.shape,
  database: z.string().min(1).optional(),
  map: z.string().min(1).optional(),
  start: name.optional(),
  gps: gpsSettingsSchema,
  scale: scaleSettingsSchema.optional(),
  ...SENSING_FIELDS,
  trading: z
    .strictObject({ enabled: z.boolean().default(true), coreShare: z.number().min(0.01).max(1).default(0.25) })
    .prefault({}),
  cab: cabSettingsSchema.prefault({}),
  clock: paceSchema.optional(),
});

/** As written in a file. */
export type SettingsFile = z.input<typeof settingsSchema>;
export type Settings = z.output<typeof settingsSchema> & {
  database: string;
  /** With no defaults filled in, and its paths as they stand in the file. */
  written: UnitSettings;
};

/** Paths in the file count from its own folder. A unit's package sets a folder for the database, and brings a map. */
export function readSettings(path: string): Settings {
  const file = readJson(path, MAX_SETTINGS_MEGABYTES);
  const settings = validate(settingsSchema, file, path);
  const beside = (other: string): string => resolve(dirname(path), other);
  const { HAULBID_STATE, HAULBID_MAP } = process.env;
  const database = resolve(
    HAULBID_STATE || dirname(path),
    settings.database ?? `${encodeURIComponent(settings.id)}.db`,
  );
  const { gps, scale } = settings;
  const map = settings.map && beside(settings.map);
  return {
    ...settings,
    written: unitSettingsSchema.parse(file),
    database,
    map: map && existsSync(map) ? map : HAULBID_MAP || map,
    gps: { ...gps, port: gps.port && beside(gps.port) },
    scale: scale && { ...scale, port: beside(scale.port) },
  };
}
