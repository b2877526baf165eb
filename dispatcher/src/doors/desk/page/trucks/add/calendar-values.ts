import type { DailyBreak } from "@haulbid/shared/model/daily-breaks";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import type { Span, Weekday } from "@haulbid/shared/model/week";
import { WEEKDAYS } from "@haulbid/shared/model/week";
import { type Blame, Refusal } from "../../state/refusal.ts";
import type { Values } from "../../ui/values.ts";
import { pairAt } from "./pairs.ts";

// The form has a row for each shift with its days, where a calendar has a list of shifts for each day.

export const WEEK = "calendar.week";
export const EXCEPT = "calendar.except";

export interface Shift {
  /** Weekdays, or one date. */
  days: string[];
  span?: Span;
}

interface Row extends Shift {
  path: string;
}

/** A time input knows no 24:00. */
export function asEntered([from, until]: Span): Span {
  return [from, until === "24:00" ? "00:00" : until];
}

export function weekShifts({ shift, calendar }: Partial<TruckSettings>): Shift[] {
  if (typeof shift?.[0] === "string") return [{ days: [...WEEKDAYS], span: shift as Span }];
  const shifts = new Map<string, Shift>();
  for (const day of WEEKDAYS) {
    for (const span of calendar?.week[day] ?? [])
      shifts.set(span.join(), { days: [...(shifts.get(span.join())?.days ?? []), day], span: asEntered(span) });
  }
  return [...shifts.values()];
}

export function exceptShifts({ calendar }: Partial<TruckSettings>): Shift[] {
  return Object.entries(calendar?.except ?? {}).flatMap(([date, spans]): Shift[] =>
    spans.length > 0 ? spans.map((span): Shift => ({ days: [date], span: asEntered(span) })) : [{ days: [date] }],
  );
}

function spanAt(values: Values, path: string): Span | undefined {
  return pairAt(
    path,
    (name): string | undefined => values.text(name),
    (words): string => words.halfShift,
  );
}

function weekRows(values: Values): Row[] {
  return values.rows(WEEK).flatMap((path): Row | [] => {
    const span = spanAt(values, path);
    const days: Weekday[] = WEEKDAYS.filter((day): boolean => values.text(`${path}.${day}`) !== undefined);
    if (span && days.length === 0) throw Refusal.ofField(`${path}.0`, (words): string => words.calendar.noDays);
    return span ? { path, days, span } : [];
  });
}

function exceptRows(values: Values): Row[] {
  return values
    .rows(EXCEPT)
    .map((path): Row => ({ path, days: [values.text(`${path}.date`) as string], span: spanAt(values, path) }));
}

function byDay(rows: Row[]): Record<string, Span[]> {
  const spans: Record<string, Span[]> = {};
  for (const { days, span } of rows)
    for (const day of days) spans[day] = [...(spans[day] ?? []), ...(span ? [span] : [])];
  return spans;
}

export function shiftsFrom(values: Values): Pick<TruckSettings, "shift" | "calendar"> {
  const [week, except] = [weekRows(values), exceptRows(values)];
  if (week.length === 0 && except.length === 0) return {};
  if (week.length === 0) throw Refusal.ofField(`${WEEK}.0.0`, (words): string => words.calendar.weekFirst);
  // A unit of any version can keep this.
  if (week.length === 1 && week[0].days.length === WEEKDAYS.length && except.length === 0)
    return { shift: week[0].span };
  return { calendar: { week: byDay(week), except: except.length > 0 ? byDay(except) : undefined } };
}

export function breaksFrom(values: Values): DailyBreak[] | undefined {
  const breaks = values.rows("breaks").map((path): DailyBreak => {
    const opens = values.text(`${path}.window.0`) as string;
    return {
      window: [opens, values.text(`${path}.window.1`) ?? opens],
      seconds: values.seconds(`${path}.seconds`, 60) as number,
    };
  });
  return breaks.length > 0 ? breaks : undefined;
}

/** Moves what is said of a calendar's day to the last row that names the day. */
export function blamingRows(values: Values, { why, fields, status }: Refusal): Refusal {
  const rows = [...weekRows(values), ...exceptRows(values)];
  const moved = fields.map((blame): Blame => {
    const [field, , day] = blame.path;
    const row = field === "calendar" && rows.findLast(({ days }): boolean => days.includes(String(day)));
    return row ? { ...blame, path: [`${row.path}.0`] } : blame;
  });
  return new Refusal(why, moved, status);
}
