import { computed, signal } from "@preact/signals";
import { locale } from "../text/language.ts";

/** The fleet's zone while the board is open. Elsewhere the desk goes by the browser's. */
export const boardZone = signal<string | undefined>(undefined);

function zoned(options: Intl.DateTimeFormatOptions): (time: number) => string {
  const format = computed(() => new Intl.DateTimeFormat(locale(), { ...options, timeZone: boardZone.value }));
  return (time: number): string => format.value.format(time * 1000);
}

export const boardClock = zoned({ timeStyle: "short" });
export const boardDate = zoned({ dateStyle: "full" });
export const boardDateAndTime = zoned({ day: "numeric", month: "short", hour: "numeric", minute: "2-digit" });

/** The time, with its date if that is not the date of `sameDay`. */
export function boardMoment(time: number, sameDay: number): string {
  return boardDate(time) === boardDate(sameDay) ? boardClock(time) : boardDateAndTime(time);
}
