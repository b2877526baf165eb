import { latitude, longitude } from "@haulbid/shared/model/units";
import * as z from "zod";
import { withoutRollover } from "../gps-filter.ts";
import type { ReportedFix } from "../readings.ts";

// The OsmAnd protocol as Traccar reads it: https://www.traccar.org/osmand/

export interface TrackerMessage {
  device?: string;
  /** In Unix time. A message with no usable position has none. */
  fixes: ReportedFix[];
}

const KMH_PER_KNOT = 1.852;
const KMH_PER_METRE_A_SECOND = 3.6;
/** In seconds this would be in the year 5138, and in milliseconds in 1973. */
const LEAST_MILLISECONDS = 1e11;
/** A plus sign that a device has not escaped arrives as a space. */
const DATE = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?)(?:Z|([-+ ])(\d\d):?(\d\d)?)?$/;

const positionSchema = z.object({ lat: latitude, lon: longitude });
const locationSchema = z.object({
  timestamp: z.unknown().optional(),
  is_moving: z.unknown().optional(),
  coords: z.record(z.string(), z.unknown()).catch({}),
});
const jsonSchema = z.object({
  device_id: z.coerce.string().optional(),
  location: z.union([locationSchema.transform((one) => [one]), z.array(locationSchema)]),
});

function numberOf(value: unknown): number {
  return typeof value === "number" || (typeof value === "string" && value.trim() !== "") ? Number(value) : Number.NaN;
}

/** The apps send -1 for what they do not know. */
function measured(value: unknown, factor = 1): number | undefined {
  const number = numberOf(value) * factor;
  return number >= 0 && number < Infinity ? number : undefined;
}

/** A date with no zone is in UTC. */
function timeOf(value: unknown, now: number): number {
  if (value === undefined || value === null || value === "") return now;
  const number = numberOf(value);
  if (number > 0) return number >= LEAST_MILLISECONDS ? number / 1000 : number;
  const [, day, time, sign, hours = "00", minutes = "00"] = DATE.exec(String(value).trim()) ?? [];
  return Date.parse(`${day}T${time}${sign === "-" ? "-" : "+"}${hours}:${minutes}`) / 1000;
}

function fixesOf(lat: unknown, lon: unknown, time: number, rest: Partial<ReportedFix>): ReportedFix[] {
  const position = positionSchema.safeParse({ lat: numberOf(lat), lon: numberOf(lon) }).data;
  return position && Number.isFinite(time) ? [{ ...position, ...rest, time: withoutRollover(time) }] : [];
}

function fromQuery(query: URLSearchParams, now: number): TrackerMessage {
  const [lat, lon] = query.get("location")?.split(",") ?? [query.get("lat"), query.get("lon")];
  const fixes = fixesOf(lat, lon, timeOf(query.get("timestamp"), now), {
    speedKmh: measured(query.get("speed"), KMH_PER_KNOT),
    heading: measured(query.get("bearing") ?? query.get("heading")),
    accuracyM: measured(query.get("accuracy")),
  });
  const isValid = !/^(false|0)$/i.test(query.get("valid") ?? "");
  return { device: query.get("id") ?? query.get("deviceid") ?? undefined, fixes: isValid ? fixes : [] };
}

function fromJson(body: string, now: number): TrackerMessage | undefined {
  let content: unknown;
  try {
    content = JSON.parse(body);
  } catch {
    return undefined;
  }
  const message = jsonSchema.safeParse(content).data;
  const fixes = message?.location.flatMap(({ coords, timestamp, is_moving: isMoving }): ReportedFix[] =>
    fixesOf(coords.latitude, coords.longitude, timeOf(timestamp, now), {
      speedKmh: measured(coords.speed, KMH_PER_METRE_A_SECOND) ?? (isMoving === false ? 0 : undefined),
      heading: measured(coords.heading),
      accuracyM: measured(coords.accuracy),
    }),
  );
  return fixes && { device: message?.device_id, fixes };
}

/** Devices give their content's type wrongly, so the body itself tells. Undefined for JSON that is no such message. */
export function readOsmAnd(query: string, body: string, now: number): TrackerMessage | undefined {
  const text = body.trim();
  if (!/^[{[]/.test(text)) return fromQuery(new URLSearchParams(`${query}&${text}`), now);
  const message = fromJson(text, now);
  return message && { ...message, device: fromQuery(new URLSearchParams(query), now).device ?? message.device };
}
