import { isDeepStrictEqual } from "node:util";
import { shiftsOn } from "@haulbid/shared/model/calendar";
import { isDaily } from "@haulbid/shared/model/daily-breaks";
import type { Truck } from "@haulbid/shared/model/truck";
import { type TruckSettings, WORKING_DAY_FIELDS } from "@haulbid/shared/model/truck-settings";
import { isDailyShift, zoneOf } from "@haulbid/shared/model/truck-times";
import { localZoneName } from "@haulbid/shared/model/zone";

const MAX_DAYS_COMPARED = 31;

/**
 * Names the fleet's zone in settings that go by the clock. A daily shift alone gets none, since an agent of the first
 * release, which could keep it, would refuse the file.
 */
export function inFleetZone(settings: TruckSettings): TruckSettings {
  const { timeZone, calendar, hours, breaks, shift } = settings;
  const needsLaterAgent = Object.entries(settings).some(
    ([field, value]): boolean => field in WORKING_DAY_FIELDS && value !== undefined,
  );
  const goesByClock = calendar || hours || breaks?.some(isDaily) || (isDailyShift(shift) && needsLaterAgent);
  return goesByClock ? { ...settings, timeZone: timeZone ?? localZoneName() } : settings;
}

/** The calendar of a truck's settings, unless the shifts that its unit tells show that it has another by now. */
export function calendarOf(
  { calendar, timeZone }: TruckSettings,
  { shifts }: Truck,
): Pick<TruckSettings, "calendar" | "timeZone"> {
  if (!calendar) return { timeZone };
  if (!shifts) return {};
  const [zone, [first], [last]] = [zoneOf({ timeZone }), shifts[0], shifts[shifts.length - 1]];
  const days = [zone.dayAt(first), Math.min(zone.dayAt(last), zone.dayAt(first) + MAX_DAYS_COMPARED)] as const;
  const expected = shiftsOn(calendar, zone, ...days).filter(([from]): boolean => from >= first);
  const told = shifts.filter(([from]): boolean => zone.dayAt(from) <= days[1]);
  return isDeepStrictEqual(expected, told) ? { calendar, timeZone } : {};
}
