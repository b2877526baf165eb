import type { Zone } from "@haulbid/shared/model/zone";

const DAY = 86_400;
/** A scenario that runs this late counts in Unix time, as some VROOM files do. */
const UNIX_TIMES_FROM = 1e9;

const formats = [0, 1, 2].map(
  (digits): Intl.NumberFormat =>
    new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);

export function figure(value: number, digits: 0 | 1 | 2 = 0): string {
  return formats[digits].format(value);
}

export function duration(seconds: number): string {
  if (seconds < 60) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** "Mon 11 Jan", for a day counted from 1970. */
export function dayText(day: number, withYear = false): string {
  const [weekday, date, month, year] = new Date(day * DAY * 1000).toUTCString().split(/,? /);
  return [weekday, Number(date), month, ...(withYear ? [year] : [])].join(" ");
}

/** By the clocks of a zone; or else from the scenario's start, with the day once there is more than one. */
export function clockTime(seconds: number, zone?: Zone): string {
  if (zone) return `${dayText(zone.dayAt(seconds)).replace(/ \w+$/, "")}, ${zone.readingAt(seconds).slice(11, 16)}`;
  const time = new Date((seconds % DAY) * 1000).toISOString().slice(11, 16);
  if (seconds >= UNIX_TIMES_FROM) return `${new Date(seconds * 1000).toISOString().split("T")[0].slice(-5)} ${time}`;
  return seconds < DAY ? time : `d${Math.floor(seconds / DAY) + 1} ${time}`;
}
