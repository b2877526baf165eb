import { parseDuration } from "@haulbid/shared/input/duration";
import { UsageError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";

const TIME_OF_DAY = /^(?:([a-z]+) )?([01]?\d|2[0-3]):([0-5]\d)$/i;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;
const UNIX_TIME = /^\d{9,10}(\.\d+)?$/;
const WEEKDAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];

/** A weekday is the first of its name after today. NaN for a word that names no day. */
function daysUntil(day: string, today: Date): number {
  if (day === "today") return 0;
  if (day === "tomorrow") return 1;
  const weekday = WEEKDAYS.findIndex((name): boolean => day === name || day === name.slice(0, 3));
  return weekday < 0 ? Number.NaN : (weekday - today.getDay() + 7) % 7 || 7;
}

function timeOfDay([, day = "today", hours, minutes]: string[], now: number): number {
  const date = new Date(now * 1000);
  date.setDate(date.getDate() + daysUntil(day.toLowerCase(), date));
  return date.setHours(Number(hours), Number(minutes), 0, 0) / 1000;
}

function isoTime([, date, time, seconds = "", zone = ""]: string[]): number {
  // Date.parse would turn 30 February into a day in March.
  if (new Date(`${date}T00:00Z`).getUTCDate() !== Number(date.slice(-2))) return Number.NaN;
  const offset = zone.length === "+03".length ? `${zone}:00` : zone.toUpperCase();
  return Date.parse(`${date}T${time}${seconds}${offset}`) / 1000;
}

/** A time as an operator types it, in seconds on the fleet's clock, which reads `now`. */
export function parseTime(text: string, flag: string, now: number): number {
  const written = text.trim();
  if (written === "now") return Math.round(now);
  if (written.startsWith("+")) return Math.round(now + parseDuration(written.slice(1), flag));
  if (UNIX_TIME.test(written)) return Number(written);
  const [daily, iso] = [TIME_OF_DAY.exec(written), ISO_TIME.exec(written)];
  const time = daily ? timeOfDay(daily, now) : iso ? isoTime(iso) : Number.NaN;
  if (Number.isFinite(time)) {
    const local = daily ? `${daily[2].padStart(2, "0")}:${daily[3]}` : iso?.[4] ? undefined : iso?.[2];
    // `Date` takes a time that the clocks skip for the one an hour later.
    if (local === undefined || local === "24:00" || new Date(time * 1000).toTimeString().startsWith(local)) return time;
    throw new UsageError(`${flag}: "${text}": ${textOf(because("field.skipped-time"))}.`);
  }
  throw new UsageError(`${flag}: "${text}" is not a time. Write 14:30, "tomorrow 14:30", +2h or 2027-01-13T14:30.`);
}

/** A bare time of day means today, or the day of `day`. One that has passed was probably meant for another day, so it is refused. */
export function parseDeadline(text: string, flag: string, now: number, day = now): number {
  const time = parseTime(text, flag, day);
  const daily = TIME_OF_DAY.exec(text.trim());
  if (time >= now || !daily) return time;
  const clock = new Date(now * 1000).toTimeString().slice(0, 5);
  throw new UsageError(
    `${flag}: ${text} has passed; the fleet's clock reads ${clock}. Write "tomorrow ${daily[2]}:${daily[3]}", or give a date.`,
  );
}

/** The day on which a bare time of day closes a window: today, unless the window opens later than that. */
function closingDay(opens: number | null, closes: string, now: number): number {
  const daily = TIME_OF_DAY.exec(closes);
  return opens !== null && daily && !daily[1] && opens > timeOfDay(daily, now) ? Math.max(opens, now) : now;
}

/** "A..B", where either side may be left open. */
export function parseWindow(text: string, flag: string, now: number): [number | null, number | null] {
  const sides = text.split("..").map((side): string => side.trim());
  if (sides.length !== 2 || sides.join("") === "") {
    throw new UsageError(
      `${flag}: "${text}" is not a window. Write 14:00..16:30 or "tomorrow 08:00..12:00", or leave a side open: ..+2h.`,
    );
  }
  const [opens, closes] = sides;
  const from = opens ? parseTime(opens, flag, now) : null;
  return [from, closes ? parseDeadline(closes, flag, now, closingDay(from, closes, now)) : null];
}
