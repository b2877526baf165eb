import { isDeepStrictEqual } from "node:util";
import { weekText } from "@haulbid/shared/input/week-text";
import { type Hours, NAMED_HOURS, type PauseKind } from "@haulbid/shared/model/hours";
import { type Margins, USUAL_MARGINS, USUAL_RESERVE_SECONDS } from "@haulbid/shared/model/margins";
import type { TruckView } from "../../../features/trucks/truck-views.ts";
import { duration, joined, moment, money, period } from "./wording.ts";

export const PAUSE_NAMES: Record<PauseKind, string> = {
  break: "break",
  rest: "daily rest",
  "set-break": "set break",
  "off-shift": "off shift",
};
const NEXT_SHIFTS_SHOWN = 5;

export function rateText({ costPerKm, costPerHour, costPerShift }: TruckView): string {
  const per = (rate: number | undefined, unit: string): string => (rate ? `${money(rate)} per ${unit}` : "");
  return joined([`${money(costPerKm)} per km`, per(costPerHour, "hour"), per(costPerShift, "shift")]);
}

function hoursText(hours: Hours): string {
  const [name] = Object.entries(NAMED_HOURS).find(([, named]): boolean => isDeepStrictEqual(named, hours)) ?? [];
  const rules = `a break of ${duration(hours.break)}, a day of ${duration(hours.dayLength)}, a rest of ${duration(hours.dailyRest)}`;
  return joined([name?.toUpperCase(), rules], ": ");
}

function drivingText({ hours, driving }: TruckView): string {
  if (!hours) return "";
  const of = (driven: number | undefined, limit: number | undefined, words: string): string => {
    const amounts = joined([driven !== undefined && duration(driven), limit !== undefined && duration(limit)], " of ");
    return amounts && `${amounts} ${words}`;
  };
  const counts = [
    of(driving?.sinceBreak, hours.driveBeforeBreak, driving ? "since a break" : "before a break"),
    of(driving?.today, hours.drivePerDay, driving ? "today" : "a day"),
    of(driving?.thisWeek, hours.drivePerWeek, driving ? "this week" : "a week"),
  ];
  return `${driving ? "" : "at most "}${joined(counts)}`;
}

/** Only those that are not the usual ones. */
function marginsText({ margins = {} }: TruckView): string {
  const usual = { ...USUAL_MARGINS, reserve: USUAL_RESERVE_SECONDS };
  const own = Object.entries(margins).filter(([name, seconds]): boolean => seconds !== usual[name as keyof Margins]);
  return joined(
    own.map(([name, seconds]): string => `${name.replace(/[A-Z]/g, " $&").toLowerCase()} ${duration(seconds)}`),
  );
}

export function workingDayFacts(truck: TruckView, now: number): [string, string | undefined][] {
  const { calendar, timeZone, shifts = [], breaks = [], hours } = truck;
  // A truck tells its shifts for some days, so the present one is known even while it is switched off.
  const [shift = truck.shift, ...next] = shifts.filter(([, until]): boolean => until > now);
  const nextBreak = breaks.find(({ window }): boolean => window[1] >= now);
  return [
    ["Calendar", calendar && `${weekText(calendar.week)} (${timeZone})`],
    ["Shift", shift && `${moment(shift[0], now)} to ${moment(shift[1], now)}`],
    ...next
      .slice(0, NEXT_SHIFTS_SHOWN)
      .map((later, index): [string, string] => [index === 0 ? "Next shifts" : "", period(later, now)]),
    ["Nights", truck.nightsAway ? "may be spent away" : ""],
    ["Set break", nextBreak && `${duration(nextBreak.seconds)}, to begin from ${period(nextBreak.window, now)}`],
    ["Hours", hours && hoursText(hours)],
    ["At the wheel", drivingText(truck)],
    ["Margins", marginsText(truck)],
  ];
}
