import { parseDuration } from "@haulbid/shared/input/duration";
import { UsageError, UserError } from "@haulbid/shared/input/errors";
import { parseSpans, parseWeek } from "@haulbid/shared/input/week-text";
import { type Calendar, MAX_EXCEPTIONS } from "@haulbid/shared/model/calendar";
import type { DailyBreak } from "@haulbid/shared/model/daily-breaks";
import { hoursSchema, NAMED_HOURS } from "@haulbid/shared/model/hours";
import { marginsSchema } from "@haulbid/shared/model/truck";
import type { Span, Week } from "@haulbid/shared/model/week";
import { daysFrom } from "@haulbid/shared/model/week";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";

export interface WorkingDayFlags {
  costPerHour?: number;
  costPerShift?: number;
  hours?: string[];
  calendar?: string[];
  except?: string[];
  break?: string[];
  nightsAway?: boolean;
  timeZone?: string;
  margin?: string[];
}

/** The first entry that a field begins with counts. */
export const FLAG_OF_WORKING_DAY_FIELD = {
  hours: "--hours",
  "calendar.except": "--except",
  calendar: "--calendar",
  breaks: "--break",
  timeZone: "--time-zone",
  margins: "--margin",
};

const dashed = (field: string): string => field.replace(/[A-Z]/g, "-$&").toLowerCase();
const sidesOf = (text: string): string[] => text.split("=").map((side): string => side.trim());
const termsOf = (texts: string[]): string[] =>
  texts.flatMap((text): string[] => text.split(",")).map((term): string => term.trim());

/** A repeated flag's texts make one week. */
export function weekFromFlag(texts: string[], flag: string): Week {
  try {
    return parseWeek(texts.join("; "));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UsageError(`${flag}: "${texts.join("; ")}" is not clear; ${error.message}.`);
  }
}

/** Terms such as `daily-rest=11h`, by their fields. Durations joined by a plus make a list. */
function parseDurations(terms: string[], fields: string[], flag: string): Record<string, number | number[]> {
  const found: Record<string, number | number[]> = {};
  for (const term of terms) {
    const [name, value, ...rest] = sidesOf(term);
    const field = fields.find((one): boolean => dashed(one) === dashed(name));
    if (!field || value === undefined || rest.length > 0) {
      throw new UsageError(`${flag}: "${term}" is not NAME=DURATION. The names are ${fields.map(dashed).join(", ")}.`);
    }
    if (field in found) throw new UsageError(`${flag}: ${name} is given twice. Give it once.`);
    const lengths = value.split("+").map((text): number => parseDuration(text, flag));
    found[field] = lengths.length > 1 ? lengths : lengths[0];
  }
  return found;
}

function parseHours(texts: string[]): unknown {
  const [first, ...others] = termsOf(texts);
  const name = (["eu", "us"] as const).find((one): boolean => one === first.toLowerCase());
  if (name && others.length === 0) return name;
  if (!name && !first.includes("="))
    throw new UsageError(`--hours: "${first}" is not eu, us or limits such as drive-before-break=4h30m.`);
  const given = parseDurations(name ? others : [first, ...others], Object.keys(hoursSchema.shape), "--hours");
  const hours = { ...(name && NAMED_HOURS[name]), ...given };
  const issues = hoursSchema.safeParse(hours).error?.issues ?? [];
  const missing = issues.map(({ path }): string => String(path[0])).filter((field): boolean => !(field in hours));
  if (missing.length > 0)
    throw new UsageError(`--hours: give ${missing.map(dashed).join(", ")} too, or begin with eu or us.`);
  const [issue] = issues;
  if (!issue) return hours;
  const field = String(issue.path[0]);
  const form = field === "splitBreak" ? "must be two durations, such as 15m+30m" : "must be one duration";
  throw new UsageError(
    `--hours: ${dashed(field)} ${"origin" in issue && issue.origin === "number" ? issue.message : form}.`,
  );
}

/** A date, or all from one to another. */
function datesIn(text: string): string[] {
  const dateOf = (day: number): string => new Date(day * DAY_SECONDS * 1000).toISOString().slice(0, 10);
  const days = text.split("..").map((date): number => {
    const day = Date.parse(`${date}T00:00Z`) / 1000 / DAY_SECONDS;
    return Number.isInteger(day) && dateOf(day) === date ? day : Number.NaN;
  });
  const [first, last = first] = days;
  return days.length <= 2 && last >= first && last - first < MAX_EXCEPTIONS ? daysFrom(first, last).map(dateOf) : [];
}

export function parseExceptions(texts: string[]): Calendar["except"] {
  const except: Record<string, Span[]> = {};
  for (const text of texts) {
    const [when, times = "", ...rest] = sidesOf(text);
    const [dates, spans] = [datesIn(when), parseSpans(times)];
    if (dates.length === 0 || !spans || rest.length > 0) {
      throw new UsageError(
        `--except: "${text}" is not a date and its times. Write 2026-12-24=06:00-12:00, or 2026-12-25..2027-01-03=off.`,
      );
    }
    for (const date of dates) {
      if (date in except)
        throw new UsageError(`--except: ${date} is given twice. Give all its shifts at once, with commas.`);
      except[date] = spans;
    }
  }
  return except;
}

function parseBreak(text: string): DailyBreak {
  const [when, length, ...rest] = sidesOf(text);
  const [window, ...others] = parseSpans(/^[\d:]+$/.test(when) ? `${when}-${when}` : when) ?? [];
  if (window && length && others.length + rest.length === 0)
    return { window, seconds: parseDuration(length, "--break") };
  throw new UsageError(`--break: "${text}" is not a window and a length. Write it as 11:00-13:00=30m.`);
}

/** Fields of a truck's settings, yet to be checked. */
export function workingDayFromFlags(flags: WorkingDayFlags): Record<string, unknown> {
  const { costPerHour, costPerShift, hours, calendar, except, nightsAway, timeZone, margin } = flags;
  if (except && !calendar) throw new UsageError("--except has no effect without --calendar.");
  return {
    costPerHour,
    costPerShift,
    hours: hours && parseHours(hours),
    calendar: calendar && { week: weekFromFlag(calendar, "--calendar"), except: except && parseExceptions(except) },
    breaks: flags.break?.map(parseBreak),
    nightsAway,
    timeZone,
    margins: margin && parseDurations(termsOf(margin), Object.keys(marginsSchema.shape), "--margin"),
  };
}
