import { UsageError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import { validate } from "@haulbid/shared/input/validate";
import type { ScaleProtocol } from "@haulbid/shared/model/scale-protocol";
import { TERM_FIELDS, type UnitSettings } from "@haulbid/shared/model/truck-edits";
import { SHIFT_FIELDS, type TruckSettings, truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import { isDailyShift } from "@haulbid/shared/model/truck-times";
import { type Vehicle, vehicleSchema } from "@haulbid/shared/model/vehicle";
import { everyDay } from "@haulbid/shared/model/week";
import { parseMeasures, parseNames } from "./values.ts";
import {
  FLAG_OF_WORKING_DAY_FIELD,
  parseExceptions,
  type WorkingDayFlags,
  weekFromFlag,
  workingDayFromFlags,
} from "./working-day-flags.ts";

export interface TruckFlags extends Vehicle, WorkingDayFlags {
  capacity?: string[];
  driver?: string;
  costPerKm?: number;
  skills?: string[];
  end?: string;
  shift?: string;
  kgPer?: string[];
}

export interface DeviceFlags {
  gps?: string;
  scale?: string;
  scaleProtocol?: ScaleProtocol;
  map?: string;
}

export interface EditFlags extends TruckFlags, DeviceFlags {
  clear?: string[];
}

export const FLAG_OF_TRUCK_FIELD = {
  capacity: "--capacity",
  skills: "--skills",
  driver: "--driver",
  end: "--end",
  gps: "--gps",
  scale: "--scale",
  map: "--map",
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

/** Yet to be checked. A field whose flags are not given is undefined. */
function fieldsFromFlags(flags: TruckFlags): Record<string, unknown> {
  const { capacity, costPerKm, skills, driver, end, shift, kgPer } = flags;
  return {
    capacity: capacity && parseMeasures(capacity, "--capacity"),
    costPerKm,
    skills: skills && parseNames(skills),
    driver: driver?.trim().normalize(),
    vehicle: vehicleOf(flags),
    end: end === undefined ? undefined : parsePlace(end),
    shift: shift === undefined ? undefined : parseShift(shift),
    kgPer: kgPer && parseMeasures(kgPer, "--kg-per"),
    ...workingDayFromFlags(flags),
  };
}

export function truckFromFlags(id: string, flags: TruckFlags): TruckSettings {
  return validate(truckSettingsSchema, { id, ...fieldsFromFlags(flags) });
}

/** A flag changes one part of these, and leaves the others. */
const IN_PARTS = ["capacity", "kgPer", "vehicle", "margins"];
const CLEARABLE = [...TERM_FIELDS, "except", "gps", "scale", "map"];

const camel = (text: string): string => text.replace(/-(.)/g, (_, letter): string => letter.toUpperCase());

function calendarAfter(present: TruckSettings, { calendar, except, clear = [] }: EditFlags): object | undefined {
  const dropsDates = clear.includes("except");
  if (!calendar && !except && !(dropsDates && present.calendar)) return undefined;
  const daily = isDailyShift(present.shift) ? everyDay([present.shift]) : undefined;
  const week = calendar ? weekFromFlag(calendar, "--calendar") : (present.calendar?.week ?? daily);
  if (!week) throw new UsageError("--except has no effect on a truck with no calendar. Give --calendar too.");
  const dates = { ...(dropsDates ? {} : present.calendar?.except), ...(except && parseExceptions(except)) };
  return { week, except: Object.keys(dates).length > 0 ? dates : undefined };
}

function devicesAfter({ scale: present }: UnitSettings, { gps, scale, scaleProtocol, map }: DeviceFlags): object {
  const port = scale ?? present?.port;
  if (scaleProtocol && !port) throw new UsageError("--scale-protocol has no effect without --scale.");
  const isNamed = scale !== undefined || scaleProtocol;
  return {
    gps: gps === undefined ? undefined : { port: gps },
    scale: isNamed ? { port, protocol: scaleProtocol ?? present?.protocol } : undefined,
    map,
  };
}

function takeAway(changes: Record<string, unknown>, present: Record<string, unknown>, text: string): void {
  const path = Object.hasOwn(vehicleSchema.shape, camel(text)) ? `vehicle.${text}` : text;
  const [, name = "", part] = /^([^.]*)(?:\.(.*))?$/s.exec(path) as (string | undefined)[];
  const field = camel(name).replace(/^(break|margin)$/, "$&s");
  if (!CLEARABLE.includes(field) || (part !== undefined && !IN_PARTS.includes(field)))
    throw new UsageError(`--clear: there is no setting "${text}". They are ${CLEARABLE.join(", ")}.`);
  if (part === undefined) {
    if (field === "except") return;
    if (changes[field]) throw new UsageError(`--clear: ${text} is given a value too. Give only one of the two.`);
    changes[field] = field === "capacity" ? {} : null;
    if (field === "calendar") for (const other of SHIFT_FIELDS) changes[other] ??= null;
    return;
  }
  const parts = Object.entries(changes[field] ?? present[field] ?? {});
  const kept = parts.filter(([one]): boolean => one !== part && one !== camel(part));
  if (kept.length === parts.length) throw new UsageError(`--clear: the truck's ${name} has no "${part}".`);
  changes[field] = Object.fromEntries(kept);
}

/** The `changes` of `truck.edit`, yet to be checked. */
export function changesFromFlags(present: TruckSettings & UnitSettings, flags: EditFlags): Record<string, unknown> {
  const before: Record<string, unknown> = present;
  const changes: Record<string, unknown> = {
    ...fieldsFromFlags({ ...flags, calendar: undefined, except: undefined }),
    calendar: calendarAfter(present, flags),
    ...devicesAfter(present, flags),
  };
  for (const field of IN_PARTS) changes[field] &&= { ...(before[field] as object), ...(changes[field] as object) };
  for (const text of flags.clear ?? []) takeAway(changes, before, text);
  return changes;
}
