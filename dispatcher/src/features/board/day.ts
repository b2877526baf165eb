import { DAY_SECONDS, localZoneName, Zone } from "@haulbid/shared/model/zone";
import { because } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import * as z from "zod";

/** One date, by the fleet's clocks. */
export interface Day {
  day: string;
  timeZone: string;
  from: number;
  until: number;
  /** When this was read. */
  now: number;
}

export const dayField = z
  .string()
  .refine((text): boolean => z.regexes.date.test(text), refusing(because("board.not-a-day")))
  .optional()
  .describe("A date in the fleet's zone; by default today");

export function dayOf(date: string | undefined, now: number): Day {
  const zone = Zone.local();
  const number = date === undefined ? zone.dayAt(now) : Date.parse(date) / 1000 / DAY_SECONDS;
  const day = new Date(number * DAY_SECONDS * 1000).toISOString().slice(0, 10);
  return { day, timeZone: localZoneName(), from: zone.startOf(number), until: zone.startOf(number + 1), now };
}

/** What is overdue, or has no time, still lies ahead. */
export function fallsOn({ from, until, now }: Day, plannedFor: number | undefined): boolean {
  const time = Math.max(plannedFor ?? now, now);
  return time >= from && time < until;
}
