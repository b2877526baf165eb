import { locale } from "./language.ts";

/** Making a formatter takes far longer than using one. */
function perLocale<Format>(make: (locale: string) => Format): () => Format {
  const made = new Map<string, Format>();
  return (): Format => {
    const tag = locale();
    if (!made.has(tag)) made.set(tag, make(tag));
    return made.get(tag) as Format;
  };
}

function numbers(options: Intl.NumberFormatOptions): (value: number) => string {
  const format = perLocale(
    (tag): Intl.NumberFormat => new Intl.NumberFormat(tag, { signDisplay: "negative", ...options }),
  );
  return (value: number): string => format().format(value);
}

function times(options: Intl.DateTimeFormatOptions): (time: number) => string {
  const format = perLocale((tag): Intl.DateTimeFormat => new Intl.DateTimeFormat(tag, options));
  return (time: number): string => format().format(time * 1000);
}

export const amount = numbers({ maximumFractionDigits: 2 });
export const whole = numbers({ maximumFractionDigits: 0 });
export const money = numbers({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
export const percent = numbers({ style: "percent" });
export const kilometres = numbers({ style: "unit", unit: "kilometer", maximumFractionDigits: 1 });
const hours = numbers({ style: "unit", unit: "hour" });
const minutes = numbers({ style: "unit", unit: "minute" });

export const clockTime = times({ timeStyle: "short" });
export const day = times({ weekday: "short", day: "numeric", month: "short" });
export const longDay = times({ weekday: "long", day: "numeric", month: "long" });
const DAY_AND_TIME = { day: "numeric", month: "short", hour: "numeric", minute: "2-digit" } as const;
const dayAndTime = times(DAY_AND_TIME);
const dateAndTime = times({ ...DAY_AND_TIME, year: "numeric" });

const pluralRules = perLocale((tag): Intl.PluralRules => new Intl.PluralRules(tag));

export type Forms = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

export function formFor(count: number, forms: Forms): string {
  return forms[pluralRules().select(count)] ?? forms.other;
}

/** "3 pieces": the number, and the form of the noun that goes with it. */
export function counted(count: number, forms: Forms): string {
  return `${amount(count)}\u00a0${formFor(count, forms)}`;
}

export function duration(seconds: number): string {
  const total = Math.max(1, Math.round(seconds / 60));
  return joined([total >= 60 && hours(Math.floor(total / 60)), total % 60 > 0 && minutes(total % 60)], " ");
}

/** A count that may be nothing, such as of time on duty. */
export function timeSpent(seconds: number): string {
  return seconds < 30 ? minutes(0) : duration(seconds);
}

/** The midnight that began the day of `time`, or one so many days later, in the browser's zone. */
export function midnight(time: number, daysLater = 0): number {
  const date = new Date(time * 1000);
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + daysLater).getTime() / 1000;
}

/** The time, with as much of the date as differs from `now`. */
export function moment(time: number, now: number): string {
  if (midnight(time) === midnight(now)) return clockTime(time);
  const isThisYear = new Date(time * 1000).getFullYear() === new Date(now * 1000).getFullYear();
  return isThisYear ? dayAndTime(time) : dateAndTime(time);
}

/** The day is said once, if both ends have the same. */
export function period(from: number, until: number, now: number): string {
  return `${moment(from, now)} – ${moment(until, midnight(from) === midnight(until) ? from : now)}`;
}

/** The parts that have any text, in a row. */
export function joined(parts: (string | false | undefined)[], separator = ", "): string {
  return parts.filter(Boolean).join(separator);
}

export function timeZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone;
}
