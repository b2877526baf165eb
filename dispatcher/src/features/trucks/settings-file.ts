import { randomInt } from "node:crypto";
import { UserError } from "@haulbid/shared/input/errors";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { SCALE_PROTOCOLS } from "@haulbid/shared/model/scale-protocol";
import { AGENT_SETTINGS_FORMAT, type TruckSettings, WORKING_DAY_FIELDS } from "@haulbid/shared/model/truck-settings";
import { because } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import * as z from "zod";
import type { Software } from "../../core/ledger/records.ts";
import type { KnownSettings } from "../../core/ledger/settings-entries.ts";
import type { AccessContext, Contact } from "../access/access.ts";
import { issueLogin, type NewSettings } from "../access/commands.ts";
import { isLoopback } from "../access/exposure.ts";

/** A whole settings file for an agent. */
export type SettingsFile = Omit<NewSettings, "gps" | "cab"> & KnownSettings & { cab?: { code?: string } };

export const USUAL_GPS = { port: "/dev/ttyUSB0" };
const PAIRING_DIGITS = 8;

const path = z.string().min(1, "must not be empty").max(1000);

/** What the office says of a unit. Baud rates and calibration are set on the unit itself. */
export const DEVICE_FIELDS = {
  gps: z
    .strictObject({ port: path.optional(), gpsd: z.strictObject({}).optional() })
    .refine(({ port, gpsd }): boolean => !port !== !gpsd, refusing(because("truck.port-or-gpsd")))
    .optional(),
  scale: z.strictObject({ port: path, protocol: z.enum(SCALE_PROTOCOLS).default("and") }).optional(),
  map: path.optional().describe("The path of the fleet's map on the unit"),
};

/** For a hosted truck. `within` is the argument that holds these fields. */
export function requireNoDevices(given: Partial<Record<keyof typeof DEVICE_FIELDS, unknown>>, within = ""): void {
  const device = (["gps", "scale", "map"] as const).find((field): boolean => given[field] !== undefined);
  if (device) throw new UserError(because("hosted.no-devices")).at(`${within}${device}`);
}

/** A real truck's driver pairs a phone with the unit. One on the dispatcher's own machine opens nothing to others. */
function cabFor({ broker }: Contact, own: KnownSettings["cab"]): SettingsFile["cab"] {
  if (isLoopback(new URL(broker).hostname)) return own;
  return { host: "0.0.0.0", ...own, code: String(randomInt(10 ** PAIRING_DIGITS)).padStart(PAIRING_DIGITS, "0") };
}

/** An agent knows the map's places, but not those that operators have saved. */
export function endForAgent(map: RoadMap, place: Place): TruckSettings["end"] {
  return map.places.has(place.id) ? place.id : positionOf(place);
}

/** Leaves out what a unit of the first release would refuse the whole file for. */
export function readableBy({ abilities }: Software, settings: KnownSettings): KnownSettings {
  if (abilities.includes("settings")) return settings;
  const fields = Object.entries(settings).filter(([field]) => field !== "driver" && !(field in WORKING_DAY_FIELDS));
  const { axleLoadKg: _load, topSpeedKmh: _speed, avoidFerries: _ferries, ...sizes } = settings.vehicle ?? {};
  return { ...(Object.fromEntries(fields) as KnownSettings), vehicle: settings.vehicle && sizes };
}

/** The truck's old secret stops working. */
export function issueFile(context: AccessContext, settings: KnownSettings): SettingsFile {
  const unit = { gps: settings.gps ?? USUAL_GPS, clock: context.pace, cab: cabFor(context.contact, settings.cab) };
  return { format: AGENT_SETTINGS_FORMAT, ...settings, ...unit, ...issueLogin(context, "truck", settings.id) };
}
