import { UsageError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import { type TruckSettings, truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import { parseMeasures, parseNames, parsePlace } from "./values.ts";

export interface TruckFlags {
  capacity: string[];
  costPerKm?: number;
  skills?: string[];
  end?: string;
  shift?: string;
  kgPer?: string[];
}

export const FLAG_OF_TRUCK_FIELD = { capacity: "--capacity", skills: "--skills", end: "--end", kgPer: "--kg-per" };

const SHIFT = /^((?:[01]?\d|2[0-3]):[0-5]\d) ?(?:-|\.\.) ?((?:[01]?\d|2[0-3]):[0-5]\d)$/;

function parseShift(text: string): string[] {
  const match = SHIFT.exec(text.trim());
  if (!match) throw new UsageError(`--shift: "${text}" is not two times of day. Write it as 08:00-18:00.`);
  return match.slice(1).map((time): string => time.padStart("08:00".length, "0"));
}

export function truckFromFlags(
  id: string,
  { capacity, costPerKm, skills, end, shift, kgPer }: TruckFlags,
): TruckSettings {
  return validate(truckSettingsSchema, {
    id,
    capacity: parseMeasures(capacity, "--capacity"),
    costPerKm,
    skills: skills && parseNames(skills),
    end: end === undefined ? undefined : parsePlace(end),
    shift: shift === undefined ? undefined : parseShift(shift),
    kgPer: kgPer && parseMeasures(kgPer, "--kg-per"),
  });
}
