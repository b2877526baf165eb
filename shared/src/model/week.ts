import * as z from "zod";
import { because } from "../reasons/reason.ts";
import { refusing } from "../reasons/refusing.ts";
import type { Period } from "./hours.ts";
import { DAY_SECONDS, type Zone } from "./zone.ts";

export const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;
export type Weekday = (typeof WEEKDAYS)[number];

export const MAX_SPANS_A_DAY = 8;

const TIME_OF_DAY = /^([01]\d|2[0-3]):[0-5]\d$/;
const notATime = { ...refusing(because("calendar.not-a-time")), abort: true };

/** Two times of day. One that does not end after it begins runs over midnight. */
export const spanSchema = z.tuple([
  z.string().refine((text): boolean => TIME_OF_DAY.test(text), notATime),
  z.string().refine((text): boolean => TIME_OF_DAY.test(text) || text === "24:00", notATime),
]);
export type Span = z.infer<typeof spanSchema>;

export const daySchema = z.array(spanSchema).max(MAX_SPANS_A_DAY, `must hold at most ${MAX_SPANS_A_DAY}`);

/** The spans that begin on each weekday. A day that is left out has none. */
export const weekSchema = z.partialRecord(z.enum(WEEKDAYS), daySchema);
export type Week = z.infer<typeof weekSchema>;

export function isEmptyWeek(week: Week): boolean {
  return WEEKDAYS.every((day): boolean => !week[day]?.length);
}

export const openingHoursSchema = weekSchema.refine(
  (week): boolean => !isEmptyWeek(week),
  refusing(because("place.never-open")),
);

export function everyDay(spans: Span[]): Week {
  return Object.fromEntries(WEEKDAYS.map((day): [Weekday, Span[]] => [day, spans]));
}

/** Days count from 1 January 1970, a Thursday. */
export function daysSinceMonday(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

export function spansOn(week: Week, day: number): Span[] {
  return week[WEEKDAYS[daysSinceMonday(day)]] ?? [];
}

export function secondsOfDay(time: string): number {
  return Number(time.slice(0, 2)) * 3600 + Number(time.slice(3)) * 60;
}

/** As a clock reads them, in order. */
export function readingsOf(spans: Span[], day: number): Period[] {
  const readings = spans.map((span): Period => {
    const [from, until] = span.map((time): number => day * DAY_SECONDS + secondsOfDay(time));
    return [from, until > from ? until : until + DAY_SECONDS];
  });
  return readings.sort(([a], [b]): number => a - b);
}

/** Equal for weeks that differ only in how they are written. */
export function isSameWeek(a: Week, b: Week): boolean {
  return WEEKDAYS.every((day): boolean => `${readingsOf(a[day] ?? [], 0)}` === `${readingsOf(b[day] ?? [], 0)}`);
}

/** The fleet's clock has no time before 1970, where a unit may boot. */
export function periodOf([from, until]: Period, zone: Zone): Period {
  return [Math.max(0, zone.reaches(from)), Math.max(0, zone.reaches(until))];
}

/** In order. A span that the clocks skip whole is left out. */
export function periodsOf(spans: Span[], day: number, zone: Zone): Period[] {
  return readingsOf(spans, day)
    .map((readings): Period => periodOf(readings, zone))
    .filter(([from, until]): boolean => from < until);
}

/** The index of the first that begins before the one ahead of it has ended, or -1. */
export function firstOverlap(periods: Period[]): number {
  return periods.findIndex(([from], index): boolean => index > 0 && from < periods[index - 1][1]);
}

export function daysFrom(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index): number => first + index);
}
