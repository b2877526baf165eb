import { type Calendar, shiftsOn } from "./calendar.ts";
import { breaksOn, isDaily } from "./daily-breaks.ts";
import { hoursOf, type Period, type SetBreak } from "./hours.ts";
import { USUAL_RESERVE_SECONDS } from "./margins.ts";
import type { Place } from "./place.ts";
import { MAX_SET_BREAKS, type Truck } from "./truck.ts";
import type { TruckSettings } from "./truck-settings.ts";
import { daysSinceMonday, everyDay, type Span } from "./week.ts";
import { DAY_SECONDS, Zone } from "./zone.ts";

/** A truck plans for the shifts that begin up to this many days after today. */
export const DAYS_AHEAD = 7;
/** A shift of a whole day that began then may have closed within the last 24 hours, and a late truck still works it. */
const DAYS_BEHIND = 3;
/** Without this, a paid truck with neither shifts nor hours would be on one duty for ever. */
const UNPAID_PAUSE_SECONDS = 8 * 3600;

export function zoneOf({ timeZone }: Pick<TruckSettings, "timeZone">): Zone {
  return timeZone === undefined ? Zone.local() : (Zone.named(timeZone) as Zone);
}

export function isDailyShift(shift: TruckSettings["shift"]): shift is Span {
  return typeof shift?.[0] === "string";
}

/** Whatever the time today, they hold one that has not begun, however long the holiday before it. */
function shiftsAround(calendar: Calendar, zone: Zone, today: number): Period[] {
  const [since, tomorrow] = [zone.startOf(today) - DAY_SECONDS, zone.startOf(today + 1)];
  const shifts = shiftsOn(calendar, zone, today - DAYS_BEHIND, today + DAYS_AHEAD).filter(
    ([, until]): boolean => until > since,
  );
  for (let day = today + DAYS_AHEAD + 1; (shifts.at(-1)?.[0] ?? -1) < tomorrow; day++) {
    shifts.push(...shiftsOn(calendar, zone, day, day));
  }
  return shifts;
}

/** Those that may fall in a shift. */
function breaksAround(
  { breaks }: TruckSettings,
  shifts: Period[] | undefined,
  zone: Zone,
  today: number,
): SetBreak[] | undefined {
  if (!breaks?.length) return undefined;
  if (!shifts || !breaks.every(isDaily)) return breaksOn(breaks, zone, today - 1, today + DAYS_AHEAD);
  const lastDay = Math.min(zone.dayAt(shifts[shifts.length - 1][1]), today + MAX_SET_BREAKS);
  return breaksOn(breaks, zone, today - DAYS_BEHIND, lastDay)
    .filter(({ window: [opens, closes], seconds }): boolean => {
      return shifts.some(([from, until]): boolean => opens < until && closes + seconds > from);
    })
    .slice(0, MAX_SET_BREAKS);
}

/** A truck's settings as the concrete terms that hold at `now`. They change only at midnight, and when a shift closes. */
export function truckAt(settings: TruckSettings, end: Place | undefined, zone: Zone, now: number): Truck {
  const { id, capacity, costPerKm, skills, vehicle, nightsAway, costPerHour, costPerShift, hours, shift } = settings;
  const today = zone.dayAt(now);
  const calendar = isDailyShift(shift) ? { week: everyDay([shift]) } : settings.calendar;
  const shifts = calendar ? shiftsAround(calendar, zone, today) : settings.shifts;
  const all = shifts ?? (shift && [shift as Period]);
  return {
    id,
    capacity,
    costPerKm,
    skills,
    driver: settings.driver,
    vehicle,
    end,
    shift: all?.find(([, until]): boolean => until > now) ?? all?.at(-1),
    shifts,
    nightsAway,
    costPerHour,
    costPerShift,
    dutyEndsAfter: (costPerHour || costPerShift) && !all && !hours ? UNPAID_PAUSE_SECONDS : undefined,
    hours: hours && hoursOf(hours),
    breaks: breaksAround(settings, all, zone, today),
    weekBegan: hours && Math.max(0, zone.startOf(today - daysSinceMonday(today))),
    margins: { ...settings.margins, reserve: settings.margins?.reserve ?? USUAL_RESERVE_SECONDS },
  };
}
