import * as z from "zod";
import { because } from "../reasons/reason.ts";
import { refusing } from "../reasons/refusing.ts";
import type { Period } from "./hours.ts";
import {
  daySchema,
  daysFrom,
  firstOverlap,
  isEmptyWeek,
  periodsOf,
  readingsOf,
  type Span,
  spansOn,
  WEEKDAYS,
  weekSchema,
} from "./week.ts";
import { DAY_SECONDS, type Zone } from "./zone.ts";

export const MAX_EXCEPTIONS = 1000;
const A_MONDAY = 4;

const calendarFields = z.strictObject({
  week: weekSchema,
  /** The shifts that begin on a date, in place of its weekday's. None make a day off. */
  except: z
    .record(z.iso.date("must be a date such as 2027-01-13"), daySchema)
    .refine(
      (dates): boolean => Object.keys(dates).length <= MAX_EXCEPTIONS,
      refusing(because("field.too-many", { most: MAX_EXCEPTIONS })),
    )
    .optional(),
});
export type Calendar = z.infer<typeof calendarFields>;

function shiftSpansOn({ week, except }: Calendar, day: number): Span[] {
  return except?.[new Date(day * DAY_SECONDS * 1000).toISOString().slice(0, 10)] ?? spansOn(week, day);
}

function overlapsIn(calendar: Calendar, first: number, last: number): boolean {
  return (
    firstOverlap(daysFrom(first, last).flatMap((day): Period[] => readingsOf(shiftSpansOn(calendar, day), day))) >= 0
  );
}

function checkCalendar(calendar: Calendar, context: z.RefinementCtx): void {
  if (context.issues.length > 0) return;
  const { week, except = {} } = calendar;
  const overlap = (...path: string[]): void =>
    context.addIssue({ code: "custom", path, ...refusing(because("calendar.shifts-overlap")) });
  if (isEmptyWeek(week))
    context.addIssue({ code: "custom", path: ["week"], ...refusing(because("calendar.no-shift")) });
  const weekday =
    WEEKDAYS.find((_, index): boolean => overlapsIn({ week }, A_MONDAY + index, A_MONDAY + index)) ??
    WEEKDAYS.find((_, index): boolean => overlapsIn({ week }, A_MONDAY + index - 1, A_MONDAY + index));
  const date = Object.keys(except).find((text): boolean => {
    const day = Date.parse(text) / 1000 / DAY_SECONDS;
    return overlapsIn(calendar, day - 1, day + 1);
  });
  if (weekday) overlap("week", weekday);
  else if (date) overlap("except", date);
}

/** A truck's shifts, by the clocks of its time zone. */
export const calendarSchema = calendarFields.superRefine(checkCalendar);

/** The shifts that begin on these days, in order. */
export function shiftsOn(calendar: Calendar, zone: Zone, first: number, last: number): Period[] {
  return daysFrom(first, last).flatMap((day): Period[] => periodsOf(shiftSpansOn(calendar, day), day, zone));
}
