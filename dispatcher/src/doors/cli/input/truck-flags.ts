import { UsageError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import { validate } from "@haulbid/shared/input/validate";
import { type TruckSettings, truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import { type Vehicle, vehicleSchema } from "@haulbid/shared/model/vehicle";
import { parseMeasures, parseNames } from "./values.ts";
import { FLAG_OF_WORKING_DAY_FIELD, type WorkingDayFlags, workingDayFromFlags } from "./working-day-flags.ts";

export interface TruckFlags extends Vehicle, WorkingDayFlags {
  capacity: string[];
  costPerKm?: number;
  skills?: string[];
  end?: string;
  shift?: string;
  kgPer?: string[];
}

export const FLAG_OF_TRUCK_FIELD = {
  capacity: "--capacity",
  skills: "--skills",
  end: "--end",
  kgPer: "--kg-per",
  ...FLAG_OF_WORKING_DAY_FIELD,
};

const SHIFT = /^((?:[01]?\d|2[0-3]):[0-5]\d) ?(?:-|\.\.) ?((?:[01]?\d|2[0-3]):[0-5]\d)$/;

function parseShift(text: string): string[] {
  const match = SHIFT.exec(text.trim());
  if (!match) throw new UsageError(`--shift: "${text}" is not two times of day. Write it as 08:00-18:00.`);
  return match.slice(1).map((time): string => time.padStart("08:00".length, "0"));
}

function vehicleOf(flags: Vehicle): Vehicle | undefined {
  const vehicle = vehicleSchema.parse(flags);
  return Object.values(vehicle).some((value): boolean => value !== undefined) ? vehicle : undefined;
}

export function truckFromFlags(id: string, flags: TruckFlags): TruckSettings {
  const { capacity, costPerKm, skills, end, shift, kgPer } = flags;
  return validate(truckSettingsSchema, {
    id,
    capacity: parseMeasures(capacity, "--capacity"),
    costPerKm,
    skills: skills && parseNames(skills),
    vehicle: vehicleOf(flags),
    end: end === undefined ? undefined : parsePlace(end),
    shift: shift === undefined ? undefined : parseShift(shift),
    kgPer: kgPer && parseMeasures(kgPer, "--kg-per"),
    ...workingDayFromFlags(flags),
  });
}
