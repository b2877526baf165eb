import * as z from "zod";
import { because } from "../reasons/reason.ts";
import { refusing } from "../reasons/refusing.ts";
import { type Period, periodSchema, type SetBreak, setBreakSchema } from "./hours.ts";
import { MAX_SET_BREAKS } from "./truck.ts";
import { daysFrom, firstOverlap, MAX_SPANS_A_DAY, periodOf, readingsOf, type Span, spanSchema } from "./week.ts";
import type { Zone } from "./zone.ts";

const wantedBreakSchema = z.strictObject({
  ...setBreakSchema.shape,
  window: z.union([spanSchema, periodSchema], 'must be two times of day such as ["11:00", "13:00"], or two Unix times'),
});
type WantedBreak = z.infer<typeof wantedBreakSchema>;

/** A set break that comes every day. */
export interface DailyBreak {
  window: Span;
  seconds: number;
}

export function isDaily(wanted: WantedBreak): wanted is DailyBreak {
  return typeof wanted.window[0] === "string";
}

const inOrder = (breaks: SetBreak[]): SetBreak[] => breaks.toSorted((a, b): number => a.window[0] - b.window[0]);

/** As a clock reads them. A window of two equal times is that one moment. */
function readingsOn(breaks: DailyBreak[], days: number[]): SetBreak[] {
  const onDay = ({ window, seconds }: DailyBreak, day: number): SetBreak => {
    const [[opens, closes]] = readingsOf([window], day);
    return { window: [opens, window[0] === window[1] ? opens : closes], seconds };
  };
  return inOrder(days.flatMap((day): SetBreak[] => breaks.map((daily): SetBreak => onDay(daily, day))));
}

/** All the time in which it may be under way. */
const reachOf = ({ window: [opens, closes], seconds }: SetBreak): Period => [opens, closes + seconds];

function checkBreaks(breaks: WantedBreak[], context: z.RefinementCtx): void {
  const daily = breaks.filter(isDaily);
  const all = daily.length > 0 ? readingsOn(daily, [0, 1]) : inOrder(breaks as SetBreak[]);
  const why =
    (daily.length > 0 && daily.length < breaks.length && because("calendar.breaks-mixed")) ||
    (daily.length > MAX_SPANS_A_DAY && because("field.too-many", { most: MAX_SPANS_A_DAY })) ||
    (firstOverlap(all.map(reachOf)) >= 0 && because("calendar.breaks-overlap"));
  if (why) context.addIssue({ code: "custom", ...refusing(why) });
}

/** All by time of day, or all in Unix times. */
export const wantedBreaksSchema = z.array(wantedBreakSchema).max(MAX_SET_BREAKS).superRefine(checkBreaks);

/** In order, and apart. Daily ones are given for these days; one that a clock change runs into the last is left out. */
export function breaksOn(wanted: WantedBreak[], zone: Zone, first: number, last: number): SetBreak[] {
  if (!wanted.every(isDaily)) return inOrder(wanted as SetBreak[]);
  const breaks: SetBreak[] = [];
  for (const { window, seconds } of readingsOn(wanted, daysFrom(first, last))) {
    const [next, previous] = [{ window: periodOf(window, zone), seconds }, breaks.at(-1)];
    if (!previous || reachOf(previous)[1] <= next.window[0]) breaks.push(next);
  }
  return breaks;
}
